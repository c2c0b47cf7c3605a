"""A Mayday from its widening to its end, and what must not happen while it is open."""

from collections import Counter

import pytest
from sqlmodel import select

from protocol.geometry import Point
from storage.tables import Conversation, Delivery

RAVINE = Point(14.61, -88.57)
ON_SCENE = {"Los Pinos": "on_scene", "Estación Norte": "on_scene"}


def test_it_widens_to_coordinators_and_then_enlaces_within_ten_minutes(fire):
    fire.karla.say("mayday")
    first = {name: minutes[0] for name, minutes in fire.during(10, "MAYDAY M1").items()}
    assert first == {"marta": 1, "pablo": 1, "celia": 4, "iris": 8, "elena": 8}
    assert set(fire.calls()) == set(first)


def test_whoever_answers_runs_it_and_the_others_who_were_woken_are_let_be(fire):
    fire.karla.say("mayday")
    fire.during(9)
    assert "cancelar mayday M1" in fire.iris.say("enterado")
    assert "elena" in fire.heard("Iris Alvarado contestó")
    fire.karla.say(pin=RAVINE)
    assert set(fire.heard("14.61000")) == {"marta", "pablo", "juana", "iris"}
    fire.iris.say("cancelar mayday M1")
    assert "elena" in fire.heard("FIN DEL MAYDAY")


def test_a_strangers_call_backs_off_and_rings_nobody_more_than_twelve_times(centre):
    centre.desk.stranger().say("mayday jaja")
    *_, before, last = centre.during(12 * 60, "MAYDAY M1")["marta"]
    assert last - before == 60
    with centre.desk.core.read() as work:
        calls = select(Delivery.person_id).where(Delivery.channel == "call")
        rung = Counter(work.session.exec(calls))
    assert rung[centre.marta.id] == max(rung.values()) == 12


def test_the_gerente_writes_to_a_stranger_and_mutes_them(centre):
    stranger = centre.desk.stranger()
    stranger.say("mayday jaja")
    centre.during(9)
    centre.marta.say("responder M1 dónde está usted?")
    assert "«dónde está usted?»" in stranger.news()[-1]
    stranger.say("en mi casa jaja")
    assert set(centre.heard("en mi casa")) == {"marta"}

    centre.marta.say("silenciar M1")
    assert "celia" in centre.heard("FIN DEL MAYDAY")
    centre.calls()
    stranger.say("mayday")
    assert set(centre.heard("MAYDAY M2")) == {"marta"}
    assert centre.during(70, "MAYDAY M2") == {"marta": [60]}
    assert centre.calls() == {}


@pytest.mark.parametrize("who", ["karla", "pablo"])
def test_false_alarm_from_the_caller_is_about_the_mayday(fire, who):
    caller = fire.phones[who]
    caller.say("mayday")
    assert "sigue activo" in caller.say("falsa alarma")
    assert fire.maydays() == []
    caller.say("falsa alarma")
    assert fire.fire() == ("en_combate", "Pablo Perdomo", ON_SCENE)


@pytest.mark.parametrize("command", ["falsa alarma 1", "liquidado 1", "desmovilizar 1"])
@pytest.mark.parametrize(("trouble", "warning"), [("mayday", "MAYDAY"), ("adentro 1", "ADENTRO")])
def test_ending_a_fire_with_someone_at_stake_asks_first(fire, command, trouble, warning):
    fire.karla.say(trouble)
    before = fire.fire()
    question = fire.pablo.say(command)
    assert warning in question
    assert "¿Lo hago de todos modos?" in question
    fire.pablo.say("no")
    assert fire.fire() == before
    fire.pablo.say(command)
    fire.pablo.say("sí")
    assert fire.fire() != before
    assert len(fire.maydays()) == (trouble == "mayday")


@pytest.mark.parametrize(
    "closing", [["falsa alarma 1"], ["liquidado 1 2 ha", "pausa", "desmovilizar 1"]]
)
def test_a_mistaken_closing_is_undone_with_its_crews_and_requests(fire, closing):
    fire.nelson.say("salida 1 20 personas camión 30 min")
    fire.pablo.say("recursos 1 agua")
    before = fire.fire()
    for text in closing:
        fire.pablo.say(text)
    assert "Se necesita: agua" in fire.pablo.say("corregir 1 estado")
    assert fire.fire() == before
    assert {"karla", "nelson"} <= set(fire.heard("fue un error"))
    assert fire.during(50, "Batallón")["marta"] == [45]


def test_it_shows_wherever_the_fire_is_looked_at(fire):
    fire.karla.say("mayday")
    fire.marta.say("enterado mayday M1")
    for command in ("estado", "estado 1", "personal 1", "pendientes"):
        for phone in (fire.marta, fire.pablo):
            assert "M1 Karla Díaz" in phone.say(command)
    assert "MAYDAY ABIERTO" in fire.nelson.say("llegada 1 20 personas")
    assert "MAYDAY ABIERTO" in fire.pablo.say("mando 1 Nelson")
    assert "nelson" in fire.heard("el mando es de", "MAYDAY ABIERTO")


def test_when_the_commander_calls_the_next_leader_takes_command(fire):
    fire.karla.say("mando 1 yo")
    assert fire.fire()[1] == "Pablo Perdomo"
    fire.pablo.say("mayday")
    assert set(fire.heard("Otro jefe puede tomarlo")) == {"karla"}
    fire.karla.say("mando 1 yo")
    assert fire.fire()[1] == "Karla Díaz"
    fire.karla.say("enterado")
    assert "pablo" in fire.heard("Karla Díaz", "recibió su MAYDAY")


def test_one_for_someone_on_no_list_names_them_and_has_no_pin_of_the_declarers(fire):
    fire.pablo.say(pin=RAVINE)
    fire.pablo.say("mayday 1 Juan Pérez no aparece desde las 12")
    assert fire.maydays() == ["Juan Pérez"]
    (alert,) = fire.heard("MAYDAY M1: Juan Pérez")["marta"]
    assert "Última posición: sin dato" in alert


def test_a_live_location_updates_the_rescuers_without_flooding_them(fire):
    fire.karla.say("mayday")
    fire.pablo.say("rescate M1 Batallón canal 3")
    assert {"karla", "nelson", "marta"} <= set(fire.heard("rescate: Batallón", "rescate: 3"))
    fire.karla.say(kind="moved", pin=RAVINE)
    assert set(fire.heard("14.61000")) == {"marta", "pablo", "juana", "nelson"}
    for step in (3, 6, 9):
        fire.karla.say(kind="moved", pin=Point(14.61 + step / 10_000, -88.57))
    assert fire.heard() == {}
    assert fire.during(3, "14.61090")["nelson"] == [1]


def test_naming_the_rescue_answers_the_call_and_takes_the_right(fire):
    fire.karla.say("mayday")
    assert "solo lo puede" in fire.elena.say("rescate M1 Batallón")
    fire.pablo.say("rescate M1 Batallón y Los Pinos canal 3")
    assert "nelson" in fire.heard("Va al rescate")
    assert fire.waiting() == ["rescue"]
    assert "Canal del rescate: 3" in fire.marta.say("estado 1")


def test_a_firefighter_is_on_the_fire_that_their_crew_is_on(fire):
    fire.juana.say("mayday")
    assert set(fire.heard("Incendio 2026-0001", "enterado mayday")) == {"marta", "pablo", "karla"}


def test_one_with_no_known_crew_reaches_the_commanders_of_their_institutions_fires(fire):
    fire.beto.say("mayday")
    assert set(fire.heard("MAYDAY M1")) == {"marta", "pablo"}
    assert "Va al rescate" in fire.pablo.say("rescate M1 Los Pinos")
    assert "cerrado" in fire.pablo.say("cancelar mayday")


@pytest.mark.parametrize(
    "stored", [[{"kind": "of a later release", "seconds": 600}], [{"kind": "form"}], ["?"]]
)
def test_a_stored_dialogue_that_cannot_be_read_stops_no_mayday(fire, stored):
    fire.desk.strict = False
    with fire.desk.core.write() as post:
        hers = select(Conversation).where(Conversation.person_id == fire.karla.id)
        post.work.session.exec(hers).one().dialogues = stored
    assert "MAYDAY enviado" in fire.karla.say("mayday")
    news = "\n".join(fire.marta.news())
    assert "MAYDAY M1" in news
    assert "No pude leer una conversación que estaba a medias (Karla Díaz)" in news
