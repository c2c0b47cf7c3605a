"""Turns a transaction's events into messages, before it commits."""

from actions import events
from notifier.notices import answers, broadcasts, crews, digest, fires, media, reports, requests
from notifier.outbox.post import Post

_HANDLERS: events.Handlers[Post] = {
    **answers.HANDLERS,
    **crews.HANDLERS,
    **digest.HANDLERS,
    **fires.HANDLERS,
    **media.HANDLERS,
    **reports.HANDLERS,
    **requests.HANDLERS,
}


def announce(post: Post) -> None:
    happened, post.work.events = post.work.events, []
    if not happened:
        return
    post.work.session.flush()
    # One message may take several steps; each reader still gets one account of it.
    reports.announce(post, happened)
    for event in happened:
        if handler := _HANDLERS.get(type(event)):
            handler(post, event)
    broadcasts.announce(post, happened)
