"""Reads the answer to a form's field, and a message that answers several."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from protocol.atlas import Place
from protocol.forms import Field, Kind, Option
from protocol.lifecycle import Milestone
from protocol.text import fold, one_line, words
from reading.names import alike
from reading.reader import Reader

_NOTHING = frozenset({"0", "n a", "nada", "ningun", "ninguna", "ninguno", "no", "no hay"})
_DENIALS = frozenset({"ni", "no", "sin"})
_NUMBER = r"\d+/\d+|\d+(?:[.,]\d+)?"
_RANGE = re.compile(rf"({_NUMBER}) ?(?:-|–|a|y) ?({_NUMBER})(.*)")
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


def is_nothing(text: str) -> bool:
    return " ".join(words(text)) in _NOTHING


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
            chosen = _choose(reader, field, text, menu)
            return chosen[0] if chosen and len(chosen) == 1 else None
        case Kind.MANY:
            return _choose(reader, field, text, menu)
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


def _choose(reader: Reader, field: Field, text: str, menu: bool) -> list[str] | None:
    said = words(text)
    numbers = [word for word in said if word not in ("y", "e")]
    ranged = any(option.bounds for option in field.options)
    if numbers and all(word.isdecimal() for word in numbers) and (menu or not ranged):
        if ranged and len(numbers) > 1:
            return _by_size(reader, field, text)
        indexes = [int(word) - 1 for word in numbers]
        if all(0 <= index < len(field.options) for index in indexes):
            return [field.options[index].label for index in dict.fromkeys(indexes)]
        return None
    if field.other and is_nothing(text):
        return []
    if named := _named(field.options, said):
        return named + _others(field, text)
    if ranged:
        return _by_size(reader, field, text)
    return _others(field, text) or None


def _named(options: tuple[Option, ...], said: list[str]) -> list[str]:
    """The options that the words name, longest phrase first, leaving out those denied."""
    phrases = [(words(name), option) for option in options for name in (option.label, *option.also)]
    taken: set[int] = set()
    found: list[tuple[int, str]] = []
    for phrase, option in sorted(phrases, key=lambda pair: -len(pair[0])):
        # A lone letter is a compass point only when it is the whole answer.
        if len("".join(phrase)) == 1 and said != phrase:
            continue
        for start in range(len(said) - len(phrase) + 1):
            span = range(start, start + len(phrase))
            if taken.isdisjoint(span) and all(
                _same(said[i], w) for i, w in zip(span, phrase, strict=True)
            ):
                taken.update(span)
                if _DENIALS.isdisjoint(said[max(0, start - 2) : start]):
                    found.append((start, option.label))
    return list(dict.fromkeys(label for _, label in sorted(found)))


def _same(said: str, wanted: str) -> bool:
    # One letter is all that tells east from west.
    if {said, wanted} <= {"este", "oeste", "norte", "noreste", "noroeste", "sureste", "suroeste"}:
        return said == wanted
    return alike(said, wanted) or said in (f"{wanted}s", f"{wanted}es")


def _others(field: Field, text: str) -> list[str]:
    """What goes in the form's blank for "Otro"."""
    if not field.other:
        return []
    parts = (
        re.sub(r"(?i)^otr[oa]s?\b\W*", "", part.strip()) for part in re.split(r"[,;]| y ", text)
    )
    return [
        f"Otro: {part}"
        for part in parts
        if re.search(r"[^\W\d]{3}", part)
        and _DENIALS.isdisjoint(words(part)[:1])
        and not _named(field.options, words(part))
    ]


def _by_size(reader: Reader, field: Field, text: str) -> list[str] | None:
    found = _RANGE.search(fold(text))
    ends = [reader.read_number(end) for end in (found.group(1, 2) if found else [text])]
    sizes = [size for size in ends if size is not None]
    if not sizes:
        return None
    size = sum(sizes) / len(sizes)
    fitting = (o.label for o in field.options if o.bounds and o.bounds[0] <= size <= o.bounds[1])
    return list(fitting)[:1] or None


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
