import pytest

from reading.understood import as_json
from storage.geodata import load_vocabulary
from tests.reading.tables import ZONE, rows

WORDS = [
    (" ".join(phrase), command.intent)
    for command in load_vocabulary().commands.values()
    for phrase in command.phrases
]
INCIDENTS = """
    controlado 1 | 1
    controlado #12 | 12
    controlado 2026-0007 | 7
    controlado el 4 | 4
    liquidado incendio 3 | 3
    liquidado 4 ha | -
    llegada 8 personas | -
    llegada 2 8 personas | 2
    contenido 14:30 | -
    ya llegamos al incendio 5 | 5
    el 6 ya esta controlado | 6
    despachar 1 bomberos gracias | 1
    hay fuego en el km 12 | -
"""


@pytest.mark.parametrize(("word", "intent"), WORDS)
def test_every_command_in_any_case_and_with_a_slash(read, word, intent):
    for text in (word, word.upper(), f"/{word.replace(' ', '_')}", f"/{word}@croiif_bot"):
        assert (read(text).intent, read(text).explicit) == (intent, True), text


@pytest.mark.parametrize(("text", "serial"), rows(INCIDENTS, int))
def test_the_incident(read, text, serial):
    assert read(text).incident == serial


@pytest.mark.parametrize(
    ("text", "facts"),
    [
        ("validar A1 2.5 ha", {"reports": ("A1",), "hectares": 2.5}),
        ("validar a-12", {"reports": ("A12",)}),
        ("descartar A1 Quema autorizada", {"intent": "descartar", "rest": "Quema autorizada"}),
        ("unir A2 1", {"reports": ("A2",), "incident": 1}),
        ("rif 2025-0031", {"incident": 31, "year": 2025}),
        ("mando 1 Luis Pineda", {"incident": 1, "rest": "Luis Pineda"}),
        ("bitácora 1: ya está controlado", {"intent": "bitacora", "rest": "ya está controlado"}),
        ("ronda 1 300 m", {"firebreak_metres": 300}),
        (
            "salida 1 8 personas camioneta 40 min",
            {"incident": 1, "people": 8, "transport": "camioneta", "eta_minutes": 40},
        ),
    ],
)
def test_what_follows_the_word(read, text, facts):
    assert {name: getattr(read(text), name) for name in facts} == facts


@pytest.mark.parametrize(
    "text", ["baja por la quebrada", "mando la foto", "par de horas", "alta la llama"]
)
def test_an_everyday_sentence_is_no_command(read, text):
    assert not read(text).explicit


def test_as_json(read):
    reading = read("liquidado 3 a las 2:15 pm 4 ha 12 personas 14.5891, -88.5822")
    assert as_json(reading, ZONE) == {
        "intent": "liquidado",
        "incident": 3,
        "municipality": "Gracias",
        "department": "Lempira",
        "latitude": 14.5891,
        "longitude": -88.5822,
        "hectares": 4,
        "people": 12,
        "time": "2026-03-18T14:15:00-06:00",
        "bearing": None,
        "alarm": None,
    }


def test_as_json_guesses_nothing(read):
    assert set(as_json(read(""), ZONE).values()) == {None}
    assert as_json(read("humo en Erandique"), ZONE)["latitude"] is None
