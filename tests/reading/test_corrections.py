import pytest

from reading.facts import Correction
from tests.reading.tables import NOW


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("perdon son 4 no 40", Correction("4", None, "40", 4, 40)),
        ("son 4 no 40 hectareas", Correction("4 hectareas", "area", "40 hectareas", 4, 40)),
        ("corrijo son 150", Correction("150", new=150)),
        ("corrijo azimut 150", Correction("azimut 150", "bearing", new=150)),
        ("me equivoque eran 7", Correction("7", new=7)),
        ("eran siete, me ekivoke", Correction("siete", new=7)),
        ("no son 8 somos 6", Correction("somos 6", "people", "8", 6, 8)),
        ("puse 40 pero son 4", Correction("4", None, "40", 4, 40)),
        ("6 personas en vez de 8", Correction("6 personas", "people", "8", 6, 8)),
        ("fue a las 3 no a las 2", Correction("a las 3", "time", "a las 2", 3, 2)),
        ("me equivoque, llegamos a las 9:30", Correction("a las 9:30", "time")),
        ("perdon 40 minutos", Correction("40 minutos", "minutes", new=40)),
        ("perdon, es en Talgua", Correction("Talgua", "place")),
        ("no, es en Talgua", Correction("Talgua", "place")),
        ("no es en Lepaera es en Talgua", Correction("Talgua", "place", "Lepaera")),
        ("no es Lepaera sino Talgua", Correction("Talgua", "place", "Lepaera")),
        ("es en talgua no en lepaera", Correction("talgua", "place", "lepaera")),
        ("disculpe es en El Chiflador", Correction("El Chiflador", "place")),
        ("perdon el fuego es en Talgua, gracias", Correction("Talgua", "place")),
        ("4*", Correction("4", new=4)),
        ("*Talgua", Correction("Talgua", "place")),
        ("quise decir manzanas", Correction("manzanas", "area")),
        ("son 4 manzanas no hectareas", Correction("4 manzanas", "area", "hectareas", 4)),
    ],
)
def test_a_correction_gives_the_right_value(reader, text, expected):
    assert reader.read_correction(text, NOW) == expected


@pytest.mark.parametrize(
    "text",
    [
        "perdon por la hora, hay fuego en Talgua",
        "disculpe hay un incendio en Talgua",
        "perdon",
        "no",
        "no es en Talgua",
        "no son 8",
        "somos 8 no hay heridos",
        "somos 8, no tenemos 2 bombas",
        "llegamos a las 3 no tenemos agua",
        "me equivoque de camino",
        "son 4 o no son 4?",
        "*controlado 1*",
        "no, gracias",
        "perdon, gracias",
        "es en Talgua",
        "son 4",
    ],
)
def test_other_messages_correct_nothing(reader, text):
    assert reader.read_correction(text, NOW) is None
