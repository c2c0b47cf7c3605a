"""Saying that something has been seen."""

from sqlmodel import col, select

from actions.events import Acknowledged
from actions.safety import maydays
from actions.work import Work
from storage import outbox
from storage.tables import Assignment, Escalation, Incident, Person, ResourceRequest
from storage.tables.safety import Mayday


def awaiting(work: Work, person: Person) -> list[Escalation]:
    """What waits for this person's answer, oldest first."""
    query = select(Escalation).where(col(Escalation.closed_at).is_(None))
    waiting = work.session.exec(query.order_by(col(Escalation.id)))
    return [each for each in waiting if person.id in _asked(work, each)]


def _asked(work: Work, escalation: Escalation) -> list[int]:
    """A Mayday waits for whoever is in charge now."""
    if mayday := _mayday(work, escalation):
        return [person.id for person in maydays.answerers(work, mayday)]
    return escalation.asked


def _mayday(work: Work, escalation: Escalation) -> Mayday | None:
    return work.session.get(Mayday, escalation.subject_id) if escalation.kind == "mayday" else None


def was_asked(work: Work, person: Person, subject: str, kind: str) -> bool:
    """An alarm that climbed to someone gives them the right to act on it."""
    query = select(Escalation.asked).where(Escalation.subject == subject, Escalation.kind == kind)
    return any(person.id in asked for asked in work.session.exec(query))


def title(work: Work, escalation: Escalation) -> str:
    """What tells it from others about the same fire."""
    if escalation.kind == "dispatch":
        return work.session.get_one(Assignment, escalation.subject_id).name
    if escalation.kind == "request":
        return work.session.get_one(ResourceRequest, escalation.subject_id).text
    if mayday := _mayday(work, escalation):
        return work.say("maydays.title", call=maydays.describe(work, mayday))
    return ""


def acknowledge(work: Work, person: Person, escalation: Escalation) -> None:
    if mayday := _mayday(work, escalation):
        maydays.acknowledge(work, person, mayday)
    else:
        work.emit(Acknowledged(escalation, person))


def acknowledge_broadcasts(work: Work, person: Person, incident: Incident | None) -> int:
    """Marks what the person has been sent of one fire, or of all, and says how many messages."""
    return outbox.acknowledge_broadcasts(work.session, person.id, incident.id if incident else None)
