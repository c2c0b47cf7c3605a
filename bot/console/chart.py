"""The map, as shapes in a flat plane whose unit is 100 m. It needs no tiles and no internet."""

from dataclasses import dataclass
from functools import lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from actions.centre import Map
from protocol.geometry import Point

# Units in a degree at 14.5° N. Across Honduras the scale is off by 1% at most.
_ACROSS, _DOWN = 1078, 1106
_WEST, _NORTH = -90, 17
_MARGIN = 60


def xy(point: Point) -> tuple[float, float]:
    x, y = (point.longitude - _WEST) * _ACROSS, (_NORTH - point.latitude) * _DOWN
    return round(x, 1), round(y, 1)


def plane() -> str:
    """What the page needs to turn a tap back into coordinates."""
    return f"{_WEST} {_NORTH} {_ACROSS} {_DOWN}"


def around(point: Point, km: float) -> str:
    x, y = xy(point)
    return f"{x - km * 10:.0f} {y - km * 10:.0f} {km * 20:.0f} {km * 20:.0f}"


@dataclass(frozen=True)
class Shape:
    name: str
    kind: str
    path: str


@dataclass(frozen=True)
class Ground:
    box: str
    shapes: list[Shape]
    names: list[tuple[str, str, Point]]
    """Text, kind and position."""


@lru_cache(maxsize=1)
def ground(map: Map) -> Ground:
    atlas = map.reader.atlas
    outlines = {atlas.by_code(code): outline for code, outline in atlas.outlines.items()}
    # Grown and shrunk again, which closes the gaps between coarse outlines.
    departments = {
        name: shapely.union_all(
            [o.buffer(0.002, 1) for m, o in outlines.items() if m.department == name]
        ).buffer(-0.002, join_style="mitre")
        for name in atlas.departments
    }
    inside = [m for m in atlas.municipalities if m.department in atlas.region]
    shapes = [
        Shape(name, "beyond", _path(outline, 0.005))
        for name, outline in departments.items()
        if name not in atlas.region
    ]
    shapes += [
        Shape(f"{m.name}, {m.department}", "municipality", _path(outlines[m], 0.001))
        for m in inside
        if m in outlines
    ]
    shapes += [Shape(area.name, "zone", _path(area.outline, 0.001)) for area in map.areas]
    shapes += [Shape(name, "department", _path(departments[name], 0.001)) for name in atlas.region]
    names = [(m.name, "town", m.centre) for m in inside]
    for name, outline in departments.items():
        middle = outline.centroid
        names.append((name, "region", Point(middle.y, middle.x)))
    west, south, east, north = shapely.total_bounds([departments[name] for name in atlas.region])
    (left, top), (right, bottom) = xy(Point(north, west)), xy(Point(south, east))
    box = left - _MARGIN, top - _MARGIN, right - left + 2 * _MARGIN, bottom - top + 2 * _MARGIN
    return Ground(" ".join(f"{side:.0f}" for side in box), shapes, names)


def _path(outline: BaseGeometry, tolerance: float) -> str:
    parts = shapely.get_parts(outline.simplify(tolerance))
    rings = [part.exterior.coords for part in parts if isinstance(part, shapely.Polygon)]
    return "".join(
        "M" + " ".join("{:.0f},{:.0f}".format(*xy(Point(c[1], c[0]))) for c in ring) + "Z"
        for ring in rings
    )
