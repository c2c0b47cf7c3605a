"""What happens when each kind of deadline passes."""

from collections.abc import Callable

from notifier import escalations, ladder
from notifier.notices import crews, digest, fires, maydays, plans, roll_calls
from notifier.outbox.post import Post
from storage.tables import Timer

_HANDLERS: dict[str, Callable[[Post, int], None]] = {
    escalations.TIMER: ladder.climb,
    digest.TIMER: digest.send,
    crews.OVERDUE: crews.chase_overdue,
    fires.RIF_REMINDER: fires.remind_of_rif,
    maydays.TIMER: maydays.repeat,
    plans.ENDING: plans.remind,
    plans.WANTED: plans.ask_for_one,
    roll_calls.DEADLINE: roll_calls.time_up,
    roll_calls.INTERVAL: roll_calls.ask_again,
}
_RETRY_SECONDS = 30


def fire(post: Post, timer_id: int) -> None:
    """Does nothing for a timer that was stopped, moved or fired since it was seen to be due."""
    timer = post.work.session.get(Timer, timer_id)
    if timer and timer.due_at <= post.work.now:
        post.work.session.delete(timer)
        post.work.session.flush()
        _HANDLERS[timer.kind](post, timer.subject_id)


def put_off(post: Post, timer_id: int) -> None:
    """For one whose handler raised, so that it holds up no other."""
    if timer := post.work.session.get(Timer, timer_id):
        timer.due_at = post.work.after(_RETRY_SECONDS)
