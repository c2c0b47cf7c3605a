"""Contained, controlled, extinguished; and a fire that comes back, or never was."""

from actions._danger import evacuations, stakes
from actions.events import CrewReleased, FireEnded
from actions.fires import _closing, details, log, movements, requests
from actions.fires._say import require_say
from actions.fires.dispatch import call_off
from actions.fires.parties import own_crews
from actions.fires.rights import (
    Party,
    When,
    assignments_of,
    leads,
    require_real,
    require_voice,
    speaking_for,
)
from actions.work import RefusalError, Work
from protocol.lifecycle import BUSY, COMING, Milestone, Stage, Status
from storage import fires
from storage.tables import Incident, Person

_ORDER = list(Milestone)


def reach(
    work: Work,
    actor: Person,
    incident: Incident,
    milestone: Milestone,
    when: When,
    hectares: float | None = None,
    *,
    sure: bool = False,
) -> bool:
    """Returns False for news from before a rekindling, which is only logged.

    `sure` closes the fire even though someone on it may be in danger.
    """
    require_voice(work, actor, incident)
    require_real(incident)
    outdated = incident.rekindled_at is not None and when.moment < incident.rekindled_at
    if outdated and milestone not in incident.milestones:
        log.record(
            work, incident, "outdated", actor, at=when.moment, broadcast=False, step=milestone
        )
        return False

    if milestone == Milestone.EXTINGUISHED and not incident.closed:
        _require_closer(work, actor, incident, alone=not incident.working)
        if not sure:
            stakes.require_calm(work, incident)

    repeated, previous = milestone in incident.milestones, incident.time_of(milestone)
    if not repeated or when.stated:
        index = _ORDER.index(milestone)
        earlier = [incident.time_of(each) for each in _ORDER[:index]]
        later = [incident.time_of(each) for each in _ORDER[index + 1 :]]
        arrived = None if incident.rekindled_at else incident.times["arrived"]
        moment = when.fit([incident.reported_at, incident.rekindled_at, arrived, *earlier], later)
        setattr(incident, f"{milestone}_at", moment)
    _imply_arrival(work, actor, incident)
    if not repeated:
        incident.milestones = [*incident.milestones, milestone]
    corrected = previous is not None and previous != incident.time_of(milestone)
    if not repeated or previous != incident.time_of(milestone):
        log.record(
            work,
            incident,
            milestone,
            actor,
            at=incident.time_of(milestone),
            on_behalf_of=speaking_for(actor, incident),
            broadcast=corrected and incident.status == Status[milestone.name],
            correction=corrected,
        )
    if hectares is not None:
        details.set_area(work, actor, incident, hectares, final=milestone == Milestone.EXTINGUISHED)
    if milestone == Milestone.EXTINGUISHED and not repeated:
        _end(work, actor, incident)
    return True


def rekindle(work: Work, actor: Person, incident: Incident, when: When) -> None:
    if not incident.closed or not leads(work, actor):
        require_voice(work, actor, incident)
    require_real(incident)
    if not incident.milestones:
        raise RefusalError("still_burning", incident=incident)
    steps = [incident.time_of(each) for each in Milestone]
    incident.rekindled_at = when.fit([incident.reported_at, *steps])
    if incident.closed:
        present = {a.leader.id for a in incident.working if a.leader}
        incident.command_vacant = incident.commander_name is not None and (
            incident.commander_id not in present
        )
        incident.unified, incident.closing = [], None
        evacuations.lapse(work, incident)
    _undo(incident, _ORDER)
    log.record(work, incident, "rekindled", actor, at=incident.rekindled_at)


def retract(work: Work, actor: Person, incident: Incident, milestone: Milestone | None) -> None:
    """Takes back a step told by mistake, and those after it. None takes back a false alarm."""
    require_voice(work, actor, incident)
    if milestone is None and incident.status == Status.FALSE_ALARM:
        incident.status = Status.VALIDATED
    elif milestone and set(later := _ORDER[_ORDER.index(milestone) :]) & set(incident.milestones):
        _undo(incident, later)
    else:
        raise RefusalError("nothing_to_retract", incident=incident)
    step = milestone or Status.FALSE_ALARM
    _closing.undo(work, actor, incident)
    log.record(work, incident, "retracted", actor, correction=True, step=step)


def false_alarm(
    work: Work, actor: Person, incident: Incident, reason: str, *, sure: bool = False
) -> None:
    require_voice(work, actor, incident)
    require_real(incident)
    _require_closer(work, actor, incident, alone=False)
    if not sure:
        stakes.require_calm(work, incident, voiding=True)
    incident.status = Status.FALSE_ALARM
    relayed = speaking_for(actor, incident)
    log.record(work, incident, "false_alarm", actor, on_behalf_of=relayed, reason=reason)
    _end(work, actor, incident)
    for crew in incident.working:
        crew.stage, crew.left_at = Stage.RELEASED, work.now
        work.emit(CrewReleased(crew, actor))


def _require_closer(work: Work, actor: Person, incident: Incident, *, alone: bool) -> None:
    """Where nobody commands, a leader who was sent would, as would one who went there `alone`."""
    free = incident.commander_name is None or incident.command_vacant
    sent = any(each.stage in BUSY or each.reached for each in assignments_of(incident, actor))
    if not (free and (sent or (alone and leads(work, actor)))):
        require_say(work, actor, incident)


def _imply_arrival(work: Work, actor: Person, incident: Incident) -> None:
    """A leader who reports on the fire is at it, though they never said when they arrived."""
    own = assignments_of(incident, actor)
    if coming := [each for each in own if each.stage in COMING]:
        if not any(each.reached for each in own):
            movements.arrive(work, actor, incident, Party.behind(coming[0]), None)
    elif not own and incident.commander_name is None and leads(work, actor):
        crews = own_crews(work, actor)
        if len(crews) == 1 and fires.current_assignment(work.session, crews[0]) is None:
            movements.arrive(work, actor, incident, Party.of(crews[0]), None)


def _end(work: Work, actor: Person, incident: Incident) -> None:
    incident.fixed_rank = None
    _closing.remember(incident)
    for asked in incident.open_requests:
        requests.close(work, actor, asked, requests.CANCELLED)
    for crew in incident.working:
        if crew.stage in COMING:
            call_off(work, actor, crew)
    work.emit(FireEnded(incident, actor))


def _undo(incident: Incident, milestones: list[Milestone]) -> None:
    if Milestone.EXTINGUISHED in incident.milestones:
        # What was measured is no longer the whole fire, and its RIF is due again.
        incident.estimated_hectares, incident.final_hectares = incident.hectares, None
        incident.rif_submitted_at = None
    incident.milestones = [each for each in incident.milestones if each not in milestones]
    for milestone in milestones:
        setattr(incident, f"{milestone}_at", None)
