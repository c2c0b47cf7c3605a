"""Which of a form's options an answer means: by its number, its name or its size."""

import re
from collections.abc import Callable, Iterator
from math import inf

from protocol.forms import Field, Option
from protocol.text import fold, words
from reading.language.sounds import sound
from reading.names import alike
from reading.reader import Reader

NUMBER = r"\d+/\d+|\d+(?:[.,]\d+)?"

_NOTHING = frozenset({"0", "n a", "nada", "ningun", "ninguna", "ninguno", "no", "no hay"})
_DENIALS = frozenset({"ni", "no", "sin", "tampoco"})
_LINKING = frozenset(words("hay ay es era esta tiene de del el la los las nada muy tan mucho en"))
_CLAUSE_END = re.compile(r"[;!?]|[,.](?!\d)|\b(?:pero|sino|solo|solamente)\b")
_COMPASS = frozenset(map(sound, words("este oeste norte noreste noroeste sureste suroeste")))
_RANGE = re.compile(rf"(?<!\d)({NUMBER}) ?([a-z]+ )??(?:-|–|a|y|o) ?(?!\d/)({NUMBER})(.*)")
_ABOVE = re.compile(r"\b(?:mas|mayor|arriba|encima|pasa|pasan) (?:de|a|que)\b|>|\+|\b[oy] mas$")
_BELOW = re.compile(r"\b(?:menos|menor|debajo|abajo) (?:de|a|que)\b|<|\bno (?:llega|yega)n? a")
_NO_LIMIT = re.compile(r"\bmas o menos\b|\b(?:no|ni) (?:\w+ )?(?:mas|menos|mayor|pasan?)\b")
_HALF = re.compile(r"\bmedi[oa]\b")
_MEASURED = re.compile(r"\d|½|\bmedi[oa] \w")

_Measure = Callable[[str], float | None]


def is_nothing(text: str) -> bool:
    return " ".join(words(text)) in _NOTHING


def choose(reader: Reader, field: Field, text: str, menu: bool) -> list[str] | None:
    numbers = [word for word in words(text) if word not in ("y", "e")]
    ranged = any(option.bounds for option in field.options)
    if numbers and all(word.isdecimal() for word in numbers):
        sized = ranged and (not menu or len(numbers) > 1 or re.search("[<>+]", text))
        if not sized:
            indexes = [int(word) - 1 if len(word) < 9 else -1 for word in numbers]
            if all(0 <= index < len(field.options) for index in indexes):
                return [field.options[index].label for index in dict.fromkeys(indexes)]
            return None
    if exact := [option.label for option in field.options if fold(option.label) == fold(text)]:
        return exact
    if field.other and is_nothing(text):
        return []
    if ranged:
        return _by_size_or_name(_measure(reader, field), field.options, fold(text))
    return _named(field.options, text) + _others(field, text) or None


def _named(options: tuple[Option, ...], text: str) -> list[str]:
    """The options that the text names, leaving out those denied."""
    clauses = map(words, _CLAUSE_END.split(fold(text)))
    whole = words(text)
    return list(dict.fromkeys(label for said in clauses for label in _kept(options, said, whole)))


def _kept(options: tuple[Option, ...], said: list[str], whole: list[str]) -> Iterator[str]:
    found = _mentions(options, said, whole)
    after, denied = 0, False
    for span, label in found:
        before = said[after : span.start]
        telling = [word for word in before if word not in _LINKING]
        denied = (denied and before == ["o"]) or not _DENIALS.isdisjoint(before[-2:] + telling[-1:])
        after = span.stop
        # As in "pino no, roble".
        taken_back = said[after:] in (["no"], ["no", "hay"], ["no", "es"], ["tampoco"])
        if not (denied or taken_back):
            yield label


def _mentions(
    options: tuple[Option, ...], said: list[str], whole: list[str]
) -> list[tuple[range, str]]:
    """In order. Where two phrases overlap, the longer is meant."""
    phrases = [(words(name), option) for option in options for name in (option.label, *option.also)]
    taken: set[int] = set()
    found = []
    for phrase, option in sorted(phrases, key=lambda pair: -len(pair[0])):
        # A lone letter is a compass point only when it is the whole answer.
        if len("".join(phrase)) == 1 and whole != phrase:
            continue
        for start in range(len(said) - len(phrase) + 1):
            span = range(start, start + len(phrase))
            if taken.isdisjoint(span) and all(map(_same, said[start : span.stop], phrase)):
                taken.update(span)
                found.append((span, option.label))
    return sorted(found, key=lambda each: each[0].start)


def _same(said: str, wanted: str) -> bool:
    # One letter is all that tells east from west.
    if {sound(said), sound(wanted)} <= _COMPASS:
        return sound(said) == sound(wanted)
    return alike(said, wanted) or sound(said) in (sound(f"{wanted}s"), sound(f"{wanted}es"))


def _others(field: Field, text: str) -> list[str]:
    """What goes in the form's blank for "Otro"."""
    if not field.other:
        return []
    parts = (
        re.sub(r"(?i)^otr[oa]s?\b\W*", "", part.strip())
        for part in re.split(r"[,;]| y ", text)
        if not _mentions(field.options, words(part), words(part))
    )
    return [
        f"Otro: {part}"
        for part in parts
        if re.search(r"[^\W\d]{3}", part) and _DENIALS.isdisjoint(words(part)[:1])
    ]


def _measure(reader: Reader, field: Field) -> _Measure:
    """Reads a size in the unit that the options are written in."""
    units = {words(option.label)[-1] for option in field.options if option.bounds}
    if "ha" in units:
        return reader.read_area
    return reader.read_height if "m" in units else reader.read_number


def _by_size_or_name(measure: _Measure, options: tuple[Option, ...], text: str) -> list[str] | None:
    size = _size(measure, text)
    # "Medio" is an option, but "media manzana" is a size.
    if size is None or (size == 0.5 and not _MEASURED.search(text)):
        return _named(options, text) or None
    sized = _by_size([option for option in options if option.bounds], size, text)
    plain = tuple(
        Option(o.label, tuple(name for name in o.also if len(words(name)) < 3)) for o in options
    )
    named = _named(plain, re.sub(r"\d", "", _HALF.sub("", text)))
    # A name and a size that disagree are asked again.
    return [sized] if sized and set(named) <= {sized} else None


def _size(measure: _Measure, text: str) -> float | None:
    """The middle of a range, whose first end may leave its unit to the second."""
    if found := _RANGE.search(text):
        low, high = measure(f"{found[1]} {found[2] or found[4]}"), measure(found[3] + found[4])
        return None if low is None or high is None else (low + high) / 2
    return measure(text)


def _by_size(options: list[Option], size: float, text: str) -> str | None:
    text = _NO_LIMIT.sub("", text)
    if _ABOVE.search(text):
        fitting = [option for option in options if _written_ends(option)[1] > size]
    elif _BELOW.search(text):
        fitting = [option for option in reversed(options) if _written_ends(option)[0] < size]
    else:
        fitting = [option for option in options if option.bounds and size <= option.bounds[1]]
    return fitting[0].label if fitting else None


def _written_ends(option: Option) -> tuple[float, float]:
    """Bounds also take in the gaps between labels, yet "más de 2" is not "1-2 m"."""
    assert option.bounds
    low, high = option.bounds
    ends = [float(number) for number in re.findall(r"\d+(?:\.\d+)?", option.label)] or [low, high]
    return min(ends) if low else 0, max(ends) if high < inf else inf
