"""The calendar jobs. Each slot runs once, late rather than never, and none from before the
installation."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from typing import get_args

from notifier.notices import routine
from notifier.outbox.post import Post
from notifier.settings import Weekday
from protocol.periods import Period, Span
from storage import clockwork

INSTALLED = "installed_at"
_WEEKS_CAUGHT_UP = 8
# A question about the morning is of no use in the afternoon.
_MORNING = timedelta(hours=6)


@dataclass(frozen=True)
class Slot:
    job: str
    period: str
    due_at: datetime
    run: Callable[[Post], object]


def _weekly_summaries(post: Post) -> Iterator[Slot]:
    schedule, work = post.settings.schedule, post.work
    wait = timedelta(days=get_args(Weekday).index(schedule.summary_day))
    week = Period.holding(Span.WEEK, work.today - timedelta(weeks=_WEEKS_CAUGHT_UP))
    while week.last < work.today:
        due_at = datetime.combine(week.next.first + wait, schedule.summary_time, work.centre.zone)
        yield Slot("summary", week.label, due_at, partial(routine.send_summary, period=week))
        week = week.next


def _morning_prompts(post: Post) -> Iterator[Slot]:
    work = post.work
    due_at = datetime.combine(work.today, post.settings.schedule.morning_time, work.centre.zone)
    if post.settings.season.holds(work.today) and work.now < due_at + _MORNING:
        yield Slot("morning", work.today.isoformat(), due_at, routine.prompt_morning)


def due(post: Post) -> list[Slot]:
    """The slots whose time has come and that nobody has taken."""
    session, now = post.work.session, post.work.now
    installed = clockwork.moment_mark(session, INSTALLED, now)
    return [
        slot
        for calendar in (_weekly_summaries, _morning_prompts)
        for slot in calendar(post)
        if installed <= slot.due_at <= now
        and not clockwork.slot_taken(session, slot.job, slot.period)
    ]


def run(post: Post, slot: Slot) -> None:
    if clockwork.take_slot(post.work.session, slot.job, slot.period, post.work.now):
        slot.run(post)
