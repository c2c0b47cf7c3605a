"""What must not stall: an order to get out, a silent crew, a rescue that outlasts its fire."""

from itertools import pairwise

import pytest

from tests.safety.cast import offered

OUT = "salganse todos ya el viento cambio"


@pytest.mark.parametrize("answer", ["confirmar", "resuelto"])
def test_an_unconfirmed_evacuation_rings_until_someone_says_yes_or_no(fire, answer):
    fire.pablo.say(OUT)
    told = fire.during(4.5, "NO SE HA ENVIADO")
    assert told == {"pablo": [1, 2, 3, 4], "marta": [1, 2, 3, 4], "celia": [4]}
    assert set(fire.calls()) == set(told)
    reply = fire.marta.say("enterado")
    assert "marta" in fire.during(1, "NO SE HA ENVIADO")
    fire.marta.say(offered(reply, answer))
    assert ("karla" in fire.heard("🚨 EVACUAR")) == (answer == "confirmar")
    assert fire.during(5, "NO SE HA ENVIADO") == {}


@pytest.mark.parametrize("said", ["ya salimos los 6 estamos en la calle", "estamos afuera los 6"])
@pytest.mark.parametrize("after", [0, 310])
def test_saying_that_they_are_out_answers_the_order_and_its_roll_call(fire, said, after):
    fire.pablo.say("evacuar 1")
    fire.desk.wait(after)
    fire.heard()
    assert "¿" not in fire.karla.say(said)
    assert "karla" not in fire.during(6)
    assert "Completos (1): Karla Díaz 6" in fire.pablo.say("par 1 ver")
    assert fire.fire()[2]["Estación Norte"] == "on_scene"


def test_too_few_out_is_told_at_once(fire):
    fire.pablo.say("evacuar 1")
    fire.heard()
    assert "tiene 6 en el registro" in fire.karla.say("ya salimos los 5")
    assert "pablo" in fire.heard("Karla", "5")


def test_a_crew_that_was_only_sent_still_departs(fire):
    fire.marta.say("despachar 1 Batallón")
    fire.pablo.say("evacuar 1")
    fire.nelson.say("ya salimos los 20")
    fire.heard()
    assert "nelson" in fire.during(1.5, "EVACUAR")


def test_a_late_arrival_is_given_the_evacuation_once(fire):
    fire.pablo.say("evacuar 1")
    reply = fire.nelson.say("llegada 1 20 personas")
    assert "".join([reply, *fire.nelson.news()]).count("EVACUAR") == 1


def test_a_silent_crew_rings_once_and_reaches_the_coordinators(validated):
    validated.karla.say("llegada 1 6 personas")
    told = validated.during(365, "Estación Norte")
    assert told["marta"] == [150, 180, 240, 300, 360]
    assert told["celia"][0] == 180
    assert validated.calls() == {"karla": 1, "marta": 1}
    assert validated.maydays() == []


@pytest.mark.parametrize("start", [0, 10, 25, 40])
def test_no_gap_between_reminders_exceeds_an_hour(validated, start):
    validated.marta.say("despachar 1 Estación Norte")
    validated.desk.wait(start * 60)
    validated.karla.say("acepto 1")
    minutes = validated.during(200, "su salida")["marta"]
    assert all(15 <= later - earlier <= 60 for earlier, later in pairwise(minutes))
    assert 3 <= len(minutes) <= 5


def test_a_fire_closed_during_a_mayday_says_so_and_asks_for_its_rif_later(fire):
    fire.karla.say("mayday melvin se corto el pie")
    fire.pablo.say("enterado mayday M1")
    fire.heard()
    fire.pablo.say("liquidado 1")
    assert "RIF" not in fire.pablo.say("sí")
    (bulletin,) = fire.elena.news()
    assert "RESCATE" in bulletin
    assert "melvin" not in bulletin
    assert fire.heard("RIF") == {}
    fire.karla.say("cancelar mayday")
    assert "terminó el rescate" in fire.elena.news()[0]
    assert set(fire.heard("Falta su RIF")) == {"pablo"}
