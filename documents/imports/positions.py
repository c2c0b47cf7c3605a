"""Two cells to a point in Honduras: degrees in any notation, or UTM 16N."""

import re
from contextlib import suppress

from documents.imports.cells import Cell, as_text
from documents.imports.faults import BadValueError
from documents.imports.values import may_be_thousands, read_number
from protocol.geometry import Point
from protocol.utm import from_utm

# Honduras with its islands and a strip across each border. No two of these ranges overlap, which
# is what makes it safe to repair swapped axes and a missing sign.
_NORTH = (12.5, 17.6)
_WEST = (82.0, 90.0)
_EASTING = (100_000, 1_000_000)
_NORTHING = (1_350_000, 2_000_000)

_FIGURE = r"(\d+(?:[.,]\d+)?)"
_SEXAGESIMAL = re.compile(
    rf"(-?)\s*{_FIGURE}(?:[°º˚:\s]+(?:{_FIGURE}(?:['′’´:\s]+(?:{_FIGURE}[\"″”'′’´\s]*)?)?)?)?"
)
_LETTERS = re.compile(r"^([NWOE])\s*|\s*m?\s*([NWOE]?)$", re.IGNORECASE)
_UTM_ZONE = re.compile(r"^(?:utm\s*)?(?:16\s*[NPQ]\b)?\s*", re.IGNORECASE)
_BETWEEN_AXES = (r"\s*[;/]\s*", r",\s+", r"\s+", r",", r"(?<=[NWO])\s*,?\s*(?=\d)")


def read_point(latitude: Cell, longitude: Cell) -> tuple[Point, bool]:
    """The point, and whether its axes or its sign had to be put right."""
    first, second = _axis(latitude), _axis(longitude)
    for north, east in ((first, second), (second, first)):
        if in_honduras(point := Point(north, -abs(east))):
            return point, (north, -abs(east)) != (first, second)
        if is_utm(east, north) and in_honduras(point := from_utm(east, north)):
            return point, False
    raise BadValueError("outside_honduras")


def split_axes(cell: Cell) -> list[str]:
    text = _UTM_ZONE.sub("", as_text(cell).strip("()[] ")[:100])
    for mark in _BETWEEN_AXES:
        if len(axes := re.split(mark, text)) == 2:
            return axes
    raise BadValueError("not_a_position")


def in_honduras(point: Point) -> bool:
    return _NORTH[0] <= point.latitude <= _NORTH[1] and _WEST[0] <= -point.longitude <= _WEST[1]


def is_utm(x: float, y: float) -> bool:
    return _EASTING[0] <= x <= _EASTING[1] and _NORTHING[0] <= y <= _NORTHING[1]


def _axis(cell: Cell) -> float:
    with suppress(BadValueError):
        return _figure(cell)
    text = as_text(cell)[:100].replace("−", "-")
    sign = -1 if re.search("[WO]", text, re.IGNORECASE) else 1
    text = _LETTERS.sub("", text)
    if found := _SEXAGESIMAL.fullmatch(text):
        degrees, minutes, seconds = (read_number(part or 0) for part in found.groups()[1:])
        if degrees <= 180 and minutes < 60 and seconds < 60:
            return (-1 if found[1] else sign) * (degrees + minutes / 60 + seconds / 3600)
    try:
        return _figure(text)
    except BadValueError:
        raise BadValueError("not_a_position") from None


def _figure(cell: Cell) -> float:
    number = read_number(cell)
    # No angle here reaches 100, so "325,400" is an easting.
    return round(number * 1000) if number >= 100 and may_be_thousands(cell) else number
