"""A crew's departure, arrival, withdrawal and return.

Told again, a step corrects itself. Told late, it fills in its time and leaves the crew where its
later steps have put it.
"""

from datetime import datetime, timedelta
from typing import Any

from actions._danger import stakes
from actions._events import HeardFrom
from actions.events import CrewArrived, CrewDeparted, CrewReleased, DispatchRecalled
from actions.fires import command, log, requests
from actions.fires._say import require_say
from actions.fires.parties import assign, find_assignment
from actions.fires.rights import Party, When, relaying_for, require_party
from actions.safety import sectors
from actions.work import RefusalError, Work
from protocol.lifecycle import BUSY, COMING, Stage
from storage import fires
from storage.tables import Assignment, Incident, Person

_GONE = (Stage.RELEASED, Stage.RETURNED)

# With no time to go by, a step told this soon after a later one is taken as out of order; told
# any later, it is the crew going back to the fire.
_BURST = timedelta(minutes=10)


def depart(
    work: Work,
    actor: Person,
    incident: Incident,
    party: Party,
    when: When,
    *,
    people: int | None = None,
    transport: str | None = None,
    minutes: int | None = None,
) -> Assignment:
    require_party(work, actor, incident, party)
    crew = assign(work, incident, party)
    late = crew.stage == Stage.ON_SCENE or _came_late(crew, when) or incident.closed
    repeated = crew.stage == Stage.EN_ROUTE or (late and crew.departed_at is not None)
    before = (crew.departed_at, crew.people)
    if (crew.departed_at is None and (late or not crew.reached)) or (repeated and when.stated):
        later = [crew.arrived_at, crew.left_at, crew.returned_at] if late else []
        crew.departed_at = when.fit([incident.reported_at], later)
    if not late:
        free_elsewhere(work, actor, incident, party, when.moment)
        crew.stage = Stage.EN_ROUTE
    if people is not None and not (late and crew.people):
        crew.people = max(people, crew.people or 0) if crew.reached else people
    crew.transport = transport or crew.transport
    if minutes is not None and not late:
        crew.expected_at = when.moment + timedelta(minutes=minutes)
    _record(
        work,
        actor,
        crew,
        "departed",
        at=crew.departed_at if late else when.moment,
        broadcast=not late and (not repeated or crew.people != before[1] or minutes is not None),
        correction=repeated and _changed(before, (crew.departed_at, crew.people)),
        people=people,
        transport=transport,
        minutes=minutes,
    )
    if not late and (not repeated or minutes is not None):
        work.emit(CrewDeparted(crew, actor))
    return crew


def arrive(
    work: Work,
    actor: Person,
    incident: Incident,
    party: Party,
    when: When | None,
    people: int | None = None,
) -> Assignment:
    """`when` is None for an arrival that was never told, but follows from a later step."""
    require_party(work, actor, incident, party)
    crew = assign(work, incident, party)
    late = when is not None and _came_late(crew, when)
    repeated = crew.stage == Stage.ON_SCENE or (late and crew.reached)
    before = (crew.arrived_at, crew.people)
    if when and (crew.arrived_at is None or (repeated and when.stated)):
        later = [crew.left_at, crew.returned_at] if late else []
        if not when.stated and (repeated or incident.closed):
            later += [incident.contained_at, incident.controlled_at, incident.extinguished_at]
        crew.arrived_at = when.fit([incident.reported_at, crew.departed_at], later)
    if people is not None:
        crew.people = max(people, crew.people or 0) if crew.reached and not repeated else people
    crew.reached = True
    if not late:
        free_elsewhere(work, actor, incident, party, when.moment if when else work.now)
        crew.stage, crew.left_at, crew.returned_at = Stage.ON_SCENE, None, None
    took_command = command.take_if_free(incident, crew)
    _record(
        work,
        actor,
        crew,
        "arrived",
        at=crew.arrived_at if repeated or late else when and when.moment,
        broadcast=not repeated or crew.people != before[1] or took_command,
        correction=repeated and _changed(before, (crew.arrived_at, crew.people)),
        people=crew.people,
        command=took_command,
    )
    if not repeated and not late:
        work.emit(CrewArrived(crew, actor))
    newcomers = (crew.people or 0) - ((before[1] or 0) if repeated else 0)
    requests.count_arrivals(work, actor, crew, newcomers)
    return crew


def withdraw(work: Work, actor: Person, incident: Incident, party: Party, when: When) -> Assignment:
    """The crew leaves the fire, put out or not, and is free for another."""
    crew = _present(work, actor, incident, party)
    repeated, before = crew.stage in _GONE, crew.left_at
    if not repeated or when.stated:
        crew.left_at = when.fit([incident.reported_at, crew.arrived_at], [crew.returned_at])
    if not repeated:
        _release(work, actor, crew, Stage.RELEASED)
    _record(
        work,
        actor,
        crew,
        "withdrew",
        at=crew.left_at,
        broadcast=not repeated and not incident.closed,
        correction=_changed((before,), (crew.left_at,)),
    )
    return crew


def demobilise(
    work: Work,
    actor: Person,
    incident: Incident,
    parties: list[Party],
    when: When,
    *,
    sure: bool = False,
) -> list[Assignment]:
    """The commander releases some crews, or with none named all that are there."""
    if actor.id != incident.commander_id:
        require_say(work, actor, incident)
    there = [Party.behind(each) for each in incident.assignments if each.stage == Stage.ON_SCENE]
    if not (parties or there):
        raise RefusalError("nobody_there", incident=incident)
    if not sure:
        stakes.require_calm(work, incident)
    # The commander's crew goes last, so that they keep the right to release the others.
    ordered = sorted(parties or there, key=lambda p: bool(p.crew and p.crew.leader_id == actor.id))
    return [withdraw(work, actor, incident, party, when) for party in ordered]


def come_back(
    work: Work, actor: Person, incident: Incident, party: Party, when: When
) -> Assignment:
    """The crew is at its base again."""
    crew = _present(work, actor, incident, party)
    was_busy, before = crew.stage in BUSY, crew.returned_at
    if crew.stage != Stage.RETURNED or when.stated:
        earlier = [incident.reported_at, crew.departed_at, crew.arrived_at, crew.left_at]
        if incident.extinguished_at and was_busy and not when.stated:
            earlier.append(incident.extinguished_at)
        crew.returned_at = when.fit(earlier)
    _release(work, actor, crew, Stage.RETURNED)
    if crew.crew:
        crew.crew.latitude = crew.crew.longitude = None
        crew.crew.confirmed_at = work.now
    _record(
        work,
        actor,
        crew,
        "returned",
        at=crew.returned_at,
        broadcast=was_busy and not incident.closed,
        correction=_changed((before,), (crew.returned_at,)),
    )
    return crew


def free_elsewhere(
    work: Work, actor: Person, incident: Incident, party: Party, moment: datetime
) -> None:
    """A crew is on one fire at a time: turning up at this one takes it off any other."""
    other = fires.current_assignment(work.session, party.crew) if party.crew else None
    if other is None or other.incident is incident:
        return
    if other.stage == Stage.ON_SCENE:
        other.left_at = moment
        # Its leader may go on commanding both fires.
        other.stage = Stage.RELEASED
        sectors.clear(work, other)
        work.emit(CrewReleased(other, actor))
    else:
        other.stage = Stage.RECALLED
        work.emit(DispatchRecalled(other, actor))
    _record(work, actor, other, "moved", broadcast=not other.incident.closed, to=incident.number)
    work.session.flush()


def _present(work: Work, actor: Person, incident: Incident, party: Party) -> Assignment:
    require_party(work, actor, incident, party)
    crew = find_assignment(work, incident, party)
    if crew is None:
        raise RefusalError("crew_not_there", name=party.name, incident=incident)
    return crew


def _release(work: Work, actor: Person, crew: Assignment, stage: Stage) -> None:
    was, crew.stage = crew.stage, stage
    if was in BUSY:
        sectors.clear(work, crew)
        work.emit(CrewReleased(crew, actor))
        if was not in COMING:
            command.leave(work, actor, crew)


def _came_late(crew: Assignment, when: When) -> bool:
    """Whether a step told after the crew has left belongs to that same trip."""
    gone_at = crew.returned_at or crew.left_at
    if crew.stage not in _GONE or gone_at is None:
        return False
    return crew.incident.closed or when.moment <= gone_at + (timedelta() if when.stated else _BURST)


def _changed(before: tuple[Any, ...], after: tuple[Any, ...]) -> bool:
    return any(old is not None and old != new for old, new in zip(before, after, strict=True))


def _record(work: Work, actor: Person, crew: Assignment, kind: str, **more: Any) -> None:
    relayed = relaying_for(actor, crew)
    if crew.leader and crew.leader is not actor:
        work.emit(HeardFrom(crew.leader))
    log.record(work, crew.incident, kind, actor, on_behalf_of=relayed, crew=crew.name, **more)
