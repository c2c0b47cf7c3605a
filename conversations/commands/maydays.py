"""Answering a Mayday, and closing it."""

import re

from actions._waiting import answering, kinds
from actions.people.duty import require_member
from actions.safety import maydays
from actions.work import RefusalError
from conversations.commands import _acknowledgements, _codes
from conversations.dialogues import form
from conversations.dialogues import mayday as calling
from conversations.order import Order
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
    if not _NAMED.search(fold(order.text)):
        return _acknowledgements.acknowledge(order)
    mine = [m for m in maydays.still_open(work) if actor in maydays.answerers(work, m)]
    unseen = [each for each in mine if each.seen_at is None]
    if not (meant := _narrow(order, unseen) or _narrow(order, mine)):
        return order.words("maydays.noted", open=bool(_narrow(order, maydays.still_open(work))))
    mayday = _which(order, meant)
    for wait in answering.emergencies_for(work, actor) if not _CODE.search(order.text) else ():
        # Without its code it may be a late answer to an earlier one.
        its = (wait.kind, wait.subject_id) == (kinds.MAYDAY.name, mayday.id)
        if its and len(meant) == 1 and not answering.reached(work, actor, wait, order.sent_at):
            _acknowledgements.make_sure(order, wait)
    maydays.acknowledge(work, actor, mayday)
    order.turn.incident, order.turn.about = mayday.incident, mayday
    return _acknowledgements.taken_on(order, mayday) + _acknowledgements.with_remark(
        order, [mayday]
    )


def close(order: Order) -> Words:
    work, actor, turn = order.work, order.actor, order.turn
    turn.urgent = bool(actor.role) or turn.urgent
    anyones = actor.role and order.reading.intent == "cancelar_mayday"
    known = [each for each in maydays.still_open(work) if anyones or each.caller_id == actor.id]
    if not (meant := _narrow(order, known)):
        raise RefusalError("safety_refusals.no_mayday")
    if not (allowed := [each for each in meant if maydays.may_close(actor, each)]):
        raise RefusalError("safety_refusals.not_yours_to_close")
    mayday = _which(order, allowed)
    shown = maydays.describe(work, mayday)
    reading = order.reading
    turn.incident, turn.about = mayday.incident, mayday
    named = reading.intent == "falsa_alarma" and reading.explicit
    plain = (named or reading.intent == "cancelar_mayday") and reading.alarm is None
    if not (plain and (reading.explicit or len(words(order.text)) <= _PLAIN_WORDS)):
        order.confirm("close", order.words("maydays.confirm_close", call=shown))
    reason = order.text if reading.intent == "falsa_alarma" else order.rest
    maydays.close(work, actor, mayday, _CODE.sub("", reason).strip(" ,.:"))
    turn.dialogues[:] = [
        s for s in turn.dialogues if (s["kind"], s.get("mayday")) != (calling.KIND, mayday.id)
    ]
    paused = any(s["kind"] == form.KIND and s.get("paused") for s in turn.dialogues)
    closed = order.words("maydays.closed", call=shown, paused=paused)
    if reading.intent == "falsa_alarma" and mayday.incident and not mayday.incident.closed:
        closed += order.words("rescues.fire_goes_on", incident=mayday.incident)
    return closed


def _narrow(order: Order, found: list[Mayday]) -> list[Mayday]:
    if code := _CODE.search(order.text):
        return [each for each in found if each.id == int(code[1])]
    if (serial := order.reading.incident) is not None:
        return [each for each in found if each.incident and each.incident.serial == serial]
    if quoted := _codes.quoted(order.work, order.quoted, Mayday):
        return [each for each in found if each is quoted]
    return found


def _which(order: Order, found: list[Mayday]) -> Mayday:
    work = order.work
    choices = [(m, work.say("maydays.title", call=maydays.describe(work, m))) for m in found[-9:]]
    return order.one_of("which_mayday", order.words("maydays.which"), choices)
