"""Who and what is on a fire, and where. Nothing here changes anything."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy.orm import joinedload
from sqlalchemy.orm.attributes import instance_state, set_committed_value
from sqlmodel import col, select

from actions.work import Work
from protocol.geometry import Point
from protocol.lifecycle import Stage
from storage.tables import Assignment, Crew, Incident, Person
from storage.tables.safety import CheckIn, Sector, Staging, Tag


@dataclass(frozen=True)
class Fix:
    """A last known position. Its age says how far to trust it."""

    point: Point
    at: datetime


def fix_of(latitude: float | None, longitude: float | None, at: datetime | None) -> Fix | None:
    if latitude is None or longitude is None or at is None:
        return None
    return Fix(Point(latitude, longitude), at)


def last_fix(person: Person | None) -> Fix | None:
    return fix_of(person.latitude, person.longitude, person.located_at) if person else None


@dataclass(frozen=True)
class Resource:
    """A crew that came to the fire, or a person, group or machine that was checked in."""

    name: str
    institution: str
    leader: Person | None
    people: int | None
    present: bool
    assignment: Assignment | None
    entry: CheckIn | None

    @property
    def sector(self) -> Sector | None:
        return self.entry.sector if self.entry else None

    @property
    def task(self) -> str | None:
        return self.entry.task if self.entry else None

    @property
    def inside_since(self) -> datetime | None:
        return self.entry.inside_since if self.entry and self.present else None

    @property
    def names(self) -> list[str]:
        return [self.name, *([self.leader.name] if self.leader else [])]


@dataclass(frozen=True)
class Board:
    """The tag board."""

    incident: Incident
    sectors: list[tuple[Sector, Person | None]]
    """Each with its supervisor."""
    present: list[Resource]
    coming: list[Assignment]
    tags: list[Tag]

    @property
    def people(self) -> int:
        return sum(each.people or 0 for each in self.present)

    @property
    def uncounted(self) -> int:
        """How many of those present have given no head count."""
        return sum(each.people is None for each in self.present)

    @property
    def anyone_inside(self) -> bool:
        return bool(self.tags) or any(each.inside_since for each in self.present)


def load_crews(work: Work, incident: Incident) -> None:
    """Fetches every crew and leader at once: one by one, they would slow a Mayday."""
    if "assignments" in instance_state(incident).unloaded:
        whole = joinedload(Assignment.crew).joinedload(Crew.leader)  # type: ignore[arg-type]
        query = select(Assignment).where(Assignment.incident_id == incident.id).options(whole)
        found = work.session.exec(query.order_by(col(Assignment.id))).all()
        set_committed_value(incident, "assignments", found)


def resources(work: Work, incident: Incident) -> list[Resource]:
    """All that ever arrived: the crews, then the rest."""
    load_crews(work, incident)
    query = select(CheckIn).where(CheckIn.incident_id == incident.id).order_by(col(CheckIn.id))
    entries = work.session.exec(query).all()
    by_crew = {entry.assignment_id: entry for entry in entries}
    crews = [of_crew(each, by_crew.get(each.id)) for each in incident.assignments if each.reached]
    return crews + [of_entry(each) for each in entries if each.assignment_id is None]


def of_crew(crew: Assignment, entry: CheckIn | None) -> Resource:
    there = crew.stage == Stage.ON_SCENE
    return Resource(crew.name, crew.institution, crew.leader, crew.people, there, crew, entry)


def of_entry(entry: CheckIn) -> Resource:
    if entry.assignment:
        return of_crew(entry.assignment, entry)
    institution, there = entry.answers.get("institution", ""), entry.left_at is None
    return Resource(entry.name or "", institution, None, entry.people, there, None, entry)


def present(work: Work, incident: Incident) -> list[Resource]:
    return [each for each in resources(work, incident) if each.present]


def led_by(work: Work, incident: Incident, person: Person | None) -> list[Resource]:
    return [each for each in present(work, incident) if person and each.leader is person]


def sectors(work: Work, incident: Incident) -> list[Sector]:
    query = select(Sector).where(Sector.incident_id == incident.id).order_by(col(Sector.id))
    return list(work.session.exec(query))


def member(work: Work, person_id: int | None) -> Person | None:
    person = work.session.get(Person, person_id) if person_id else None
    return person if person and person.role else None


def supervisors(work: Work, incident: Incident) -> list[Person]:
    found = (member(work, sector.supervisor_id) for sector in sectors(work, incident))
    return [person for person in found if person]


def supervised_by(work: Work, incident: Incident, person: Person) -> list[Sector]:
    return [s for s in sectors(work, incident) if person.role and s.supervisor_id == person.id]


def staging(work: Work, incident: Incident) -> Staging:
    """Not added to the session if the fire has none yet."""
    query = select(Staging).where(Staging.incident_id == incident.id)
    return work.session.exec(query).first() or Staging(incident_id=incident.id)


def tags(work: Work, incident: Incident) -> list[Tag]:
    query = select(Tag).where(Tag.incident_id == incident.id).order_by(col(Tag.id))
    return list(work.session.exec(query))


def loners(work: Work, incident: Incident) -> list[Person]:
    """The members who went into the danger zone under their own name, with no crew."""
    hung = ((tag, member(work, tag.hung_by_id)) for tag in tags(work, incident))
    return [person for tag, person in hung if person and person.name == tag.name]


def board(work: Work, incident: Incident) -> Board:
    return Board(
        incident,
        [(each, member(work, each.supervisor_id)) for each in sectors(work, incident)],
        present(work, incident),
        [each for each in incident.working if each.stage != Stage.ON_SCENE],
        tags(work, incident),
    )
