"""What the desk does to a fire, or writes down for a commander who spoke by radio."""

from actions import sites
from actions.fires import command, details, dispatch, log, movements, progress, requests
from actions.fires.rights import Party
from bot.console.routes import Done, Routes
from bot.console.visit import ProblemError, Visit
from protocol.lifecycle import Milestone, Status
from storage.tables import Assignment, Crew, Incident, ResourceRequest

routes = Routes()
_FIRE = "/incendios/{number}"


@routes.action(f"{_FIRE}/despachar", "dispatch")
def send(visit: Visit) -> Done:
    incident, crew = visit.incident(), visit.row(Crew, "cuadrilla")
    dispatch.dispatch(visit.work, visit.person, incident, crew)
    return done(incident, crew.name)


@routes.action("/despachos/{id}/anular", "recall")
def recall(visit: Visit) -> Done:
    crew = visit.row(Assignment)
    dispatch.recall(visit.work, visit.person, crew)
    return done(crew.incident, crew.name)


@routes.action("/despachos/{id}/paso", "crew_step")
def crew_step(visit: Visit) -> Done:
    crew = visit.row(Assignment)
    told = visit.work, visit.person, crew.incident, Party.behind(crew), visit.when()
    match visit.choice("paso", ("salida", "llegada", "retiro", "regreso")):
        case "salida":
            movements.depart(*told, people=visit.count("personas"))
        case "llegada":
            movements.arrive(*told, people=visit.count("personas"))
        case "retiro":
            movements.withdraw(*told)
        case _:
            movements.come_back(*told)
    return done(crew.incident, crew.name)


@routes.action(f"{_FIRE}/estado", "status")
def status(visit: Visit) -> Done:
    incident = visit.incident()
    told = visit.work, visit.person, incident
    step = visit.choice("paso", (*Milestone, "reinicio", "deshacer"))
    if step == "reinicio":
        progress.rekindle(*told, visit.when())
    elif step == "deshacer":
        reached = [each for each in Milestone if each in incident.milestones]
        mistaken = reached[-1] if reached and incident.status != Status.FALSE_ALARM else None
        progress.retract(*told, mistaken)
    elif not progress.reach(*told, Milestone(step), visit.when(), visit.hectares()):
        raise ProblemError("before_rekindling", moment=incident.rekindled_at)
    return done(incident, incident.status)


@routes.action(f"{_FIRE}/falsa-alarma", "false_alarm")
def false_alarm(visit: Visit) -> Done:
    incident = visit.incident()
    progress.false_alarm(visit.work, visit.person, incident, visit.text("motivo", required=True))
    return done(incident)


@routes.action(f"{_FIRE}/corregir", "correct")
def correct(visit: Visit) -> Done:
    incident, (position, place), hectares = visit.incident(), visit.where(), visit.hectares()
    told = visit.work, visit.person, incident
    position = sites.position_of(place) if place else position
    if position is None and hectares is None:
        raise ProblemError("nothing_to_change")
    if position:
        details.move(*told, position, place)
    if hectares is not None:
        details.set_area(*told, hectares, final=incident.closed)
    return done(incident)


@routes.action(f"{_FIRE}/nota", "note")
def note(visit: Visit) -> Done:
    incident = visit.incident()
    log.note(visit.work, visit.person, incident, visit.text("texto", required=True), visit.work.now)
    return done(incident)


@routes.action(f"{_FIRE}/orden", "order")
def order(visit: Visit) -> Done:
    incident, text = visit.incident(), visit.text("texto", required=True)
    evacuation = (
        bool(visit.text("evacuar")) or visit.work.reader.read(text, visit.work.now).evacuation
    )
    command.give_order(visit.work, visit.person, incident, text, evacuation=evacuation)
    return done(incident)


@routes.action(f"{_FIRE}/recursos", "request")
def request(visit: Visit) -> Done:
    work, incident, text = visit.work, visit.incident(), visit.text("texto", required=True)
    people = work.reader.read(text, work.now).people
    requests.request(work, visit.person, incident, text, work.now, people=people)
    return done(incident)


@routes.action("/solicitudes/{id}", "settle")
def settle(visit: Visit) -> Done:
    asked = visit.row(ResourceRequest)
    outcome = visit.choice("resultado", (requests.FILLED, requests.CANCELLED))
    still_open = [] if asked.outcome else [asked]
    requests.settle(visit.work, visit.person, asked.incident, still_open, outcome)
    return done(asked.incident)


def done(incident: Incident, detail: str = "") -> Done:
    subject = ", ".join(filter(None, (incident.number, detail)))
    return Done(subject, f"/incendios/{incident.number}")
