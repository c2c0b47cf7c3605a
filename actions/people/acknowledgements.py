"""Saying that something has been seen."""

from datetime import datetime

from sqlmodel import select

from actions._danger import doubts, evacuations
from actions._waiting import kinds
from actions.events import Acknowledged
from actions.safety import maydays
from actions.work import Work
from storage import _waits, outbox
from storage.tables import Assignment, Escalation, Incident, Person, ResourceRequest
from storage.tables.safety import Mayday


def awaiting(work: Work, person: Person) -> list[Escalation]:
    """What waits for this person's answer, oldest first. A watch does once it has reminded them."""
    return [
        each
        for each in _waits.still_open(work.session)
        if (each.step or kinds.ALL[each.kind].pace != kinds.Pace.WATCH)
        and person.id in kinds.owners(work, each)
    ]


def _mayday(work: Work, escalation: Escalation) -> Mayday | None:
    return work.session.get(Mayday, escalation.subject_id) if escalation.kind == "mayday" else None


def was_asked(work: Work, person: Person, subject: str, kind: str) -> bool:
    """An alarm that climbed to someone gives them the right to act on it."""
    query = select(Escalation.asked).where(Escalation.subject == subject, Escalation.kind == kind)
    return any(person.id in asked for asked in work.session.exec(query))


def title(work: Work, escalation: Escalation) -> str:
    """What tells it from others about the same fire."""
    if escalation.kind in (kinds.DISPATCH.name, kinds.RECALL.name):
        return work.session.get_one(Assignment, escalation.subject_id).name
    if escalation.kind == "request":
        return work.session.get_one(ResourceRequest, escalation.subject_id).text
    if mayday := _mayday(work, escalation):
        return work.say("maydays.title", call=maydays.describe(work, mayday))
    return ""


def acknowledge(work: Work, person: Person, escalation: Escalation) -> None:
    if mayday := _mayday(work, escalation):
        maydays.acknowledge(work, person, mayday)
    elif escalation.kind == kinds.DOUBT.name:
        doubts.acknowledge(work, person, kinds.subject_of(work, escalation))
    elif escalation.kind == kinds.EVACUATION.name:
        evacuations.answer(work, person, kinds.subject_of(work, escalation), person)
    else:
        work.emit(Acknowledged(escalation, person))


def acknowledge_broadcasts(
    work: Work, person: Person, incident: Incident | None, at: datetime | None = None
) -> int:
    """Marks what had reached the person by then, of one fire or of all, and counts the messages."""
    fire = incident.id if incident else None
    return outbox.acknowledge_broadcasts(work.session, person.id, fire, at or work.now)
