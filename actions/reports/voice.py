"""Voice notes waiting to be transcribed, and what is made of their words.

A transcript may be wrong, so it only fills a report's gaps and raises alarms. It runs no command
and changes no fire's status.
"""

from dataclasses import dataclass
from datetime import timedelta

from sqlmodel import col, or_, select

from actions._danger import doubts, weighing
from actions.events import Event, FileTranscribed
from actions.fires import log
from actions.reports import filing
from actions.safety import maydays, posts
from actions.work import Work
from protocol.position import Precision
from protocol.text import one_line
from reading.facts import Alarm, Reading
from storage.tables import Attachment, Incident, Person, Report, ReportState

_RETRY_SECONDS = (30, 300, 1800)
# Turning transcription on must not raise last month's alarms.
_WORTH_HEARING = timedelta(hours=6)


@dataclass
class DistressHeard(Event):
    """A note seems to be a call for help. It is raised as a possible emergency."""

    incident: Incident
    sender: Person
    text: str


def next_note(work: Work) -> Attachment | None:
    """Members' first, so that a crowd of informants does not hold up a crew."""
    query = (
        select(Attachment)
        .where(
            Attachment.kind == "voice",
            Attachment.received_at > work.now - _WORTH_HEARING,
            col(Attachment.name).is_not(None),
            col(Attachment.transcript).is_(None),
            or_(col(Attachment.due_at).is_(None), col(Attachment.due_at) <= work.now),
        )
        .order_by(col(Attachment.incident_id).is_(None), col(Attachment.id))
    )
    return work.session.exec(query.limit(1)).first()


def take_note(work: Work, seconds: float) -> Attachment | None:
    """Put off by `seconds`, so that a crash or another process does not clash."""
    if note := next_note(work):
        if note.due_at is None:
            note.tries = 0  # Those were its download's.
        note.due_at = work.after(seconds)
    return note


def hold(work: Work, row: int, seconds: float) -> None:
    if note := _waiting(work, row):
        note.due_at = work.after(seconds)


def failed(work: Work, row: int) -> None:
    """The duty staff already have the audio, so giving up loses nothing."""
    if note := _waiting(work, row):
        if note.tries < len(_RETRY_SECONDS):
            note.due_at = work.after(_RETRY_SECONDS[note.tries])
        else:
            note.transcript, note.due_at = "", None
        note.tries += 1


def transcribed(work: Work, row: int, text: str) -> None:
    """An empty text says that no words were made out."""
    if (note := _waiting(work, row)) is None:
        return
    text = one_line(text)
    note.transcript, note.due_at = text, None
    if not text:
        return
    session = work.session
    reading = work.reader.read(text, note.received_at)
    marked = work.say("sensing.heard", text=text)
    if note.sender_id:
        _look_for_danger(work, session.get_one(Person, note.sender_id), note, reading, marked)
    if note.report_id:
        _add_to_report(work, session.get_one(Report, note.report_id), reading, marked)
    elif note.incident_id and note.sender_id:
        incident = session.get_one(Incident, note.incident_id)
        sender = session.get_one(Person, note.sender_id)
        log.record(
            work, incident, "note", sender, at=note.received_at, broadcast=False, text=marked
        )
    work.emit(FileTranscribed(note))


def _look_for_danger(
    work: Work, sender: Person, note: Attachment, reading: Reading, marked: str
) -> None:
    """As for a written message, and ahead of whatever else the note says."""
    fires = posts.fires_of(work, sender)
    alarm = weighing.weigh(work, sender, fires, reading)
    named = work.session.get(Incident, note.incident_id) if note.incident_id else None
    incident = next(iter(fires), named)
    if own := maydays.open_for(work, sender):
        maydays.add(work, sender, own, marked, note.received_at)
    elif alarm == Alarm.MAYDAY and sender.role:
        maydays.call(work, sender, incident, marked, note.received_at)
    elif alarm:
        doubts.raise_(work, sender, incident, marked, note.received_at, spoken=True)


def _waiting(work: Work, row: int) -> Attachment | None:
    """Its sender may have had it erased in the meantime."""
    note = work.session.get(Attachment, row)
    return note if note and note.name and note.transcript is None else None


def _add_to_report(work: Work, report: Report, reading: Reading, marked: str) -> None:
    danger = reading.alarm or reading.people_at_risk or reading.homes_at_risk
    pending = report.state == ReportState.PENDING
    place = None
    if pending and report.precision in (None, Precision.MUNICIPALITY):
        fitting = [
            each
            for each in reading.places
            if report.precision is None
            or (each.municipality and each.municipality.code == report.municipality_code)
        ]
        place = fitting[0] if len(fitting) == 1 else None
    # Coordinates and bearings are not taken: one misheard digit would send a crew astray.
    facts = filing.Facts(
        said=marked,
        place=place,
        seen_at=reading.time if pending and report.seen_at is None else None,
        hectares=reading.hectares if pending and report.hectares is None else None,
        danger=True if danger else None,
    )
    before, emitted = report.position, len(work.events)
    filing.add_facts(work, report, facts)
    if not danger and report.position == before:
        del work.events[emitted:]  # The transcript itself is all the news.
