"""Carrying out steps that were told and held, once someone says yes to them."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from actions._waiting import steps
from actions.work import RefusalError, Work
from conversations import _declared
from conversations.order import TIME, Declined, Need, Order
from conversations.turn import NOTHING
from protocol.lifecycle import ImpossibleTimeError
from reading._commands import Trait
from reading.facts import Reading
from storage.tables._alarms import HeldStep
from templates import Words

PROPOSED = _declared.having(Trait.PROPOSED)
_NO_RIGHT = frozenset({"commander_only", "leaders_only", "not_on_fire"})
# The reply to one of these says what to do next, which a later one makes stale.
_COURSE = ("acepto", "salida", "llegada", "liquidado", "falsa_alarma", "retiro", "regreso")


def reading_of(work: Work, step: HeldStep) -> Reading:
    """Its facts, with what its author has corrected since."""
    reading = work.reader.read(step.text, step.said_at)
    if not (reading.explicit and reading.intent == step.intent):
        reading = work.reader.read_as(step.intent, step.text, step.said_at)
    mended = dict(step.mended)
    if "time" in mended:
        mended["time"] = datetime.fromisoformat(mended["time"])
    if step.incident:
        mended |= {"incident": step.incident.serial, "year": step.incident.year}
    return replace(reading, **mended)


def carry_out(order: Order, held: Sequence[HeldStep]) -> Words:
    """In the order in which they happened, and answered in the order in which they were told."""
    readings = {step.id: reading_of(order.work, step) for step in held}
    replies = {}
    for step in sorted(held, key=lambda each: readings[each.id].time or each.said_at):
        later = [each.intent for each in held if each.id > step.id and each.intent in _COURSE]
        stale = step.intent in _COURSE[:3] and bool(later)
        asked = order.turn.dialogues[:]
        words = _carry_out(order, step, readings[step.id], held)
        if stale:
            order.turn.dialogues[:] = asked
        replies[step.id] = Words(words.text.partition("\n")[0]) if stale else words
    return sum((replies[step.id] for step in held), NOTHING)


def propose(order: Order, refusal: RefusalError) -> Words:
    """A member who may not decide it may still be right, so it goes to those who may."""
    incident = order.turn.incident
    if not (order.intent in PROPOSED and refusal.reason in _NO_RIGHT and incident):
        return NOTHING
    successor = order.answers["who"].text if "who" in order.answers else ""
    said = f"{order.text} {successor}".strip()
    steps.hold(order.work, order.actor, incident, order.intent, said, order.sent_at, proposal=True)
    return order.words("waits.proposed")


def ask_time(order: Order, error: ImpossibleTimeError) -> Need:
    why = order.words("steps.impossible_time", moment=error.moment, limit=error.limit)
    return Need(TIME, why + order.words("steps.ask_time"))


def _carry_out(order: Order, step: HeldStep, reading: Reading, held: Sequence[HeldStep]) -> Words:
    work, own, alone = order.work, f"{step.id}:", len(held) == 1
    steps.require_confirmer(work, order.actor, step)
    answers = {key.removeprefix(own): a for key, a in order.answers.items() if key.startswith(own)}
    told = replace(order, intent=step.intent, text=step.text, answers=answers, teller=step.author)
    told.reading, told.sent_at = replace(reading, explicit=True), step.said_at
    try:
        with work.attempt():
            words = _declared.HANDLERS[step.intent](told)
    except (Need, ImpossibleTimeError) as lack:
        need = lack if isinstance(lack, Need) else ask_time(told, lack)
        about = NOTHING if alone else order.words("pile.about", step=step)
        raise Need(own + need.key, about + need.question, any_words=need.any_words) from None
    except Declined:
        if alone and order.actor is not step.author:
            raise
        steps.settle(work, order.actor, step, taken=False)
        return order.words("pile.left_out", step=step)
    except RefusalError as refusal:
        if alone and order.actor is not step.author:
            raise
        words = work.explain(refusal) + propose(told, refusal)
    later = any(each.author is step.author and each.id > step.id for each in held)
    steps.settle(work, order.actor, step, taken=True, quiet=later)
    return words
