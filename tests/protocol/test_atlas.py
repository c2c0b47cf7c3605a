import pytest
from shapely import box

from protocol.atlas import Place
from protocol.geometry import Point, destination
from storage.geodata import load_atlas

REGION = ("Copán", "Lempira", "Ocotepeque")
GRACIAS = Point(14.5891, -88.5822)


@pytest.fixture(scope="module")
def atlas():
    return load_atlas(REGION)


@pytest.mark.parametrize(
    ("point", "name", "in_region"),
    [
        (GRACIAS, "Gracias", True),
        # The coarse outline puts this town in Sinuapa.
        (Point(14.437, -89.182), "Ocotepeque", True),
        (Point(14.767, -88.779), "Santa Rosa de Copán", True),
        (Point(14.082, -87.206), "Distrito Central", False),
    ],
)
def test_the_municipality_of_a_point(atlas, point, name, in_region):
    located = atlas.locate(point)
    assert (located.municipality.name, located.in_region) == (name, in_region)


@pytest.mark.parametrize("point", [Point(13.69, -89.22), Point(0, 0), Point(16.8, -87.5)])
def test_abroad_and_at_sea(atlas, point):
    located = atlas.locate(point)
    assert (located.municipality, located.in_region, located.landmark) == (None, False, None)
    assert not atlas.holds(point)


def test_no_gap_between_outlines_is_left_without_a_municipality(atlas):
    grid = [Point(14.45 + i / 50, -88.9 + j / 50) for i in range(20) for j in range(30)]
    assert all(map(atlas.municipality_at, grid))


def test_the_frontier_is_by_land(atlas):
    assert atlas.locate(Point(14.385, -89.21)).near_frontier
    assert not atlas.locate(GRACIAS).near_frontier
    assert not atlas.locate(Point(15.785, -86.79)).near_frontier


def test_names(atlas):
    assert {m.department for m in atlas.named("la union")[:2]} == {"Copán", "Lempira"}
    assert [m.department for m in atlas.named("LA UNIÓN", "copan")] == ["Copán"]
    assert atlas.named("La Unión", "Narnia") == atlas.named("Narnia") == []


def test_an_unknown_department_or_code_is_refused():
    with pytest.raises(ValueError, match="not a department"):
        load_atlas(["Narnia"])
    with pytest.raises(ValueError, match="no municipality"):
        load_atlas(REGION, outlines={"9999": box(0, 0, 1, 1)})


def test_a_point_is_described_from_the_nearest_name():
    hill = Place("Cerro Pelón", destination(GRACIAS, 60, 4), None, "local")
    atlas = load_atlas(REGION, [hill])
    landmark = atlas.locate(destination(hill.point, 225, 0.5)).landmark
    assert (landmark.name, landmark.direction) == (hill.name, "SO")
    assert landmark.km == pytest.approx(0.5)
    assert atlas.places[-1].municipality.name == "Gracias"


def test_an_imported_outline_is_trusted_over_a_shipped_one(atlas):
    (campa,) = atlas.named("La Campa")
    better = load_atlas(REGION, outlines={campa.code: box(-88.6, 14.57, -88.56, 14.61)})
    located = better.locate(GRACIAS)
    assert (located.municipality, located.neighbour.name) == (campa, "Gracias")
