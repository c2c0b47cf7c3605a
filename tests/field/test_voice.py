"""What is done with a transcript. Whisper itself is tried in test_whisper.py."""

import sys
from datetime import timedelta

import pytest
from sqlmodel import select

from actions.reports import voice
from bot.service import extras
from bot.service.service import Service
from bot.service.voice import Transcriber, VoiceNotes
from storage.tables import Incident, LogEntry, Report
from tests.field.notes import send_note, transcript
from tests.harness import GRACIAS, NOWHERE

# Takes a file's bytes for its words, unless they tell it to fail.
STAND_IN = """
import json, sys
for line in sys.stdin:
    text = open(json.loads(line), encoding="utf-8").read()
    if text == "crash":
        sys.exit(3)
    if text != "hang":
        print(json.dumps(text), flush=True)
"""


def hear(phone, gerente, text):
    """What the gerente is told of the transcript."""
    row = send_note(phone)
    gerente.news()
    with phone.desk.core.write() as post:
        voice.transcribed(post.work, row, text)
    return gerente.news()


def first(desk, table, *columns):
    with desk.core.read() as work:
        row = work.session.exec(select(table).order_by(table.id)).first()
        return tuple(getattr(row, column) for column in columns)


def test_the_words_fill_the_report_and_are_marked_as_automatic(desk, ana):
    told = hear(desk.stranger(), ana, "Hay un incendio en Erandique, como de diez manzanas.")
    assert first(desk, Report, "municipality", "hectares") == ("Erandique", 6.97)
    assert told
    assert all("automática" in each for each in told)


def test_what_was_typed_stands(desk, ana):
    rosa = desk.stranger()
    rosa.say("incendio de 2 ha en Erandique cerca de las casas")
    told = hear(rosa, ana, "Son veinte hectáreas en Gualcince y no hay casas.")
    assert first(desk, Report, "municipality", "hectares", "danger") == ("Erandique", 2, True)
    assert len(told) == 1


@pytest.mark.parametrize("text", ["Humo en La Unión.", "Humo en 14.59, -88.58", "Gracias."])
def test_no_position_is_guessed(desk, ana, text):
    hear(desk.stranger(), ana, text)
    assert first(desk, Report, "position") == (None,)


def test_danger_gets_through_on_a_known_smoke(desk, ana):
    desk.stranger().say(pin=GRACIAS)
    rosa = desk.stranger()
    rosa.say(pin=GRACIAS)
    assert "PELIGRO" in hear(rosa, ana, "¡Auxilio, estamos atrapados!")[0]


@pytest.fixture
def leader(desk, ana):
    leader = desk.member("Beto Cruz", "comandante")
    desk.crew("Los Pinos", leader)
    desk.fire(ana)
    ana.say("despachar 1 Los Pinos")
    leader.say("llegada 1 8 personas")
    return leader


def test_a_spoken_status_is_logged_and_changes_nothing(desk, ana, leader):
    before = first(desk, Incident, "status")
    (told,) = hear(leader, ana, "Ya está controlado.")
    assert "Ya está controlado." in told
    assert first(desk, Incident, "status") == before
    with desk.core.read() as work:
        entry = work.session.exec(select(LogEntry).where(LogEntry.kind == "note")).one()
        assert "automática" in entry.details["text"]


def test_a_spoken_call_for_help_is_an_emergency(ana, leader):
    told = hear(leader, ana, "Nos rodeó el fuego, hay un herido.")[0]
    assert "MAYDAY M1" in told
    assert "transcripción automática" in told
    assert leader.number in told


def test_no_words_make_no_message(desk, ana):
    assert hear(desk.stranger(), ana, " ") == []


def test_a_dead_process_s_note_is_taken_again_and_told_once(desk, ana):
    row = send_note(desk.stranger())
    ana.news()
    with desk.core.write() as post:
        assert voice.take_note(post.work, 30).id == row
        assert voice.take_note(post.work, 30) is None
    desk.now += timedelta(seconds=30)
    with desk.core.write() as post:
        assert voice.take_note(post.work, 30).id == row
        voice.transcribed(post.work, row, "hay humo")
        voice.transcribed(post.work, row, "hay humo")
    assert len(ana.news()) == 1


def test_old_notes_are_left_alone(desk):
    send_note(desk.stranger())
    desk.now += timedelta(days=1)
    with desk.core.read() as work:
        assert voice.next_note(work) is None


@pytest.fixture
async def transcriber():
    transcriber = Transcriber([sys.executable, "-c", STAND_IN])
    yield transcriber
    await transcriber.stop()


async def test_a_note_that_crashes_the_model_holds_up_no_other(desk, connect, transcriber):
    notes = VoiceNotes(connect(desk), transcriber)
    bad, good = (send_note(desk.stranger(), text.encode()) for text in ("crash", "humazón"))
    await notes.step()
    await notes.step()
    assert (transcript(desk, bad), transcript(desk, good)) == (None, "humazón")
    for _ in range(3):
        desk.now += timedelta(hours=1)
        await notes.step()
    assert transcript(desk, bad) == ""


async def test_a_model_that_hangs_is_stopped(open_desk, connect, transcriber, caplog):
    desk = open_desk(voice={"timeout_seconds": 0.1})
    row = send_note(desk.stranger(), b"hang")
    await VoiceNotes(connect(desk), transcriber).step()
    assert transcript(desk, row) is None
    assert "out of time" in caplog.text


@pytest.mark.parametrize(
    ("installed", "settings", "workers"),
    [
        (False, {}, []),
        (True, {}, ["voice"]),
        (True, {"voice": {"enabled": False}}, []),
        (False, {"voice": {"enabled": True}}, []),
        (False, {"satellite": {"url": NOWHERE}}, ["satellite"]),
    ],
)
async def test_which_workers_start(open_desk, monkeypatch, installed, settings, workers):
    monkeypatch.setattr(extras.voice, "installed", lambda: installed)
    service = Service(open_desk(**settings).core)
    extras.start(service)
    await service.workers.stop()
    service.database.close()
    assert list(service.workers.health) == workers
