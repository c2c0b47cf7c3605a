"""Cuts a message so that each step keeps the words, the time and the figures that are its own."""

from collections.abc import Sequence
from itertools import pairwise

from reading.intents._steps import Step
from reading.language.message import Message
from reading.language.phrases import Span

_DAYS = ("ayer", "anoche", "anteayer", "antenoche", "hoy")


def stretches(message: Message, steps: Sequence[Step], timed: frozenset[int]) -> list[Span]:
    """One for each step. Together they are the whole message."""
    cuts = [0]
    for one, other in pairwise(steps):
        cuts.append(_cut(message, cuts[-1], one.cue.end, other.cue, timed))
    return [Span(*pair) for pair in pairwise([*cuts, len(message)])]


def text_of(message: Message, span: Span) -> str:
    """As written, without the comma or the "y luego" that joins it to its neighbours."""
    start, end = span
    while 0 < start < end - 1 and message.word(start) in ("y", "luego"):
        start += 1
    first = message.tokens[start].start if span.start else 0
    last = message.tokens[end].start if end < len(message) else len(message.text)
    return message.text[first:last].strip().rstrip(",;").rstrip()


def day_before(message: Message, span: Span) -> str | None:
    """The "ayer" that was said of an earlier step, where this stretch names no day."""
    if any(word in _DAYS for word in message.words[span.start : span.end]):
        return None
    days = [at for at in range(span.start) if message.word(at) in _DAYS]
    return message.written(days[-1]) if days and message.word(days[-1]) != "hoy" else None


def _cut(message: Message, opened: int, floor: int, cue: Span, timed: frozenset[int]) -> int:
    """Where the step of this cue begins. The one before began at `opened`; its cue, by `floor`."""
    start = _lead_in(message, cue.start, floor)
    before = start - (message.word(start - 1) in (",", ":", "-"))
    joined = message.word(start) in ("y", "pero")
    if not joined and (time := _time_ending(message, before, floor, timed)) is not None:
        early = _lead_in(message, time, floor)
        # Between two steps, a time is the first one's, unless that has one or a pause parts them.
        parted = message.is_edge(early - 1) or message.word(early) == "y"
        spare = any(at in timed and message.word(at) not in _DAYS for at in range(opened, time))
        has_own = not timed.isdisjoint(range(cue.end, cue.end + 2))
        alone = before < start and message.word(early) != "y"
        if spare or (parted and not has_own and not alone):
            start = early
    clause = message.clause(start).start
    joins = message.word(clause) == "y" and clause not in message.taken
    if floor <= clause < start and (joins or message.is_edge(clause - 1)):
        figures = any(message.value(at) is not None for at in range(clause, start))
        # "Llegamos, con los vecinos lo controlamos", but "llegamos, somos 8 ocupamos agua".
        if not figures or not timed.isdisjoint(range(clause, clause + 3)):
            start = clause
    # A word that was typed as one is not parted.
    while start > floor and message.tokens[start - 1].start == message.tokens[start].start:
        start -= 1
    return start


def _lead_in(message: Message, index: int, floor: int) -> int:
    while index > floor and message.word(index) != "y":
        start = message.ending("leading_in", index)
        if start is None or start < floor:
            break
        # In "llegamos al incendio ocupamos agua" the fire is where they arrived.
        if message.word(start - 1) in ("al", "en", "del", "de", "a", "para", "hacia"):
            break
        index = start
    return index


def _time_ending(message: Message, end: int, floor: int, timed: frozenset[int]) -> int | None:
    index = end
    while index > floor and index - 1 in timed:
        index -= 1
        follows_a_figure = message.word(index - 1)[:1].isdecimal()
        if message.word(index) == "a" or (":" in message.word(index) and follows_a_figure):
            break
    if index == end:
        return None
    while index > floor and message.word(index - 1) in ("como", "hace", "unos", "unas"):
        index -= 1
    return index
