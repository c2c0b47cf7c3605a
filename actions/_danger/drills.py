"""A drill that everyone has forgotten ends itself, so that nothing real is taken for practice."""

from datetime import datetime, timedelta

from sqlmodel import col, select

from actions._danger import doubts, evacuations, stakes
from actions._events import DrillEnded
from actions.fires import log, requests
from actions.safety import posts, sectors
from actions.work import Work
from protocol.lifecycle import BUSY, Stage, Status
from storage.tables import Incident, LogEntry


def ends_at(work: Work, drill: Incident) -> datetime:
    """Counted from the last thing that a person did in it. A real call keeps it open."""
    last = (
        select(LogEntry.told_at)
        .where(LogEntry.incident_id == drill.id, col(LogEntry.author_id).is_not(None))
        .order_by(col(LogEntry.id).desc())
    )
    now = stakes.of(work, drill)
    real = any(call.mayday.real for call in now.calls) or (now.evacuation and now.evacuation.real)
    since = work.now if real else work.session.exec(last.limit(1)).first() or drill.reported_at
    return since + timedelta(seconds=work.centre.timers.drill_seconds)


def end(work: Work, drill: Incident) -> None:
    """A call that nobody said was practice stays open."""
    there = posts.everyone_on(work, drill)
    for call in stakes.of(work, drill).calls:
        if call.mayday.real is False:
            call.mayday.closed_by, call.mayday.closed_at = "", work.now
    for doubt in doubts.still_open(work):
        if doubt.incident is drill and doubt.seen_by and not doubt.real:
            doubt.closed_at = work.now
    evacuations.lapse(work, drill)
    for crew in drill.assignments:
        if crew.stage in (*BUSY, Stage.RELEASED):
            crew.stage = Stage.RETURNED
            sectors.clear(work, crew)
    for asked in drill.open_requests:
        asked.outcome = requests.CANCELLED
    drill.status = drill.status if drill.closed else Status.FALSE_ALARM
    log.record(work, drill, "drill_ended", None, at=work.now)
    work.emit(DrillEnded(drill, there))
