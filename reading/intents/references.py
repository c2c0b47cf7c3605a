"""The report codes and incident numbers in a message."""

import re
from dataclasses import dataclass

from reading.language.message import Message
from reading.language.phrases import Span
from reading.measures.amounts import counts_something

_NUMBER = re.compile(r"(20\d\d)-(\d{1,4})")
MAX_SERIAL = 9999


@dataclass(frozen=True)
class Incident:
    serial: int
    year: int | None
    end: int


def report_at(message: Message, index: int) -> tuple[str, int] | None:
    """The code that begins here, and where it ends."""
    if message.word(index) != "a":
        return None
    digits = index + 1 + (message.word(index + 1) == "-")
    word = message.word(digits)
    if not word.isdecimal() or len(word) > 7:
        return None
    spaced = digits == index + 1 and not message.glued(digits)
    if spaced and (digits in message.taken or message.starting("counted", digits + 1)):
        return None
    return f"A{int(word)}", digits + 1


def reports_in_prose(message: Message) -> tuple[str, ...]:
    found = (
        report_at(message, index)
        for index, word in enumerate(message.words)
        if word == "a" and message.glued(index + 1) and index + 1 not in message.taken
    )
    return tuple(dict.fromkeys(report[0] for report in found if report))


def incident_at(message: Message, index: int, *, before_names: bool = False) -> Incident | None:
    """The number that begins here. `before_names` is for commands where a crew's name follows."""
    marked = message.word(index) == "#"
    index += marked
    word, value = message.word(index), message.value(index)
    if full := _NUMBER.fullmatch(word):
        return Incident(int(full[2]), int(full[1]), index + 1)
    if not (word.isdecimal() or word == "uno") or value is None or not 0 < value <= MAX_SERIAL:
        return None
    if not (marked or before_names):
        # "1 bomberos" cannot be a count.
        counts = value > 1 and message.starting("counted", index + 1)
        if index in message.taken or counts or message.word(index + 1) == "%":
            return None
    return Incident(int(value), None, index + 1)


def incident_in_prose(message: Message, *, loosely: bool) -> Incident | None:
    """`loosely` also takes "el 4", for a message that is known to be about an incident."""
    starts = [i for i, word in enumerate(message.words) if word == "#" or _NUMBER.fullmatch(word)]
    starts = [i for i in starts if not message.starting("numbered", i - 1)]
    starts += [span.end for span in message.spans("incident")]
    if loosely:
        starts += [i + 1 for i, word in enumerate(message.words) if word in ("el", "al", "del")]
    for start in starts:
        if not (found := incident_at(message, start)):
            continue
        index = found.end - 1
        bare = index == start and found.year is None
        if not (bare and (counts_something(message, index) or _is_a_date(message, index))):
            message.take(Span(start, found.end))
            return found
    return None


def _is_a_date(message: Message, index: int) -> bool:
    return message.word(index + 1) == "de" and message.word(index + 2) in ("este", "cada")
