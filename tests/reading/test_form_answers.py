import pytest

from protocol.forms import Field, Kind
from protocol.lifecycle import Milestone
from protocol.rif import FIELDS
from reading.form_answers import Area, is_nothing, read_answer, split_points
from tests.reading.tables import NOW, lines

POINTS = {field.key: field for field in FIELDS}


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("2", " El  Pinal\n", "El Pinal"),
        ("5", "mancha", Area(0.125, "Mancha")),
        ("5", "2 a 3 ha", Area(2.5, "2 - 3 ha")),
        ("5", "10 manzanas", Area(6.97)),
        ("5", "1 y 1/2 ha", Area(1.5)),
        ("5", "bastante", None),
        ("6", "ocote y encino", ["Pino", "Roble"]),
        ("6", "1, 4", ["Pino", "Pastos"]),
        ("6", "pino, no roble", ["Pino"]),
        ("6", "9", None),
        ("11", "oeste", "Oeste"),
        ("11", "este", "Este"),
        ("11", "norte o sur", None),
        ("15", "como 4 metros", "3-5 m"),
        ("15", "2", "1-2 m"),
        ("16", "muy alto", "Muy alto 50+ ha"),
    ],
)
def test_points_of_the_rif(reader, key, text, value):
    assert read_answer(reader, POINTS[key], text, NOW) == value


SIZES = """
    16 | 12 manzanas | Moderado 6-10 ha
    16 | 12 | Alto 10-50 ha
    16 | 60 mz | Alto 10-50 ha
    16 | media manzana | Bajo 0-5 ha
    16 | 40 tareas | Bajo 0-5 ha
    16 | 10 a 14 manzanas | Moderado 6-10 ha
    16 | mas de 5 ha | Moderado 6-10 ha
    16 | más de 10 manzanas | Moderado 6-10 ha
    16 | mas de 50 | Muy alto 50+ ha
    16 | 50+ | Muy alto 50+ ha
    16 | menos de 6 hectareas | Bajo 0-5 ha
    16 | medio | Moderado 6-10 ha
    16 | es medio | Moderado 6-10 ha
    16 | vajo | Bajo 0-5 ha
    16 | alto, unas 30 manzanas | Alto 10-50 ha
    16 | muy alto 50+ | Muy alto 50+ ha
    16 | alto, 2 manzanas | -
    16 | 12 metros | -
    15 | mas de 5 metros | 5-10 m
    15 | mas de 2 metros | 3-5 m
    15 | mas de diez metros | Más de 10 m
    15 | mas de 10 pies | 3-5 m
    15 | pasan de los 5 mts | 5-10 m
    15 | no mas de 5 metros | 3-5 m
    15 | no pasan de 10 metros | 5-10 m
    15 | mas o menos de 5 metros | 3-5 m
    15 | menos de 3 m | 1-2 m
    15 | menos de un metro | Menos de 1 m
    15 | no llegan a un metro | Menos de 1 m
    15 | 50 cm | Menos de 1 m
    15 | medio metro | Menos de 1 m
    15 | metro y medio | 1-2 m
    15 | 1 y 1/2 metros | 1-2 m
    15 | 6 pies | 1-2 m
    15 | de 50 cm a 2 m | 1-2 m
    15 | 5 a 10 metros | 5-10 m
    15 | 3 manzanas | -
"""


@pytest.mark.parametrize(("key", "text", "label"), [line.split(" | ") for line in lines(SIZES)])
@pytest.mark.parametrize("menu", [False, True])
def test_a_size_is_read_with_its_unit_and_its_limit(reader, key, text, label, menu):
    expected = None if label == "-" or (menu and text.isdecimal()) else label
    assert read_answer(reader, POINTS[key], text, NOW, menu=menu) == expected


@pytest.mark.parametrize("field", [f for f in FIELDS if f.kind in (Kind.ONE, Kind.MANY)])
def test_every_option_is_read_from_its_own_label(reader, field):
    for option in field.options:
        for name in (option.label, *option.also):
            assert read_answer(reader, field, name, NOW) in (option.label, [option.label])


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("6", "sin pino, roble", ["Roble"]),
        ("6", "sin pino\nroble", ["Roble"]),
        ("6", "no, pino", ["Pino"]),
        ("6", "pino no, roble", ["Roble"]),
        ("6", "no es de pino sino de roble", ["Roble"]),
        ("6", "no hay nada de pino. Roble", ["Roble"]),
        ("6", "sin pino ni roble, pastos", ["Pastos"]),
        ("6", "sin pino o roble", None),
        ("14", "no, hay viento fuerte", "Fuerte"),
        ("14", "no es muy fuerte", None),
        ("14", "suabe", "Bajo"),
        ("10", "la sima", "Cima"),
        ("11", "hoeste", "Oeste"),
    ],
)
def test_a_denial_keeps_to_its_own_option(reader, key, text, value):
    assert read_answer(reader, POINTS[key], text, NOW) == value


def test_after_a_menu_a_number_is_an_option(reader):
    assert read_answer(reader, POINTS["15"], "4", NOW, menu=True) == "5-10 m"


def test_the_blank_for_another_answer(reader):
    field = Field("x", Kind.MANY, POINTS["6"].options, other=True)
    assert read_answer(reader, field, "pino y café", NOW) == ["Pino", "Otro: café"]
    assert read_answer(reader, field, "ninguno", NOW) == []


def test_a_shared_place_is_not_picked(reader):
    assert read_answer(reader, POINTS["1"], "Erandique", NOW).place.name == "Erandique"
    assert read_answer(reader, POINTS["1"], "La Unión", NOW).place is None


@pytest.mark.parametrize(("text", "count"), [("ocho", 8), ("somos 12", 12), ("2.5", None)])
def test_a_count(reader, text, count):
    assert read_answer(reader, Field("x", Kind.COUNT), text, NOW) == count


@pytest.mark.parametrize("text", ["13:00 y 15:30", "liquidado 3:30 pm, controlado a la 1"])
def test_the_two_times(reader, text):
    assert read_answer(reader, Field("x", Kind.TIMES), text, NOW) == {
        Milestone.CONTROLLED: NOW.replace(hour=13),
        Milestone.EXTINGUISHED: NOW.replace(hour=15, minute=30),
    }


def test_a_numbered_list():
    text = "5: 10 manzanas\npunto 6 pino\n7. [Combustible]\n99 nada\nsaludos"
    assert split_points(text, POINTS) == ({"5": "10 manzanas", "6": "pino"}, ["99 nada", "saludos"])


def test_nothing():
    assert is_nothing("N/A")
    assert not is_nothing("no sé")
