"""Answering a Mayday, and closing it."""

import re

from actions.people.duty import require_member
from actions.safety import maydays
from actions.work import RefusalError
from conversations.commands import asking
from conversations.dialogues import form
from conversations.dialogues import mayday as calling
from conversations.order import Handler, Order
from protocol.text import fold, words
from reading.facts import Reading
from storage.tables.safety import Mayday
from templates import Words

_CODE = re.compile(r"\bm(\d{1,9})\b", re.I)
_NAMED = re.compile(r"\b(m[ae][yi] ?d[ae][yi]|m\d{1,9})\b")
# "Cancelo el mayday" says nothing else; a longer message might.
_PLAIN_WORDS = 4


def names_one(text: str, reading: Reading) -> bool:
    """Whether an `enterado` says that it is for a Mayday."""
    return reading.intent == "enterado" and _NAMED.search(fold(text)) is not None


def acknowledge(order: Order) -> Words:
    """`enterado mayday` goes straight to it. A bare `enterado` asks, if other things wait too."""
    work, actor = order.work, order.actor
    require_member(actor)
    mine = [m for m in maydays.still_open(work) if actor in maydays.answerers(work, m)]
    unseen = [each for each in mine if each.seen_at is None]
    if not _NAMED.search(fold(order.text)):
        said = asking.acknowledge(order)
        seen = [each for each in unseen if each.seen_at]
    elif meant := _narrow(order, unseen) or _narrow(order, mine):
        seen = [_which(order, meant)]
        maydays.acknowledge(work, actor, seen[0])
    else:
        return order.words("maydays.noted", open=bool(_narrow(order, maydays.still_open(work))))
    if not seen:
        return said
    order.turn.incident = seen[0].incident
    calls = [maydays.describe(work, each) for each in seen]
    return order.words("maydays.acknowledged", calls=calls, person=actor)


def close(order: Order) -> Words:
    work, actor, turn = order.work, order.actor, order.turn
    turn.urgent = bool(actor.role) or turn.urgent
    known = [each for each in maydays.still_open(work) if actor.role or each.caller_id == actor.id]
    if not (meant := _narrow(order, known)):
        raise RefusalError("safety_refusals.no_mayday")
    if not (allowed := [each for each in meant if maydays.may_close(actor, each)]):
        raise RefusalError("safety_refusals.not_yours_to_close")
    mayday = _which(order, allowed)
    shown = maydays.describe(work, mayday)
    if not order.reading.explicit and len(words(order.text)) > _PLAIN_WORDS:
        order.confirm("close", order.words("maydays.confirm_close", call=shown))
    maydays.close(work, actor, mayday, _CODE.sub("", order.rest).strip(" ,.:"))
    turn.incident = mayday.incident
    turn.dialogues[:] = [
        s for s in turn.dialogues if (s["kind"], s.get("mayday")) != (calling.KIND, mayday.id)
    ]
    paused = any(s["kind"] == form.KIND and s.get("paused") for s in turn.dialogues)
    return order.words("maydays.closed", call=shown, paused=paused)


def _narrow(order: Order, found: list[Mayday]) -> list[Mayday]:
    if code := _CODE.search(order.text):
        return [each for each in found if each.id == int(code[1])]
    if (serial := order.reading.incident) is not None:
        return [each for each in found if each.incident and each.incident.serial == serial]
    return found


def _which(order: Order, found: list[Mayday]) -> Mayday:
    work = order.work
    choices = [(m, work.say("maydays.title", call=maydays.describe(work, m))) for m in found[-9:]]
    return order.one_of("which_mayday", order.words("maydays.which"), choices)


COMMANDS: dict[str, Handler] = {"enterado": acknowledge, "cancelar_mayday": close}
