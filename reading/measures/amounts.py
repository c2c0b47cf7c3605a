"""How much of something: "2,5", "dos y media", "un cuarto de", "hectárea y media"."""

from collections.abc import Iterator
from dataclasses import dataclass

from reading.language.message import Message
from reading.language.phrases import Span

_PARTS = {"medio": 1 / 2, "media": 1 / 2, "cuarto": 1 / 4, "cuartos": 1 / 4, "tercio": 1 / 3}
_GROUPS = {"par": 2, "decena": 10, "docena": 12, "quincena": 15, "veintena": 20}


@dataclass(frozen=True)
class Amount:
    value: float
    span: Span


def amount_at(message: Message, index: int) -> Amount | None:
    """The longest amount that begins here, among the tokens not yet taken."""
    if (first := _simple(message, index)) is None:
        return None
    value, end = first.value, first.span.end
    if value == int(value):
        if message.word(end) in ("punto", "coma") and message.word(end + 1).isdecimal():
            value, end = float(f"{int(value)}.{message.word(end + 1)}"), end + 2
        elif message.value(end) == 1000 and not message.written(end).isdecimal():
            value, end = value * 1000, end + 1
        elif part := _added_part(message, end):
            value, end = value + part.value, part.span.end
        elif message.word(end) == "000":
            value, end = value * 1000, end + 1
        # "Mil 249" and "2 mil 500".
        hundreds = message.value(end) if message.written(end - 1).lower().endswith("mil") else None
        if hundreds and 10 <= hundreds < 1000 and end not in message.taken:
            value, end = value + hundreds, end + 1
    return Amount(value, Span(index, end))


def measured(message: Message, unit: str) -> Iterator[Amount]:
    """Each amount of the unit, which is a section of the vocabulary. The span includes it."""
    for span in message.spans(unit):
        if not message.free(span):
            continue
        before = _amount_before(message, span.start)
        part = _added_part(message, span.end) if message.word(span.end) == "y" else None
        if before and part:
            yield Amount(before.value + part.value, Span(before.span.start, part.span.end))
        elif before:
            yield Amount(before.value, Span(before.span.start, span.end))
        elif part:
            yield Amount(1 + part.value, Span(span.start, part.span.end))


def labelled(message: Message, label: str) -> Iterator[Amount]:
    """Each amount that follows a label, as in "azimut: 245"."""
    for span in message.spans(label):
        index = span.end + (message.word(span.end) in (":", "="))
        while (after := message.starting("roughly", index)) and not amount_at(message, index):
            index = after
        if amount := amount_at(message, index):
            yield amount


def counts_something(message: Message, index: int) -> bool:
    """The number here is followed by the thing that it counts, as in "2 cuadras"."""
    word = message.word(index + 1)
    if word == "%" or message.starting("counted", index + 1):
        return True
    plural = word.endswith("s") and not word.endswith("mos") and len(word) > 3
    return plural and not message.starting("not_counted", index + 1)


def _simple(message: Message, index: int) -> Amount | None:
    if index in message.taken:
        return None
    value, word, following = message.value(index), message.word(index), message.word(index + 1)
    if value is None and word not in _PARTS:
        return None
    if value is None:
        value = _PARTS[word]
    elif following in _PARTS and following not in ("medio", "media"):
        return Amount(value * _PARTS[following], Span(index, index + 2))
    if following in _GROUPS:
        return Amount(value * _GROUPS[following], Span(index, index + 2))
    return Amount(value, Span(index, index + 1))


def _added_part(message: Message, index: int) -> Amount | None:
    joined = message.word(index) == "y"
    part = _simple(message, index + joined)
    if part is None or not 0 < part.value < 1:
        return None
    word = message.word(index + joined)
    return part if "/" in word or word in "½¼¾" or (joined and not word[0].isdecimal()) else None


def _amount_before(message: Message, index: int) -> Amount | None:
    of = message.word(index - 1) == "de"
    end = index - of
    for start in range(max(end - 4, 0), end):
        amount = amount_at(message, start)
        if amount and amount.span.end == end:
            # "Un cuarto de hora" and "un par de horas", but not "a las 3 de hora".
            return amount if not of or amount.value < 1 or end - start > 1 else None
    return None
