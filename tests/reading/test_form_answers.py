import pytest

from protocol.forms import Field, Kind
from protocol.lifecycle import Milestone
from protocol.rif import FIELDS
from reading.form_answers import Area, is_nothing, read_answer, split_points
from tests.reading.tables import NOW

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
