"""Written positions: degrees in any notation, UTM, and map links. No link is ever opened."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from urllib.parse import unquote_plus

from protocol.geometry import Point
from protocol.utm import Datum, from_utm

# These ranges do not overlap, which is what makes it safe to repair swapped axes and a lost sign.
_NORTH = (12.0, 18.0)
_WEST = (82.0, 91.0)

_LINK = re.compile(r"(?:https?://|www\.|geo:|\b(?:maps\.|goo\.gl/|waze\.com/))\S+", re.I)
_DEGREES = r"(-?\d{1,3}\.\d{1,20})"
# Most telling first: after "@" comes only the middle of the map that was on the screen.
_IN_LINK = [
    re.compile(pattern)
    for pattern in (
        rf"!3d{_DEGREES}!4d{_DEGREES}",
        rf"[?&]m?lat={_DEGREES}&m?(?:lon|lng)={_DEGREES}",
        rf"[?&](?:q|query|destination|daddr|coordinate)=(?:loc:)? ?{_DEGREES}, *{_DEGREES}",
        rf"/(?:place|search)/{_DEGREES}, *{_DEGREES}",
        rf"(?<![\d.-]){_DEGREES}(?:, *|[/~]){_DEGREES}",
    )
]
_NAD27 = re.compile(r"\bnad[ _-]?(?:19)?27\b", re.I)
_LABELS = re.compile(
    r"\b(?:nad[ _-]?(?:19)?27|wgs[ _-]?84)\b|(?:(?<=utm)|(?<=utm )|(?<=zona ))16\b"
    r"|\b16 ?[npq]\b(?=\W{0,4}(?:[xe]\W{0,3})?\d{3})",
    re.I,
)
_METRES = re.compile(
    r"(?<!\d)(?<!\d\.)(\d{6,7}|[1-9]\d\d[,.]\d{3}|1[,.]\d{3}[,.]\d{3}"
    r"|1 \d{3} \d{3}|[1-9]\d\d \d{3})"
    r"(?:[.,]\d{1,4})?(?!\d)"
)
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_SIGNS = r"[\s,;:=/|()\[\]°º˚*'\"′″’”´`‘“.+−–_-]"
_AXIS_WORDS = (
    "latitud|longitud|lat|long|lon|lng|norte|oeste|este|sur|grados|minutos?|segundos?|min|seg"
    "|coordenadas?|menos|con|coma|utm|en|mts|me|mn|[nsewoxym]"
)
_GLUE = re.compile(rf"(?:{_SIGNS}|(?:{_AXIS_WORDS})(?![a-z])){{0,30}}", re.I)
_DEGREE_MARK = re.compile(r"\s*(?:[°º˚]|grados)", re.I)
_WITHIN_AXIS = re.compile(r"(?:[\s°º˚*:'′’´`‘-]|grados|minutos?|min|con|y){1,12}", re.I)
_TRAILING = re.compile(r"(?:\s?(?:[°º˚'\"′″’”´]|grados|minutos?|segundos?))*(?:\s?[NWO]\b)?", re.I)
_HEMISPHERE = re.compile(r"(?<![a-z])(?:[nsewo]|lat\w*|lon\w*|norte|oeste)(?![a-z])", re.I)
_SHAPES = ((3, 3), (3, 2), (2, 3), (2, 2), (1, 1))

_Candidate = tuple[Point | None, tuple[int, int]]


@dataclass(frozen=True)
class Coordinates:
    point: Point | None
    stray: bool
    spans: list[tuple[int, int]]
    """The characters that hold positions and links, whose numbers mean nothing else."""


def find_coordinates(text: str, in_honduras: Callable[[Point], bool]) -> Coordinates:
    links = list(_LINK.finditer(text))
    spans = [match.span() for match in (*links, *_LABELS.finditer(text))]
    bare = _LABELS.sub(_blank, _LINK.sub(_blank, text))
    written = [*_grid(bare, "NAD27" if _NAD27.search(text) else "WGS84"), *_angles(bare)]
    spans += [span for _, span in written]
    points = [point for point, _ in written]
    for link in links:
        points += _linked(unquote_plus(link[0]))
    point = next((point for point in points if point and in_honduras(point)), None)
    return Coordinates(point, bool(points) and point is None, spans)


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _linked(link: str) -> list[Point | None]:
    for pattern in _IN_LINK:
        if pattern is _IN_LINK[-1] and "°" in link and (found := list(_angles(link))):
            return [found[0][0]]
        if match := pattern.search(link):
            return [_repaired(float(match[1]), float(match[2]))]
    return []


def _repaired(first: float, second: float) -> Point | None:
    north, west = sorted((abs(first), abs(second)))
    if _NORTH[0] <= north <= _NORTH[1] and _WEST[0] <= west <= _WEST[1]:
        return Point(north, -west)
    return None


def _grid(text: str, datum: Datum) -> Iterator[_Candidate]:
    for a, b in pairwise(_METRES.finditer(text)):
        if not _GLUE.fullmatch(text, a.end(), b.start()):
            continue
        x, y = sorted(int(re.sub(r"\D", "", each[1])) for each in (a, b))
        if 100_000 <= x < 1_000_000 and 1_300_000 <= y <= 2_000_000:
            yield from_utm(x, y, datum), (a.start(), b.end())
        elif x >= 100_000:
            yield None, (a.start(), b.end())


def _angles(text: str) -> Iterator[_Candidate]:
    numbers = list(_NUMBER.finditer(text))
    index = 0
    while index < len(numbers) - 1:
        step = 1
        for first, second in _SHAPES:
            run = numbers[index : index + first + second]
            if len(run) == first + second and (found := _pair(text, run[:first], run[first:])):
                yield found
                step = len(run)
                break
        index += step


def _pair(text: str, a: list[re.Match[str]], b: list[re.Match[str]]) -> _Candidate | None:
    if (first := _angle(text, a)) is None or (second := _angle(text, b)) is None:
        return None
    between = text[a[-1].end() : b[0].start()]
    if not _GLUE.fullmatch(between):
        return None
    marked = all(_DEGREE_MARK.match(text, axis[0].end()) for axis in (a, b))
    named = bool(_HEMISPHERE.search(between))
    decimals = min(len(axis[-1][0].replace(",", ".").partition(".")[2]) for axis in (a, b))
    point = _repaired(first, second)
    if len(a) == 1:
        signed = between.endswith(("-", "−")) and len(between) > 1
        sure = decimals >= 4 or (decimals >= 2 and (signed or named or marked))
        likely = decimals >= 1
    else:
        sure = marked
        likely = len(a) == len(b) and (named or decimals > 0 or len(a) == 3)
    if not (sure or (likely and point)):
        return None
    trailing = _TRAILING.match(text, b[-1].end())
    return point, (a[0].start(), trailing.end() if trailing else b[-1].end())


def _angle(text: str, parts: list[re.Match[str]]) -> float | None:
    """Degrees, then minutes and seconds if any. Only the last part may have decimals."""
    for part, following in pairwise(parts):
        if not part[0].isdecimal() or not _WITHIN_AXIS.fullmatch(
            text, part.end(), following.start()
        ):
            return None
    degrees, *smaller = (float(part[0].replace(",", ".")) for part in parts)
    if degrees > 180 or any(part >= 60 for part in smaller):
        return None
    return degrees + sum(part / 60**order for order, part in enumerate(smaller, 1))
