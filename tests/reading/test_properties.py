import json
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from protocol.geometry import Point, distance_km
from protocol.rif import FIELDS
from protocol.utm import to_utm
from reading.form_answers import read_answer
from reading.intents.status import STATUSES
from reading.understood import as_json
from storage.geodata import load_vocabulary
from tests.reading.tables import NOW, ZONE

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)

KNOWN = st.sampled_from(list(load_vocabulary().phrases.words))
TRICKY = st.sampled_from(
    [
        *("a las", "hace", "ayer", "anoche", "y media", "menos", "de marzo", "pm", "punto", "mil"),
        *("diez y", "veinte", "cero", "½", "²", "٣", "①", "A1", "#", "2026-0001", "31/12", "24:00"),
        *("14.5", "-88.5", "°", "'", "\n", "?", ",", "\x00", "\u200b", "ß", "İ", "geo:", "1/0"),
        *("controlado", "mayday", "llegada", "Gracias", "la unión", "ha", "personas", "grados"),
    ]
)
NUMBERS = st.one_of(st.integers(0, 60), st.integers(0, 10**20)).map(str)
WORDS = st.lists(st.one_of(KNOWN, TRICKY, NUMBERS), max_size=12)
TEXTS = st.one_of(st.text(), WORDS.map(" ".join), WORDS.map("".join))
CLOCKS = st.builds(
    "{} {} {}{} {}".format,
    st.sampled_from(["", "hoy", "ayer", "anoche", "el viernes", "31 de diciembre", "1/1/2099"]),
    st.sampled_from(["", "a las", "hace", "un cuarto para las"]),
    st.integers(0, 25),
    st.sampled_from(["", ":00", ":59", " y media", " menos 10"]),
    st.sampled_from(["", "am", "pm", "de la noche", "horas", "min"]),
)
MOMENTS = st.datetimes(
    datetime(2024, 1, 1),  # noqa: DTZ001
    datetime(2030, 1, 1),  # noqa: DTZ001
    timezones=st.just(UTC),
)
INLAND = st.builds(Point, st.floats(14.45, 14.9), st.floats(-88.9, -86.0))


@seeded
@given(text=TEXTS)
def test_no_text_makes_the_reader_raise(reader, text):
    reading = reader.read(text, NOW)
    json.dumps(as_json(reading, ZONE), allow_nan=False)
    reader.read_roll_call(text)
    reader.read_yes_no(text)
    reader.read_unknown(text)
    reader.shows_distress(text)
    reader.cries_for_help(text)
    for field in {field.kind: field for field in FIELDS}.values():
        read_answer(reader, field, text, NOW)


@pytest.mark.parametrize(
    "piece", ["1", "1 ", "1.", "a", "no ", "controlado ", "san ", "mayday ", "14°", "mil ", "\n"]
)
def test_the_longest_message_that_a_channel_carries(reader, piece):
    text = (piece * 4096)[:4096]
    assert reader.read(text, NOW).point is None
    reader.read_roll_call(text)


@seeded
@given(text=CLOCKS, now=MOMENTS)
def test_no_time_is_in_the_future(reader, text, now):
    for time in (reader.read(f"controlado {text}", now).time, reader.read_time(text, now)):
        assert time is None or time <= now


def sexagesimal(degrees):
    minutes, tenths = divmod(round(abs(degrees) * 36000), 600)
    return f"{minutes // 60}°{minutes % 60}'{tenths / 10}\""


@seeded
@given(point=INLAND)
def test_coordinates_round_trip(reader, point):
    north, west = point.latitude, point.longitude
    for text in (
        f"{north:.5f}, {west:.5f}",
        f"{-west:.5f} {north:.5f}",
        f"{sexagesimal(north)}N {sexagesimal(west)}W",
        "UTM 16N {} {}".format(*to_utm(point)),
        "y={1} x={0}".format(*to_utm(point)),
        f"https://maps.google.com/?q={north:.6f},{west:.6f}",
    ):
        assert distance_km(reader.read_point(text), point) < 0.005, text


@seeded
@given(
    before=st.sampled_from(
        ["", "buenas", "jefe,", "fijese que", "el incendio 2", "aqui en Tambla"]
    ),
    doubt=st.sampled_from(["no esta", "todavia no", "aun no queda", "casi", "ojala quede"]),
    status=st.sampled_from([*STATUSES, "apagado", "bajo control"]),
    after=st.sampled_from(["", "a las 3", ", somos 8", "gracias", "4 ha", "!!"]),
)
def test_no_company_makes_a_doubted_status_true(reader, before, doubt, status, after):
    assert reader.read(f"{before} {doubt} {status} {after}", NOW).intent not in STATUSES
