"""Answering and closing a Mayday, and counting the people on a fire."""

from actions.safety import maydays, roll_calls
from bot.console.pages.steps import done
from bot.console.routes import Done, Routes
from bot.console.visit import Visit
from storage.tables.safety import Mayday, RollCallLine

routes = Routes()


@routes.action("/mayday/{id}/enterado", "mayday_seen")
def acknowledge(visit: Visit) -> Done:
    mayday = visit.row(Mayday)
    maydays.acknowledge(visit.work, visit.person, mayday)
    return _done(mayday)


@routes.action("/mayday/{id}/cerrar", "mayday_close")
def close(visit: Visit) -> Done:
    mayday = visit.row(Mayday)
    maydays.close(visit.work, visit.person, mayday, visit.text("motivo", required=True))
    return _done(mayday)


@routes.action("/incendios/{number}/par", "roll_call")
def ask(visit: Visit) -> Done:
    incident = visit.incident()
    roll_calls.ask(visit.work, visit.person, incident)
    return done(incident)


@routes.action("/par/{id}", "roll_call_answer")
def answer(visit: Visit) -> Done:
    line, text = visit.row(RollCallLine), visit.text("texto", required=True)
    roll_calls.answer(visit.work, visit.person, line, text, visit.work.now)
    return done(line.roll_call.incident, line.name)


def _done(mayday: Mayday) -> Done:
    return done(mayday.incident, mayday.code) if mayday.incident else Done(mayday.code, "")
