from datetime import UTC, datetime

import pytest

from protocol.text import as_typed
from tests.reading.tables import NOW, ZONE, rows

AREAS = """
    como 3 ectareas | 3
    2,5 has | 2.5
    2.5ha | 2.5
    1,200 hectareas | 1200
    media hectarea | 0.5
    hectarea y media | 1.5
    dos hectareas y media | 2.5
    1 1/2 ha | 1.5
    3/4 de hectarea | 0.75
    un cuarto de manzana | 0.174
    unas dies mansanas | 6.97
    5mz | 3.485
    manzana y media | 1.046
    treinta y cinco hectarias | 35
    siento veinte hectareas | 120
    beinte manzanas | 13.94
    5000 m2 | 0.5
    2 ha de pino y 3 ha de pasto | 5
    aviso 2 ha cambiado el viento | -
    se quemo bastante | -
"""
PEOPLE = """
    somos ocho | 8
    vamos 6 | 6
    vamos 5 del icf y 8 del ejercito | 13
    llegamos dose elementos | 12
    8 bomberos y 4 soldados | 12
    12 personas, 4 bomberos | 12
    llegamos con quinse hombres | 15
    una docena de voluntarios | 12
    somos 8 y ocupamos 10 mas | 10
    llegada 1 9 | 9
    recursos 1 37 combatientes | 37
    veintidos combatientes | 22
    salimos con 2 carros | -
    llamen al 9988-7766 | -
"""
BEARINGS = """
    humo a 105 grados | 105
    humo a 45° | 45
    asimut 270 | 270
    columna rumbo 12 a 3 km | 12
    humo a doscientos diez grados | 210
    humo N 30 O | 330
    humo a 360 grados | 0
    humo a 400 grados | -
    estamos a 35 grados de calor | -
    pendiente de 40 grados | -
"""
TIMES = """
    controlado a las 14:30 | 18 14:30
    controlado a las 2 y media | 18 14:30
    controlado alas 3 | 18 15:00
    controlado a las tres y cuarto | 18 15:15
    controlado a la una | 18 13:00
    controlado a las 5 | 18 05:00
    controlado a las 5 de la tarde | 17 17:00
    controlado 1 17:30 | 17 17:30
    controlado 1 1430 | 18 14:30
    controlado 10am | 18 10:00
    controlado 2:15 p.m. | 18 14:15
    controlado un cuarto para las 3 | 18 14:45
    controlado a las 3 menos 10 | 18 14:50
    controlado al mediodia | 18 12:00
    lo apagamos anoche a las 11 | 17 23:00
    lo apagamos ayer a las 4 de la tarde | 17 16:00
    lo apagamos antier a las 9 am | 16 09:00
    el lunes a las 10:30 | 16 10:30
    15 de marzo a las 14:00 | 15 14:00
    llegamos ase 20 min | 18 15:40
    llegamos hace media ora | 18 15:30
    empezo hace como dos horas | 18 14:00
    hace hora y media | 18 14:30
    controlado 16:02 | 18 16:00
    mañana a las 6 | -
    30 de febrero a las 10:00 | -
    controlado 25:70 | -
    a las 3 manzanas | -
"""


@pytest.mark.parametrize(("text", "hectares"), rows(AREAS, float))
def test_areas(read, text, hectares):
    assert read(text).hectares == pytest.approx(hectares, abs=0.002)


@pytest.mark.parametrize(("text", "people"), rows(PEOPLE, int))
def test_head_counts(read, text, people):
    assert read(text).people == people


@pytest.mark.parametrize(("text", "bearing"), rows(BEARINGS, float))
def test_bearings(read, text, bearing):
    assert read(text).bearing == bearing


@pytest.mark.parametrize(("text", "day_and_hour"), rows(TIMES))
def test_times(read, text, day_and_hour):
    time = read(text).time
    assert (time and f"{time:%d %H:%M}") == day_and_hour


def test_a_clock_is_local_whatever_the_zone_of_now(reader):
    now = datetime(2026, 1, 1, 6, 10, tzinfo=UTC)
    assert reader.read_time("23:50", now) == datetime(2025, 12, 31, 23, 50, tzinfo=ZONE)


@pytest.mark.parametrize(
    ("method", "text", "value"),
    [
        *(("read_yes_no", text, True) for text in ("si", "Sí señor", "simon", "cheque", "👍")),
        *(("read_yes_no", text, False) for text in ("no", "nel", "todavia no", "fijese que no")),
        *(("read_yes_no", text, None) for text in ("no se", "si pero no todo", "si?", "tal vez")),
        *(("read_unknown", text, True) for text in ("nose", "a saber", "la verdad no sé")),
        ("read_unknown", "no se ve humo", False),
        ("read_number", "como veinticinco", 25),
        ("read_number", "un incendio", None),
        ("read_number", "-3", None),
        ("read_area", "3", 3),
        ("read_area", "3 casas", None),
        ("read_minutes", "40", 40),
        ("read_minutes", "1:30", 90),
        ("read_minutes", "1 hora y 20", 80),
        ("read_minutes", "a las 3", None),
    ],
)
def test_short_answers(reader, method, text, value):
    assert getattr(reader, method)(text) == value


def test_answers_to_when(reader):
    assert reader.read_time("ahorita", NOW) == NOW
    assert reader.read_time("3", NOW) == NOW.replace(hour=15)
    assert reader.read_time("ayer", NOW) is None


@pytest.mark.parametrize(
    ("text", "hectares"),
    [
        ("mil 249 hectáreas", 1249),
        ("2 mil 500 ha", 2500),
        ("12.000 hectáreas", 12000),
        ("12 000 ha", 12000),
    ],
)
def test_thousands(read, text, hectares):
    assert read(text).hectares == hectares


@pytest.mark.parametrize(
    "text", ["1️⃣2️⃣", "\u202a12\u202c", "\u200e1\u200b2", "\ufeff12\u00a0", "\uff11\uff12", "⑫"]
)
def test_digits_as_phones_send_them(text):
    assert as_typed(text).strip() == "12"


def test_emoji_keep_their_joiners():
    assert as_typed("👨\u200d🚒 sí") == "👨\u200d🚒 sí"
