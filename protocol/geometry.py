"""Points on the ground, and the distances and bearings between them."""

from dataclasses import dataclass

from pyproj import Geod

_EARTH = Geod(ellps="WGS84")


@dataclass(frozen=True)
class Point:
    latitude: float
    longitude: float

    @property
    def on_earth(self) -> bool:
        return abs(self.latitude) <= 90 and abs(self.longitude) <= 180


def distance_km(a: Point, b: Point) -> float:
    metres: float = _EARTH.inv(a.longitude, a.latitude, b.longitude, b.latitude)[2]
    return metres / 1000


def bearing(origin: Point, target: Point) -> float:
    """Degrees clockwise from true north."""
    azimuth: float = _EARTH.inv(
        origin.longitude, origin.latitude, target.longitude, target.latitude
    )[0]
    return azimuth % 360


def destination(origin: Point, degrees: float, km: float) -> Point:
    longitude, latitude, _ = _EARTH.fwd(origin.longitude, origin.latitude, degrees, km * 1000)
    return Point(latitude, longitude)
