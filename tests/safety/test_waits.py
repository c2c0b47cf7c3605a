"""Nothing waits without a deadline, and nobody is reminded more than that takes."""

import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest
from sqlmodel import select

from actions._waiting import listing
from bot.core import Core
from storage import _waits
from storage.database import SQLITE_FILE
from storage.tables import Fault
from tests.harness import START, Desk, Phone
from tests.safety.cast import Cast, offered

HERE = Path(__file__).parent
HOUSES = "se quema el cerro en La Campa y ya llega a las casas"
FIRE = ["vecino hay humo en La Campa", "marta validar A1"]
SENT = [*FIRE, "marta despachar 1 Estación Norte"]
LEFT = [*SENT, "karla salida 1 6 personas pickup 30 min"]
THERE = [*FIRE, "karla llegada 1 6 personas"]

# What opens it; words of its reminder; its first reminder, to whom and at what minute; someone whom
# it widens to; and what ends it.
WAITS = {
    "report": ([f"vecino {HOUSES}"], "A1", ("celia", 5), "iris", "marta descartar A1 broma"),
    "undecided": (
        [f"vecino {HOUSES}", "marta enterado"],
        "sin decidir",
        ("marta", 15),
        "celia",
        "marta descartar A1 broma",
    ),
    "crewless": (FIRE, "sin cuadrilla", ("marta", 15), "celia", "marta despachar 1 Los Pinos"),
    "dispatch": (SENT, "Estación Norte", ("marta", 5), "marta", "karla acepto 1"),
    "departure": (
        [*SENT, "karla acepto 1"],
        "Estación Norte",
        ("karla", 20),
        "iris",
        "karla salida 1 6 personas pickup 30 min",
    ),
    "arrival": (LEFT, "su llegada", ("karla", 45), "iris", "karla llegada 1"),
    "arrival with no time given": (
        [*SENT, "karla salida 1"],
        "Estación Norte",
        ("karla", 60),
        "iris",
        "marta llegada 1 Estación Norte",
    ),
    "recall": (
        [*LEFT, "marta anular 1 Estación Norte"],
        "que ya no va",
        ("marta", 5),
        "marta",
        "karla enterado 1",
    ),
    "return": (
        [*THERE, "karla retiro 1"],
        "Estación Norte",
        ("karla", 180),
        "iris",
        "karla regreso 1",
    ),
    "silence": (THERE, "Estación Norte", ("karla", 120), "iris", "karla ok"),
    "request": (
        [*THERE, "karla recursos 1 agua"],
        "«agua»",
        ("celia", 5),
        "iris",
        "marta cubierto 1",
    ),
    "unfilled": (
        [*THERE, "karla recursos 1 agua", "marta enterado 1"],
        "sin cubrir",
        ("marta", 60),
        "celia",
        "marta cubierto 1",
    ),
    "step": (
        [*THERE, "karla ya lo tenemos controlado"],
        "tenemos controlado",
        ("karla", 15),
        "celia",
        "karla controlado 1",
    ),
}


def play(centre, lines):
    for line in lines:
        name, text = line.split(" ", 1)
        (centre.phones.get(name) or centre.desk.stranger()).say(text)
        centre.heard()


@pytest.mark.parametrize("name", WAITS)
def test_it_reminds_widens_slows_and_lasts_until_it_is_ended(centre, name):
    opening, words, (first, minute), wider, ending = WAITS[name]
    kind = name.split()[0]
    play(centre, opening)
    told = centre.during(minute + 330, words)
    assert told[first][0] == minute == min(each[0] for each in told.values())
    assert wider in told
    *_, earlier, before, last = told["marta"]
    assert last - before == before - earlier == 60
    assert kind in centre.waiting()
    assert words.removeprefix("su ") in centre.marta.say("pendientes")
    play(centre, [ending])
    assert kind not in centre.waiting()


def test_the_times_are_settings(open_desk):
    centre = Cast(open_desk(timers={"crewless_seconds": 120, "slowest_seconds": 1800}))
    play(centre, FIRE)
    assert centre.during(95, "sin cuadrilla")["marta"] == [2, 17, 30, 60, 90]


def test_a_silent_crew_is_asked_first_and_raises_no_mayday(fire):
    fire.desk.wait(3600)
    fire.pablo.say("estado 1")
    told = fire.during(100, "Estación Norte")
    assert told == {"karla": [60], "marta": [90], "pablo": [90]}
    assert fire.maydays() == []
    fire.karla.say("ok")
    assert set(fire.heard("Ya hay noticias")) == {"marta", "pablo"}
    assert fire.during(125, "Estación Norte") == {"karla": [120]}


def test_a_firefighters_word_is_news_of_their_crew(fire):
    fire.desk.wait(6000)
    fire.juana.say("estado 1")
    assert fire.during(100, "Estación Norte") == {}


def test_a_crew_that_answered_by_radio_is_watched_again(fire):
    fire.desk.wait(9100)
    code = fire.code("silence")
    assert "el mando o la guardia" in fire.nelson.say(f"resuelto {code}")
    assert "hay noticias de Estación Norte" in fire.marta.say(f"resuelto {code}")
    assert fire.during(125, "Estación Norte") == {"karla": [120]}


def test_a_crew_with_no_leader_is_watched_again(validated):
    validated.elena.say("llegada 1 5 personas")
    validated.desk.wait(7300)
    validated.marta.say(f"resuelto {validated.code('silence')}")
    assert validated.during(125, "No se sabe nada") == {"elena": [120]}


def test_crews_that_fall_silent_together_make_one_message_each_time(fire):
    fire.desk.wait(120)
    fire.nelson.say("llegada 1 20 personas")
    for name in ("Olga Reyes", "Saúl Orellana"):
        fire.desk.member(name, "comandante", "Municipalidad").say("llegada 1 10 personas")
    told = fire.during(480)
    assert told["marta"] == [148, 178, 238, 298, 358, 418, 478]
    assert told["pablo"] == [118, *told["marta"]]
    assert len(told["iris"]) <= 3


def test_a_leader_is_asked_about_his_own_crew_and_told_of_the_others(fire):
    fire.desk.wait(3 * 3600)
    fire.heard()
    fire.desk.wait(3660)
    (roundup,) = fire.pablo.news()
    assert "no sabemos de Los Pinos" in roundup
    assert "No se sabe nada de Estación Norte" in roundup
    assert fire.karla.number in roundup
    assert "No se sabe nada de Los Pinos" not in roundup
    assert ") (" not in roundup
    assert "Los Pinos" not in fire.pablo.say("pendientes")


def test_reminders_follow_the_command(fire):
    fire.nelson.say("llegada 1 20 personas")
    fire.desk.wait(9100)
    fire.pablo.say("mando 1 Nelson")
    told = {"marta", "nelson", "iris", "celia"}
    assert set(fire.during(100, "Estación Norte (Karla")) == told
    fire.karla.say("ok")
    assert set(fire.heard("noticias de Estación")) == told


def test_someone_taken_off_the_directory_is_no_longer_reminded(centre):
    centre.desk.stranger().say(HOUSES)
    centre.desk.wait(600)
    centre.marta.say("quitar Celia")
    centre.marta.say("sí")
    assert "celia" not in centre.during(130)


def test_seeing_it_stops_it_widening_but_does_not_end_it(validated):
    validated.during(16)
    assert "Sigue pendiente" in validated.marta.say("enterado")
    assert set(validated.during(300, "sin cuadrilla")) == {"marta"}


def test_what_a_person_puts_aside_stays_so(validated):
    validated.desk.wait(901)
    validated.marta.say(offered(validated.marta.news()[0], "resuelto"))
    validated.marta.say("area 1 3 ha")
    assert validated.during(200, "sin cuadrilla") == {}


def test_a_wait_survives_a_restart(validated):
    desk = validated.desk
    desk.core.close()
    desk.now += timedelta(hours=5)
    desk.core = Core(desk.core.settings, lambda: desk.now)
    desk.wait(1)
    (late,) = validated.heard("sin cuadrilla")["marta"]
    assert "Lleva 5 h" in late


def test_a_failing_reminder_is_shown_and_holds_up_nothing_else(fire, monkeypatch):
    describe = listing.describe

    def faulty(work, wait):
        if wait.person_id == fire.karla.id and wait.kind == "silence":
            raise KeyError
        return describe(work, wait)

    monkeypatch.setattr(listing, "describe", faulty)
    fire.desk.strict = False
    fire.desk.now += timedelta(hours=2)
    fire.desk.wait(1)
    assert "no sabemos de Los Pinos" in fire.pablo.news()[0]
    assert set(fire.heard("recordatorio automático está fallando")) == {"marta"}
    fire.nelson.say("mayday")
    assert fire.during(2.5, "NADIE HA CONTESTADO") == {"marta": [1, 2]}
    monkeypatch.undo()
    assert fire.during(1, "no sabemos de Estación Norte").keys() == {"karla"}


def test_what_was_waiting_before_an_upgrade_gets_its_deadline(tmp_path):
    release = (HERE.parent / "records/releases/0.1.0.sql").read_text(encoding="utf-8")
    with closing(sqlite3.connect(tmp_path / SQLITE_FILE)) as database:
        database.executescript(release)
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        for (table,) in tables:
            if table != "alembic_version":
                database.executescript(f'DELETE FROM "{table}"')
        database.executescript((HERE / "waiting_in_0.1.0.sql").read_text(encoding="utf-8"))
    with Desk(tmp_path) as desk:
        desk.now, gerente = START + timedelta(minutes=31), Phone(desk, "whatsapp", "+50498000001")
        desk.wait(130)
        with desk.core.read() as work:
            assert sorted(each.kind for each in _waits.still_open(work.session)) == [
                *("arrival", "crewless", "departure", "mayday", "report", "silence", "unfilled")
            ]
            assert work.session.exec(select(Fault)).all() == []
        assert "NADIE HA CONTESTADO" in gerente.news()[0]
        assert "usted atiende" in gerente.say("enterado mayday M1")
        desk.wait(5400)
        news = "\n".join(gerente.news())
        for words in ("A3", "sin cuadrilla", "su salida", "su llegada", "sin cubrir"):
            assert words in news
