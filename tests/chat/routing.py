"""Hands loose words to a named handler, whatever the reader would have made of them."""

from unittest.mock import patch

from conversations import router
from conversations.commands import _replies


def mean(phone, intent, text, **more):
    """The reply. The answers that follow go the ordinary way."""
    with patch.object(router, "_take", lambda turn: router.ORDERS.give(turn, intent)):
        return phone.say(text, **more)


def answer_by_quoting(company, phone, fragment, text):
    """The reply, or None if `answer_quoted` leaves the message to the rest of the router."""
    taken = []

    def take(turn):
        taken.append(_replies.answer_quoted(turn))
        return taken[0] or turn.words("general.noted")

    quoted = company.quote(phone, fragment)
    with patch.object(router, "_take", take):
        reply = phone.say(text, quoted=quoted)
    return taken[0] and reply
