"""From the bearings that lookouts take to a position, and how far off it may be."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from protocol.geometry import Point, bearing, destination, distance_km

BEARING_ERROR = math.radians(2)
"""What a hand compass aimed at a drifting column is good to."""
DISTANCE_ERROR = 0.3
"""The share by which a distance judged by eye may be wrong."""
MIN_ANGLE = math.radians(10)
MIN_BASELINE_KM = 0.2
MAX_RANGE_KM = 50.0
MIN_RADIUS_KM = 0.1


@dataclass(frozen=True)
class Sighting:
    origin: Point
    bearing: float
    """Degrees clockwise from true north."""
    distance_km: float | None = None


@dataclass(frozen=True)
class Fix:
    point: Point
    radius_km: float


def along(sighting: Sighting) -> Fix | None:
    """Where one lookout puts the smoke, if they gave a believable distance."""
    km = sighting.distance_km
    if km is None or not 0 < km <= MAX_RANGE_KM:
        return None
    radius = km * math.hypot(DISTANCE_ERROR, BEARING_ERROR)
    return Fix(destination(sighting.origin, sighting.bearing, km), max(radius, MIN_RADIUS_KM))


def cross(sightings: Iterable[Sighting]) -> Fix | None:
    """Where the lines of sight meet. Of several from one tower, the last one counts.

    Every pair that crosses gives a fix. They are averaged, the sharper ones weighing more, and
    the radius grows with their disagreement, so that a lookout watching other smoke shows.
    """
    pairs = combinations(_last_of_each_tower(sightings), 2)
    fixes = [fix for a, b in pairs if (fix := _cross_pair(a, b))]
    if not fixes:
        return None
    point = Point(
        _mean([fix.point.latitude for fix in fixes], fixes),
        _mean([fix.point.longitude for fix in fixes], fixes),
    )
    spread = math.sqrt(_mean([distance_km(point, fix.point) ** 2 for fix in fixes], fixes))
    return Fix(point, min(fix.radius_km for fix in fixes) + spread)


def _last_of_each_tower(sightings: Iterable[Sighting]) -> list[Sighting]:
    kept: list[Sighting] = []
    for sighting in sightings:
        kept = [k for k in kept if distance_km(k.origin, sighting.origin) >= MIN_BASELINE_KM]
        kept.append(sighting)
    return kept


def _mean(values: Sequence[float], fixes: Sequence[Fix]) -> float:
    weights = [fix.radius_km**-2 for fix in fixes]
    return sum(v * w for v, w in zip(values, weights, strict=True)) / sum(weights)


def _cross_pair(a: Sighting, b: Sighting) -> Fix | None:
    # The triangle of the two towers and the smoke, solved by the law of sines.
    at_a = math.radians(a.bearing - bearing(a.origin, b.origin))
    at_b = math.radians(bearing(b.origin, a.origin) - b.bearing)
    sine = math.sin(at_a + at_b)
    if not abs(sine) >= math.sin(MIN_ANGLE):
        return None
    baseline = distance_km(a.origin, b.origin)
    from_a, from_b = baseline * math.sin(at_b) / sine, baseline * math.sin(at_a) / sine
    if not (0 < from_a <= MAX_RANGE_KM and 0 < from_b <= MAX_RANGE_KM):
        return None
    radius = math.hypot(from_a, from_b) * BEARING_ERROR / abs(sine)
    return Fix(destination(a.origin, a.bearing, from_a), max(radius, MIN_RADIUS_KM))
