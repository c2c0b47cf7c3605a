"""A possible emergency: told at once, chased until answered, and one tap from a Mayday."""

from datetime import datetime

from sqlmodel import col, select

from actions import _events as events
from actions._danger import circles
from actions.fires import log
from actions.work import RefusalError, Work
from storage import _waits
from storage.tables import Incident, Person, Report
from storage.tables._alarms import Doubt

KIND = "doubt"
_MOST_KEPT = 50


def open_for(work: Work, person: Person) -> Doubt | None:
    """Their own, while it is unanswered or still fresh."""
    fresh = col(Doubt.raised_at) > work.after(-work.centre.timers.dialogue_seconds)
    query = select(Doubt).where(
        Doubt.person_id == person.id,
        col(Doubt.closed_at).is_(None),
        col(Doubt.report_id).is_(None),
        col(Doubt.seen_by).is_(None) | fresh,
    )
    return work.session.exec(query.order_by(col(Doubt.id).desc()).limit(1)).first()


def answerers(work: Work, doubt: Doubt) -> list[Person]:
    subject = doubt.incident.number if doubt.incident else doubt.code
    wait = _waits.latest(work.session, KIND, subject, doubt.id)
    incident = doubt.incident or (doubt.report.near_incident if doubt.report else None)
    found = circles.asked(work, wait, incident, doubt.person)
    # Whoever took the call is at the desk, and may well be the one to see to it.
    return [*found, doubt.person] if doubt.report else found


def raise_(
    work: Work,
    person: Person,
    incident: Incident | None,
    text: str,
    at: datetime,
    *,
    report: Report | None = None,
    spoken: bool = False,
) -> Doubt:
    """More alarming words join a doubt that nobody has answered yet, and else raise another."""
    earlier = None if report else open_for(work, person)
    if earlier and earlier.seen_by is None:
        add(work, earlier, text, at)
        return earlier
    doubt = Doubt(person=person, incident=incident, report=report, raised_at=at, spoken=spoken)
    doubt.said, doubt.real = [text], work.reader.says_real(text)
    work.session.add(doubt)
    work.session.flush()
    _log(work, doubt, "doubt", person, at=at, text=text)
    work.emit(events.DoubtRaised(doubt))
    return doubt


def add(work: Work, doubt: Doubt, text: str, at: datetime) -> None:
    if text in doubt.said:
        return  # A phone that sends everything twice, or a machine that answers us.
    doubt.said = [doubt.said[0], *doubt.said[1:][-_MOST_KEPT:], text]
    doubt.real = doubt.real or work.reader.says_real(text)
    _log(work, doubt, "doubt_detail", doubt.person, at=at, text=text)
    work.emit(events.DoubtDetailed(doubt, text))


def acknowledge(work: Work, person: Person, doubt: Doubt) -> None:
    if person not in answerers(work, doubt):
        raise RefusalError("doubts.not_yours_to_answer")
    if doubt.seen_by is None and doubt.closed_at is None:
        doubt.seen_by = person.name
        _log(work, doubt, "doubt_seen", person, at=work.now)
        work.emit(events.DoubtSeen(doubt, person))


def withdraw(work: Work, doubt: Doubt) -> None:
    """Its sender says that nobody is in danger."""
    doubt.closed_at = work.now
    _log(work, doubt, "doubt_withdrawn", doubt.person, at=work.now)
    work.emit(events.DoubtWithdrawn(doubt))


def become_mayday(work: Work, doubt: Doubt) -> None:
    doubt.closed_at = work.now
    work.emit(events.DoubtBecameMayday(doubt))


def _log(work: Work, doubt: Doubt, kind: str, actor: Person, at: datetime, text: str = "") -> None:
    if doubt.incident:
        code = doubt.code
        log.record(work, doubt.incident, kind, actor, at=at, broadcast=False, code=code, text=text)
