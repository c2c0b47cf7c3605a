"""Turns a transaction's events into messages, before it commits."""

from actions import events
from notifier import silence
from notifier.notices import (
    answers,
    broadcasts,
    crews,
    digest,
    fires,
    maydays,
    media,
    personnel,
    plans,
    reports,
    requests,
    roll_calls,
)
from notifier.outbox.post import Post

_MODULES = (
    maydays,
    answers,
    crews,
    digest,
    fires,
    media,
    personnel,
    plans,
    reports,
    requests,
    roll_calls,
)


def announce(post: Post) -> None:
    happened, post.work.events = post.work.events, []
    if happened:
        _tell(post, happened)
    if happened or post.channels:
        silence.keep(post)


def _tell(post: Post, happened: list[events.Event]) -> None:
    post.work.session.flush()
    # One message may take several steps; each reader still gets one account of it.
    reports.announce(post, happened)
    for event in happened:
        for module in _MODULES:
            if handler := module.HANDLERS.get(type(event)):
                handler(post, event)
    broadcasts.announce(post, happened)
