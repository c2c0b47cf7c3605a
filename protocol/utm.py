"""UTM zone 16N, the grid of Honduran maps and of the crews' GPS units."""

from functools import cache
from typing import Literal

from pyproj import Transformer

from protocol.geometry import Point

Datum = Literal["WGS84", "NAD27"]

# NAD27 is spelt out with its Central American shift (EPSG:1171). Asked by code, PROJ chooses a
# shift by itself, from the grids that happen to be installed, and may apply none.
_PIPELINES = {
    "WGS84": "+proj=pipeline +step +inv +proj=utm +zone=16 +ellps=WGS84",
    "NAD27": "+proj=pipeline +step +inv +proj=utm +zone=16 +ellps=clrk66"
    " +step +proj=cart +ellps=clrk66 +step +proj=helmert +x=0 +y=125 +z=194"
    " +step +inv +proj=cart +ellps=WGS84",
}


@cache
def _transformer(datum: Datum) -> Transformer:
    return Transformer.from_pipeline(_PIPELINES[datum])


def from_utm(x: float, y: float, datum: Datum = "WGS84") -> Point:
    longitude, latitude = _transformer(datum).transform(x, y)
    return Point(latitude, longitude)


def to_utm(point: Point) -> tuple[int, int]:
    """Easting and northing in metres, on WGS 84."""
    x, y = _transformer("WGS84").transform(point.longitude, point.latitude, direction="INVERSE")
    return round(x), round(y)
