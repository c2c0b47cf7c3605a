"""Climbing the ladder when nobody answers: another channel, the next person, a call."""

from notifier._waits import reminding
from notifier.outbox.post import Post
from storage.tables import Escalation


def climb(post: Post, escalation_id: int) -> None:
    """Takes a wait's next step, whatever its kind."""
    reminding.remind(post, post.work.session.get_one(Escalation, escalation_id))
