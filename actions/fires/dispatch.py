"""Sending a crew, its answer, and calling it back."""

from actions.events import DispatchAccepted, DispatchDeclined, Dispatched, DispatchRecalled
from actions.fires import log
from actions.fires.movements import free_elsewhere
from actions.fires.parties import assign
from actions.fires.rights import Party, relaying_for, require_open, require_party
from actions.people import acknowledgements
from actions.people.duty import is_on_duty, require_duty
from actions.work import RefusalError, Work
from protocol.lifecycle import COMING, Stage
from storage import fires
from storage.tables import Assignment, Crew, Incident, Person


def may_dispatch(work: Work, actor: Person, incident: Incident) -> bool:
    return is_on_duty(work, actor) or any(
        actor.role and acknowledgements.was_asked(work, actor, incident.number, kind)
        for kind in ("request", "unfilled", "crewless")
    )


def require_dispatcher(work: Work, actor: Person, incident: Incident) -> None:
    if not may_dispatch(work, actor, incident):
        require_duty(work, actor)


def dispatch(work: Work, actor: Person, incident: Incident, crew: Crew) -> Assignment:
    require_dispatcher(work, actor, incident)
    require_open(incident)
    if busy := fires.current_assignment(work.session, crew):
        if incident.drill or not busy.incident.drill:
            raise RefusalError("crew_busy", busy=busy, incident=incident)
        free_elsewhere(work, actor, incident, Party.of(crew), work.now)
    if not crew.available:
        raise RefusalError("crew_unavailable", name=crew.name)
    assignment = assign(work, incident, Party.of(crew))
    assignment.stage, assignment.dispatched_at = Stage.DISPATCHED, work.now
    assignment.expected_at = None
    log.record(work, incident, "dispatched", actor, crew=crew.name)
    work.emit(Dispatched(assignment, actor))
    return assignment


def accept(work: Work, actor: Person, assignment: Assignment) -> None:
    _require_coming(work, actor, assignment)
    if assignment.stage == Stage.DISPATCHED:
        assignment.stage = Stage.ACCEPTED
        _record(work, actor, assignment, "accepted")
        work.emit(DispatchAccepted(assignment, actor))


def decline(work: Work, actor: Person, assignment: Assignment, reason: str) -> None:
    _require_coming(work, actor, assignment)
    assignment.stage = Stage.DECLINED
    _record(work, actor, assignment, "declined", reason=reason)
    work.emit(DispatchDeclined(assignment, actor, reason))


def recall(work: Work, actor: Person, assignment: Assignment) -> None:
    if not (actor.role and actor.id in assignment.incident.commanders):
        require_duty(work, actor)
    if assignment.stage not in COMING:
        raise RefusalError("not_coming", assignment=assignment)
    call_off(work, actor, assignment)


def call_off(work: Work, actor: Person, assignment: Assignment) -> None:
    assignment.stage = Stage.RECALLED
    log.record(work, assignment.incident, "recalled", actor, crew=assignment.name)
    work.emit(DispatchRecalled(assignment, actor))


def _require_coming(work: Work, actor: Person, assignment: Assignment) -> None:
    require_party(work, actor, assignment.incident, Party.behind(assignment))
    if assignment.stage not in COMING:
        raise RefusalError("not_coming", assignment=assignment)


def _record(work: Work, actor: Person, assignment: Assignment, kind: str, reason: str = "") -> None:
    log.record(
        work,
        assignment.incident,
        kind,
        actor,
        on_behalf_of=relaying_for(actor, assignment),
        # An acceptance changes nothing that the Enlaces were told.
        broadcast=kind != "accepted",
        crew=assignment.name,
        reason=reason,
    )
