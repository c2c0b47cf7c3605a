"""Who may speak for a fire, and for which crew."""

from dataclasses import dataclass
from datetime import datetime

from actions.fires._say import require_say, speaks_for
from actions.people.duty import is_on_duty, require_member
from actions.work import RefusalError, Work
from protocol.lifecycle import Status, fit_time
from protocol.roles import DESK_ROLES, Role
from storage import fires
from storage.tables import Assignment, Crew, Incident, Person


@dataclass(frozen=True)
class When:
    """When a step happened: as its teller stated, else when they sent the message."""

    moment: datetime
    stated: bool = False
    insisted: bool = False
    """It was queried as impossible, and the teller says it is right."""

    def fit(
        self, after: list[datetime | None], before: list[datetime | None] | None = None
    ) -> datetime | None:
        if self.insisted:
            return self.moment
        return fit_time(self.moment, stated=self.stated, after=after, before=before or [])


@dataclass(frozen=True)
class Party:
    """A crew, or the people of an institution whose leader is not known."""

    crew: Crew | None
    institution: str

    @classmethod
    def of(cls, crew: Crew) -> "Party":
        return cls(crew, crew.institution)

    @classmethod
    def behind(cls, assignment: Assignment) -> "Party":
        return cls(assignment.crew, assignment.institution)

    @property
    def name(self) -> str:
        return self.crew.name if self.crew else self.institution


def at_desk(work: Work, person: Person) -> bool:
    return person.role in DESK_ROLES or is_on_duty(work, person)


def leads(work: Work, person: Person) -> bool:
    """A commander, or the leader of a listed crew whatever their role."""
    if person.role in (None, Role.COMANDANTE):
        return person.role is not None
    return any(crew.listed for crew in fires.crews_led_by(work.session, person))


def assignments_of(incident: Incident, person: Person) -> list[Assignment]:
    return [each for each in incident.assignments if each.crew and each.crew.leader_id == person.id]


def require_reporter(work: Work, actor: Person) -> None:
    require_member(actor)
    if not (leads(work, actor) or at_desk(work, actor)):
        raise RefusalError("leaders_only")


def require_voice(work: Work, actor: Person, incident: Incident) -> None:
    """For what is said of the fire as a whole. A slip in the number must not close another's."""
    if actor.role and actor.id in (incident.commander_id, *incident.unified):
        return
    require_reporter(work, actor)
    if at_desk(work, actor) or assignments_of(incident, actor):
        return
    if incident.commander_id is not None or fires.fires_of(work.session, actor):
        raise RefusalError("not_on_fire", incident=incident)


def require_command(work: Work, actor: Person, incident: Incident) -> None:
    """For orders: the commander, or the desk on their behalf."""
    require_member(actor)
    if actor.id not in incident.commanders and not at_desk(work, actor):
        raise RefusalError("commander_only", incident=incident)


def require_party(work: Work, actor: Person, incident: Incident, party: Party) -> None:
    leader = party.crew and party.crew.leader_id == actor.id and actor.role
    if not (leader or speaks_for(work, actor, party.institution)):
        require_say(work, actor, incident)


def require_real(incident: Incident) -> None:
    if incident.status == Status.FALSE_ALARM:
        raise RefusalError("was_false_alarm", incident=incident)


def require_open(incident: Incident) -> None:
    require_real(incident)
    if incident.closed:
        raise RefusalError("fire_is_out", incident=incident)


def speaking_for(actor: Person, incident: Incident) -> str | None:
    """The commander's name, when someone else relays for them."""
    return (
        None if actor.id in (incident.commander_id, *incident.unified) else incident.commander_name
    )


def relaying_for(actor: Person, assignment: Assignment) -> str | None:
    leader = assignment.leader
    if leader is None:
        return assignment.name or None
    return None if leader.id == actor.id else leader.name
