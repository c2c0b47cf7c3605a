"""Reads the answer to a form's field, and a message that answers several."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from protocol.atlas import Place
from protocol.forms import Field, Kind
from protocol.lifecycle import Milestone
from protocol.text import fold, one_line, words
from reading.options import NUMBER, choose, is_nothing
from reading.reader import Reader

__all__ = [
    "Area",
    "NamedPlace",
    "is_nothing",
    "read_answer",
    "read_area",
    "read_count",
    "split_points",
]

_RANGE = re.compile(rf"({NUMBER}) ?(?:-|–|a|y) ?({NUMBER})(.*)")
_POINT = re.compile(
    r"[\s*•-]*(?:punto\s*|#)?(\d{1,2})(?![\d/])\s*(?:\.-|[-–—.:)=,;]+|\s|$)(.*)", re.I
)
_HINT = re.compile(r"^\s*\[[^\]]*\]\s*:?")


@dataclass(frozen=True)
class Area:
    hectares: float
    label: str | None = None
    """The range that was given; `hectares` is then its middle."""


@dataclass(frozen=True)
class NamedPlace:
    text: str
    place: Place | None


def split_points(text: str, keys: Collection[str]) -> tuple[dict[str, str], list[str]]:
    """The answers of a numbered list by point, and the lines that belong to none."""
    answers: dict[str, str] = {}
    strays: list[str] = []
    for line in filter(str.strip, text.split("\n")):
        found = _POINT.fullmatch(line)
        if found and (key := str(int(found[1]))) in keys:
            # The blank text to fill in names each point in brackets.
            answers[key] = _HINT.sub("", found[2]).strip()
        else:
            strays.append(line.strip())
    return {key: answer for key, answer in answers.items() if answer}, strays


def read_answer(
    reader: Reader, field: Field, text: str, now: datetime, *, menu: bool = False
) -> Any:
    """The field's value, or None. `menu` says that its options have just been shown by number."""
    text = one_line(text)
    match field.kind:
        case Kind.TEXT | Kind.STORY:
            return text or None
        case Kind.ONE:
            chosen = choose(reader, field, text, menu)
            return chosen[0] if chosen and len(chosen) == 1 else None
        case Kind.MANY:
            return choose(reader, field, text, menu)
        case Kind.AREA:
            return read_area(reader, field, text)
        case Kind.POINT:
            return reader.read_point(text)
        case Kind.PLACE:
            places = reader.read_place(text)
            return NamedPlace(text, places[0] if len(places) == 1 else None) if text else None
        case Kind.COUNT:
            return read_count(reader, text, now)
        case Kind.MINUTES:
            return reader.read_minutes(text)
        case Kind.TIMES:
            return _read_times(reader, text, now)


def read_count(reader: Reader, text: str, now: datetime) -> int | None:
    count = reader.read(text, now).people
    if count is None and len(words(text)) <= 3 and (number := reader.read_number(text)):
        count = int(number) if number == int(number) else None
    return count if count and 0 < count <= 5000 else None


def read_area(reader: Reader, field: Field, text: str) -> Area | None:
    for option in field.options:
        if option.bounds and words(option.label) == words(text):
            return Area(sum(option.bounds) / 2, option.label)
    if (found := _RANGE.search(fold(text))) and not re.match(r"\d+ y \d+/", found[0]):
        low, high = (reader.read_area(f"{end} {found[3]}") for end in found.group(1, 2))
        if low is None or high is None or low >= high:
            return None
        same = (each.label for each in field.options if each.bounds == (low, high))
        return Area((low + high) / 2, next(same, text))
    hectares = reader.read_area(text)
    return None if hectares is None else Area(hectares)


def _read_times(reader: Reader, text: str, now: datetime) -> dict[Milestone, datetime] | None:
    steps = (Milestone.CONTROLLED, Milestone.EXTINGUISHED)
    _, *named = re.split(r"\b(control|liquid)\w*", fold(text))
    if named:
        labels = (steps[word == "liquid"] for word in named[::2])
        parts = dict(zip(labels, named[1::2], strict=True))
    elif len(halves := re.split(r"[,;]| y (?=.*\d)| (?=\d{1,2}:)", fold(text))) >= 2:
        halves = [half for half in halves if half.strip()]
        parts = dict(zip(steps, halves, strict=True)) if len(halves) == 2 else {}
    else:
        return None
    times = {
        step: reader.read_time(re.sub(r"^\W+|\W+(y\W*)?$", "", part), now)
        for step, part in parts.items()
    }
    known = {step: moment for step, moment in times.items() if moment}
    return known if known and len(known) == len(times) else None
