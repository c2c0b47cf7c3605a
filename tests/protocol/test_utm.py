import pytest
from pyproj import Transformer

from protocol.geometry import Point, distance_km
from protocol.utm import from_utm, to_utm

WEST_AND_EAST = [Point(14.437, -89.182), Point(14.5891, -88.5822), Point(15.26, -83.77)]


def test_the_origin_of_the_zone():
    assert to_utm(Point(0, -87)) == (500_000, 0)


@pytest.mark.parametrize("point", WEST_AND_EAST)
def test_it_is_epsg_32616_and_round_trips(point):
    x, y = Transformer.from_crs(4326, 32616).transform(point.latitude, point.longitude)
    assert to_utm(point) == (round(x), round(y))
    assert distance_km(from_utm(*to_utm(point)), point) < 0.001


def test_the_same_figures_on_an_old_map_lie_200_m_to_the_north():
    x, y = to_utm(from_utm(329_500, 1_613_500, "NAD27"))
    assert (x - 329_500, y - 1_613_500) == pytest.approx((0, 200), abs=15)
