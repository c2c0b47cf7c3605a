import pytest

from protocol.atlas import Place
from protocol.geometry import Point, distance_km
from reading.reader import Reader
from storage.geodata import load_atlas
from tests.reading.tables import NOW, REGION, ZONE, lines, rows

MUNICIPALITIES = """
    fuego en erandike | Erandique
    humo por gualsinse | Gualcince
    insendio en sensenti | Sensenti
    ay fuego en cucullagua | Cucuyagua
    quema en balladolid | Valladolid
    incendio en sta rosa | Santa Rosa de Copán
    fuego en copan ruinas | Copán Ruinas
    humo en belen gualcho | Belén Gualcho
    incendio en colohete | San Manuel Colohete
    fuego en lepaerra | Lepaera
    hay fuego en gracias | Gracias
    hay fuego en Virginia gracias | Virginia
    x la iguala se mira umo | La Iguala
    incendio cerca de La Entrada | Nueva Arcadia
    fuego en la union copan | La Unión
    fuego en san marcos ocotepeque | San Marcos
    soy de Corquín y veo humo en Talgua | Talgua
    HUMO EN SINUAPA | Sinuapa
    incendio en siguatepeque | Siguatepeque
    hay fuego gracias | -
    gracias a dios ya se apago | -
    soy Mercedes y veo humo | -
    hay fuego en la entrada de la finca | -
    seguimos en la labor de extincion | -
    fuego en la union | -
    humo en concepcion | -
    fuego entre Tambla y Tomalá | -
"""
GRACIAS = Point(14.5891, -88.5822)
NOTATIONS = """
    14.5891, -88.5822
    14.5891 88.5822
    -88.5822, 14.5891
    14,5891 -88,5822
    lat 14.5891 lon -88.5822
    14.5891N 88.5822W
    N14.5891 O88.5822
    14°35'20.8"N 88°34'55.9"W
    14 35 20.8 N 88 34 55.9 O
    N 14°35.346' W 88°34.932'
    https://maps.google.com/?q=14.5891,-88.5822
    https://www.google.com/maps/@14.5891,-88.5822,15z
    https://www.google.com/maps/place/x/@14.7,-88.7,9z/data=!3d14.5891!4d-88.5822
    https://www.openstreetmap.org/?mlat=14.5891&mlon=-88.5822
    https://waze.com/ul?ll=14.5891%2C-88.5822
    geo:14.5891,-88.5822
"""


@pytest.mark.parametrize(("text", "name"), rows(MUNICIPALITIES))
def test_the_municipality(read, text, name):
    municipality = read(text).municipality
    assert (municipality and municipality.name) == name


def test_a_shared_name_is_a_choice_with_the_region_first(reader):
    departments = [place.municipality.department for place in reader.read_place("la union")]
    assert set(departments[:2]) == {"Copán", "Lempira"}


def test_a_municipality_and_a_village_of_its_name_are_a_choice(read):
    assert [place.kind for place in read("fuego en Mercedes").places] == ["municipality", "village"]


def test_every_municipality_of_the_region_is_found_with_its_department(reader, read):
    own = [m for m in reader.atlas.municipalities if m.department in REGION]
    assert [m for m in own if read(f"humo en {m.name}, {m.department}").municipality != m] == []


def test_a_centres_own_name(reader):
    hill = Place("Cerro Chilincoco", GRACIAS, None, "local")
    own = Reader(load_atlas(REGION, [hill]), reader.vocabulary, ZONE)
    reading = own.read("fuego en el serro chilincoco", NOW)
    assert [place.name for place in reading.places] == [hill.name]
    assert reading.municipality.name == "Gracias"


@pytest.mark.parametrize("written", lines(NOTATIONS))
def test_coordinates(read, written):
    reading = read(f"hay fuego en {written} como 2 ha")
    assert distance_km(reading.point, GRACIAS) < 0.01
    assert (reading.hectares, reading.bearing, reading.incident) == (2, None, None)


def test_nad27_only_when_stated(reader):
    modern, old = (reader.read_point(f"16P 329500 1613500 {datum}") for datum in ("", "NAD27"))
    assert 0.15 < distance_km(modern, old) < 0.25


@pytest.mark.parametrize("text", ["40.4168, -3.7038", "13.6929, -89.2182"])
def test_a_point_abroad_is_queried(read, text):
    assert (read(text).point, read(text).stray_coordinates) == (None, True)


@pytest.mark.parametrize("text", ["https://maps.app.goo.gl/abc123", "14 personas 88 litros"])
def test_no_coordinates(read, text):
    assert (read(text).point, read(text).stray_coordinates) == (None, False)


@pytest.mark.parametrize(
    "text",
    [
        "hay un incendio y yo con miedo",
        "hay fuego igual a ayer",
        "veo el humo y lloro",
        "dice mi tio que hay fuego en el pinar, yo estoy en San Pedro Sula",
        "vivo en Corquín y me contaron que hay un incendio",
    ],
)
def test_no_place_is_invented(read, text):
    assert (read(text).places, read(text).municipality) == ((), None)


@pytest.mark.parametrize("text", ["ok, gracias", "en el cerro, gracias", "no es en Lepaera"])
def test_thanks_and_denials_answer_no_where(reader, text):
    assert reader.read_place(text) == ()


@pytest.mark.parametrize(
    ("text", "village", "municipality"),
    [
        ("hay fuego en El Zapotillo", "El Zapotillo", None),
        ("hay fuego en el zapotillo lepaera", "el zapotillo", "Lepaera"),
        ("incendio en la aldea las crucitas de corquin", "las crucitas", "Corquín"),
        ("hay humo en Mejocote, Gracias", "Mejocote", "Gracias"),
        ("hay fuego en la parte alta de Lepaera", None, "Lepaera"),
        ("fuego en la finca de Pedro López en Talgua", None, "Talgua"),
        ("hay fuego en mi comunidad vengan", None, None),
    ],
)
def test_a_village_is_kept_as_written(reader, text, village, municipality):
    where = reader.read_whereabouts(text)
    assert (where.written, where.places[0].name if where.places else None) == (
        village,
        municipality,
    )
