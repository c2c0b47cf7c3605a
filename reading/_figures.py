"""The times and figures of a text, which depend on what it is taken to tell."""

import re
from dataclasses import dataclass, replace
from datetime import datetime

from reading._commands import counting
from reading.intents.deciding import Decision
from reading.language.message import Message
from reading.measures import quantities, times
from reading.measures.amounts import Amount, amount_at, counts_something

# What a number with no unit means after each command.
_COUNTING, _SIZING, _MEASURING = map(counting, ("people", "hectares", "metres"))


@dataclass(frozen=True)
class Figures:
    time: datetime | None
    timed: frozenset[int]
    """The tokens of every time that is told."""
    eta_minutes: int | None
    amounts: quantities.Quantities
    people: int | None = None


def measure(message: Message, now: datetime) -> Figures:
    """What has a unit or a label. `now` is local."""
    time = times.take_time(message, now)
    timed = frozenset(message.taken)
    eta = times.take_eta(message)
    minutes = round(eta.value) if eta else None
    return Figures(time, timed, minutes, quantities.take_quantities(message))


def settle(message: Message, decision: Decision, figures: Figures, now: datetime) -> Figures:
    """Adds the head count, and a number that only the intent explains."""
    heads = _own_heads(message, decision, figures.amounts.heads)
    figures = replace(figures, people=quantities.head_count(message, heads))
    if decision.explicit and (bare := quantities.bare_number(message, decision.end)):
        settled = _with_bare(message, decision.intent, figures, bare, now)
        if settled != figures:
            message.take(bare.span)
        figures = settled
    counts = figures.people is None and decision.intent in _COUNTING
    if counts and (count := _loose_count(message, decision)):
        message.take(count.span)
        figures = replace(figures, people=quantities.head_count(message, [count]))
    return figures


def _with_bare(
    message: Message, intent: str | None, figures: Figures, bare: Amount, now: datetime
) -> Figures:
    amounts = figures.amounts
    if intent in _SIZING and amounts.hectares is None:
        return replace(figures, amounts=replace(amounts, hectares=bare.value))
    if intent in _MEASURING and amounts.firebreak_metres is None:
        return replace(figures, amounts=replace(amounts, firebreak_metres=bare.value))
    if hhmm := re.fullmatch(r"([01]\d|2[0-3])([0-5]\d)", message.word(bare.span.start)):
        if figures.time or intent in _SIZING | _MEASURING:
            return figures
        clock = Message(":".join(hhmm.groups()), message.vocabulary)
        return replace(figures, time=times.take_time(clock, now, asked=True))
    if intent in _COUNTING - {"acepto"} and figures.people is None and bare.value % 1 == 0:
        return replace(figures, people=quantities.head_count(message, [bare]))
    return figures


def _loose_count(message: Message, decision: Decision) -> Amount | None:
    """As in "con 6", "unos 15 y agua", or a number by itself."""
    for index in range(decision.end, len(message)):
        amount = amount_at(message, index)
        if amount is None or amount.value % 1 or not 0 < amount.value < 1000:
            continue
        end = amount.span.end
        if message.word(end - 1) in ("un", "una") or counts_something(message, end - 1):
            continue
        if decision.intent == "recursos" and _are_present(message, amount):
            continue
        opens = message.word(index - 1) in ("", "\n", ",", ".")
        led = opens or any(
            message.ending(each, index) is not None for each in ("about_so_many", "wanting")
        )
        closed = message.is_edge(end) or end in message.taken
        if led and (closed or message.starting("after_a_count", end)):
            return amount
    return None


def _own_heads(message: Message, decision: Decision, heads: list[Amount]) -> list[Amount]:
    """In "somos 8 y ocupamos 10 más", a request is for ten and an arrival is of eight."""
    wanted = [
        each
        for each in heads
        if message.has("wanting", message.clause(each.span.start).start, each.span.start)
        and not _are_present(message, each)
    ]
    if decision.intent == "recursos":
        heads = heads[heads.index(wanted[0]) :] if wanted else heads
        return [each for each in heads if not _are_present(message, each)]
    return heads[: heads.index(wanted[0])] if wanted and decision.intent in _COUNTING else heads


def _are_present(message: Message, count: Amount) -> bool:
    return message.ending("we_are", count.span.start) is not None
