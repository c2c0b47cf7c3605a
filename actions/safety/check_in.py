"""The SCI 211. Departures and arrivals fill most of it; the rest is asked for."""

from dataclasses import dataclass
from datetime import datetime

from actions.events import StagingManagerNamed
from actions.fires import details, log
from actions.fires.rights import require_command, require_real
from actions.safety import plans, roster, sectors
from actions.safety.roster import Resource
from actions.work import RefusalError, Work
from protocol.command_forms import CHECK_IN
from protocol.text import one_line
from storage.tables import Incident, Person
from storage.tables.safety import CheckIn, Plan

_LONGEST_NAME = 80


@dataclass(frozen=True)
class Line:
    """One resource, by the blocks of the paper form. What is not known is None."""

    state: str | None
    """Block 5, like the next six: the department that it comes from."""
    institution: str | None
    category: str | None
    kind: str | None
    type: str | None
    name: str
    team: str | None
    request: str | None
    checked_in_at: datetime | None
    leader: str | None
    people: int | None
    contact: str | None
    unit: str | None
    departed_from: str | None
    departed_at: datetime | None
    travel: str | None
    assignment: str | None
    recorded_at: datetime | None
    """Block 15: when the centre had it, and from whom."""
    recorded_by: str | None
    remarks: str | None
    present: bool
    left_at: datetime | None


@dataclass(frozen=True)
class Sheet:
    incident: Incident
    period: Plan | None
    place: str | None
    started_at: datetime | None
    lines: list[Line]
    prepared_by: str | None
    prepared_at: datetime

    @property
    def people(self) -> int:
        """Those still there."""
        return sum(line.people or 0 for line in self.lines if line.present)


def sheet(work: Work, incident: Incident) -> Sheet:
    lines = [line(work, each) for each in roster.resources(work, incident)]
    staging = roster.staging(work, incident)
    manager = roster.member(work, staging.manager_id)
    return Sheet(
        incident,
        plans.in_force(work, incident),
        staging.place,
        min(filter(None, (each.checked_in_at for each in lines)), default=None),
        lines,
        manager.name if manager else incident.commander_name,
        work.now,
    )


def line(work: Work, resource: Resource) -> Line:
    crew, leader, entry = resource.assignment, resource.leader, resource.entry
    said = entry.answers if entry else {}
    timed = crew or entry
    assert timed
    posted = [resource.sector.name if resource.sector else None, resource.task]
    return Line(
        state=said.get("state"),
        institution=resource.institution or said.get("institution"),
        category=said.get("category") or (work.say("personnel.crew_category") if crew else None),
        kind=said.get("kind"),
        type=said.get("type"),
        name=resource.name,
        team=said.get("team"),
        request=said.get("request"),
        checked_in_at=timed.arrived_at,
        leader=leader.name if leader else said.get("leader"),
        people=resource.people,
        contact=said.get("contact") or (leader.phone if leader else None),
        unit=said.get("unit"),
        departed_from=said.get("departed_from"),
        departed_at=crew.departed_at if crew else None,
        travel=said.get("travel") or (crew.transport if crew else None),
        assignment=": ".join(filter(None, posted)) or None,
        recorded_at=entry.recorded_at if entry else None,
        recorded_by=entry.recorded_by if entry else None,
        remarks=said.get("remarks"),
        present=resource.present,
        left_at=timed.left_at,
    )


def missing(work: Work, entry: CheckIn) -> list[str]:
    known = line(work, roster.of_entry(entry))
    return [field.key for field in CHECK_IN if getattr(known, field.key) is None]


def admit(
    work: Work, actor: Person, incident: Incident, name: str, people: int | None, at: datetime
) -> CheckIn:
    """Volunteers, a machine, or anyone else who has no phone to tell of their arrival."""
    sectors.require_say(work, actor, incident, None)
    require_real(incident)
    if not 0 < len(name := one_line(name)) <= _LONGEST_NAME:
        raise RefusalError("safety_refusals.bad_check_in", incident=incident)
    entry = CheckIn(incident=incident, name=name, people=people, arrived_at=at)
    entry.recorded_by, entry.recorded_at = actor.name, work.now
    work.session.add(entry)
    work.session.flush()
    log.record(work, incident, "check_in", actor, at=at, broadcast=False, crew=name, people=people)
    return entry


def readmit(work: Work, actor: Person, entry: CheckIn, at: datetime) -> None:
    """Someone who comes back keeps their line, so that nobody is counted twice."""
    sectors.require_say(work, actor, entry.incident, None)
    entry.left_at = None
    log.record(work, entry.incident, "check_in", actor, at=at, broadcast=False, crew=entry.name)


def answer(work: Work, actor: Person, entry: CheckIn, key: str, value: str | int) -> None:
    resource = roster.of_entry(entry)
    if resource.leader is not actor and not sectors.keeps_count(work, actor, entry.incident):
        raise RefusalError("not_your_crew", name=resource.name)
    entry.recorded_by, entry.recorded_at = actor.name, work.now
    if key != "people":
        entry.answers = entry.answers | {key: str(value)}
    elif entry.assignment:
        details.set_people(work, actor, entry.assignment, int(value))
    elif entry.people != value:
        changed, entry.people = entry.people is not None, int(value)
        log.record(
            work,
            entry.incident,
            "check_in",
            actor,
            broadcast=False,
            correction=changed,
            crew=entry.name,
            people=value,
        )


def check_out(work: Work, actor: Person, entry: CheckIn, at: datetime) -> None:
    sectors.require_say(work, actor, entry.incident, None)
    if entry.assignment:
        raise RefusalError("safety_refusals.crews_withdraw", crew=entry.assignment)
    entry.left_at, entry.inside_since = at, None
    log.record(work, entry.incident, "check_out", actor, at=at, broadcast=False, crew=entry.name)


def name_manager(work: Work, actor: Person, incident: Incident, person: Person) -> None:
    require_command(work, actor, incident)
    staging = roster.staging(work, incident)
    staging.manager_id = person.id
    work.session.add(staging)
    log.record(work, incident, "staging", actor, at=work.now, broadcast=False, name=person.name)
    work.emit(StagingManagerNamed(incident, person))


def set_place(work: Work, actor: Person, incident: Incident, place: str) -> None:
    sectors.require_say(work, actor, incident, None)
    staging = roster.staging(work, incident)
    staging.place = one_line(place)
    work.session.add(staging)
    log.record(work, incident, "staging", actor, at=work.now, broadcast=False, text=staging.place)
