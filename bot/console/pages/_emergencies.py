"""Running an emergency: a doubt, a rescue, a stranger's call and an evacuation."""

from functools import partial

from actions._danger import _answers, doubts, evacuations, rescues
from actions.work import RefusalError
from bot.console.pages.steps import done
from bot.console.routes import Done, Routes
from bot.console.visit import ProblemError, Visit
from storage.tables import Person
from storage.tables._alarms import Doubt, Evacuation
from storage.tables.safety import Mayday

routes = Routes()
_Cry = Mayday | Doubt
_NAME, _CHANNEL = 200, 60


@routes.action("/emergencias/{id}/enterado", "doubt_seen")
def acknowledge(visit: Visit) -> Done:
    doubt = visit.row(Doubt)
    doubts.acknowledge(visit.work, visit.person, doubt)
    return _done(visit, doubt)


@routes.action("/emergencias/{id}/mayday", "doubt_mayday")
def make_mayday(visit: Visit) -> Done:
    doubt = visit.row(Doubt)
    _answers.make_mayday(visit.work, visit.person, doubt, _brief(visit, "nombre", _NAME))
    return _done(visit, doubt)


@routes.action("/emergencias/{id}/cerrar", "doubt_close")
def close(visit: Visit) -> Done:
    doubt = visit.row(Doubt)
    _answers.close_doubt(visit.work, visit.person, doubt)
    return _done(visit, doubt)


@routes.action("/mayday/{id}/rescate", "rescue")
def name_team(visit: Visit) -> Done:
    work, mayday = visit.work, _open_mayday(visit)
    team, channel = _brief(visit, "equipo", _NAME), _brief(visit, "canal", _CHANNEL)
    if not (team or channel):
        raise ProblemError("no_rescue")
    rescues.name_team(work, visit.person, mayday, team, channel)
    return _done(visit, mayday)


@routes.action("/mayday/{id}/real", "mayday_real")
def mark_real(visit: Visit) -> Done:
    mayday = _open_mayday(visit)
    _answers.mark_real(visit.work, visit.person, mayday)
    return _done(visit, mayday)


def _write(table: type[_Cry], visit: Visit) -> Done:
    cry = _cry(table, visit)
    rescues.write_to(visit.work, visit.person, cry, visit.text("texto", required=True))
    return _done(visit, cry)


def _mute(table: type[_Cry], visit: Visit) -> Done:
    cry = _cry(table, visit)
    rescues.mute(visit.work, visit.person, cry, muted=bool(visit.text("silenciar")))
    return _done(visit, cry)


for _path, _table in (("/mayday", Mayday), ("/emergencias", Doubt)):
    routes.action(f"{_path}/{{id}}/responder", "caller_written")(partial(_write, _table))
    routes.action(f"{_path}/{{id}}/silenciar", "caller_mute")(partial(_mute, _table))


@routes.action("/evacuaciones/{id}/enterado", "evacuation_seen")
def vouch(visit: Visit) -> Done:
    order, person = _standing(visit), visit.row(Person, "persona")
    _answers.vouch(visit.work, visit.person, order, person)
    return done(order.incident, person.name if person.role else "")


@routes.action("/evacuaciones/{id}/fin", "evacuation_lift")
def lift(visit: Visit) -> Done:
    order = _standing(visit)
    evacuations.lift(visit.work, visit.person, order.incident)
    return done(order.incident)


def _cry(table: type[_Cry], visit: Visit) -> _Cry:
    return visit.row(Mayday) if table is Mayday else visit.row(Doubt)


def _open_mayday(visit: Visit) -> Mayday:
    if (mayday := visit.row(Mayday)).closed_at:
        raise RefusalError("waits.over", code=mayday.code)
    return mayday


def _standing(visit: Visit) -> Evacuation:
    """A button of an order that has been replaced does nothing to the new one."""
    if (order := visit.row(Evacuation)).lifted_at:
        raise ProblemError("order_over")
    return order


def _brief(visit: Visit, name: str, limit: int) -> str:
    if len(text := visit.text(name)) > limit:
        raise ProblemError("too_long", field=name, limit=limit)
    return text


def _done(visit: Visit, cry: _Cry) -> Done:
    if isinstance(cry, Doubt) and cry.report and visit.on_duty:
        return Done(f"{cry.report.code}, {cry.code}", f"/avisos/{cry.report.code}")
    return done(cry.incident, cry.code) if cry.incident else Done(cry.code, "")
