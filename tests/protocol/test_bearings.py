import pytest

from protocol.bearings import Sighting, along, cross
from protocol.geometry import Point, bearing, destination, distance_km

FIRE = Point(14.5891, -88.5822)


def tower(direction, km=10, error=0):
    origin = destination(FIRE, direction, km)
    return Sighting(origin, (bearing(origin, FIRE) + error) % 360)


@pytest.mark.parametrize(("a", "b"), [(270, 180), (180, 270), (350, 20), (0, 160), (95, 200)])
def test_two_bearings_cross_on_the_fire(a, b):
    assert distance_km(cross([tower(a), tower(b, km=17)]).point, FIRE) < 0.02


@pytest.mark.parametrize(
    "sightings",
    [
        pytest.param([], id="none"),
        pytest.param([tower(0), tower(0, error=40)], id="one tower"),
        pytest.param([tower(0), tower(5)], id="nearly parallel"),
        pytest.param([tower(0), tower(180)], id="face to face"),
        pytest.param([tower(0, error=180), tower(90, error=180)], id="diverging"),
        pytest.param([tower(0), tower(90, error=180)], id="behind one"),
        pytest.param([tower(0, km=80), tower(90)], id="out of sight"),
    ],
)
def test_no_crossing(sightings):
    assert cross(sightings) is None


def test_the_radius_covers_a_compass_error_and_grows_at_a_narrow_angle():
    fix = cross([tower(0, error=1.5), tower(90, error=-1.5)])
    assert distance_km(fix.point, FIRE) < fix.radius_km < cross([tower(0), tower(20)]).radius_km


def test_a_tower_may_correct_itself():
    assert distance_km(cross([tower(0, error=30), tower(90), tower(0)]).point, FIRE) < 0.02


def test_a_third_tower_that_disagrees_widens_the_radius():
    agreed, disputed = (cross([tower(0), tower(90), tower(225, error=e)]) for e in (0, 20))
    assert disputed.radius_km > 2 * agreed.radius_km


def test_one_bearing_with_a_distance():
    fix = along(Sighting(FIRE, 90, 5))
    assert (bearing(FIRE, fix.point), distance_km(FIRE, fix.point)) == pytest.approx((90, 5))
    assert fix.radius_km == pytest.approx(1.5, abs=0.1)


@pytest.mark.parametrize("km", [None, 0, -1, 51])
def test_no_believable_distance(km):
    assert along(Sighting(FIRE, 90, km)) is None
