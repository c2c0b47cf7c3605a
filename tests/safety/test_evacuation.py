"""An order to get out is chased until everyone on the fire has it."""

import pytest

from tests.safety.cast import offered

ORDER = "🚨 EVACUAR"


def test_it_repeats_with_calls_until_each_answers_and_a_roll_call_follows(fire):
    assert "Karla Díaz, Juana Lara" in fire.pablo.say("evacuar 1 cambió el viento")
    assert set(fire.heard(ORDER, "cambió el viento")) == {"karla", "juana", "marta"}
    assert fire.during(2.5, ORDER) == {"karla": [1, 2], "juana": [1, 2]}
    assert set(fire.calls()) == {"karla", "juana"}

    assert "usted tiene la orden" in fire.karla.say("enterado")
    fire.desk.wait(100)
    assert set(fire.calls()) == {"juana"}
    named = fire.heard("No han contestado")
    assert set(named) == {"pablo", "marta", "celia"}
    assert fire.juana.number in named["pablo"][0]
    assert "Karla" not in named["pablo"][0]

    fire.juana.say("enterado")
    all_answered, roll_call = fire.pablo.news()
    assert "Todos confirmaron" in all_answered
    assert "PAR" in roll_call
    assert fire.during(10, ORDER) == fire.calls() == {}


def test_the_roll_call_does_not_wait_for_the_silent(fire):
    fire.pablo.say("evacuar 1")
    assert fire.during(6, "Cuente a su gente") == {"pablo": [5], "karla": [5]}


def test_it_slows_to_hourly_and_does_not_stop(fire):
    fire.pablo.say("evacuar 1")
    fire.desk.wait(3 * 3600)
    first, second = fire.during(120, ORDER)["karla"]
    assert second - first == 60


def test_a_later_order_does_not_hide_it(fire):
    fire.pablo.say("evacuar 1")
    fire.pablo.say("aviso 1 nos vemos en la escuela")
    fire.heard()
    assert "Falta su respuesta" in fire.karla.say("ok")
    assert "No han contestado: Karla Díaz" in fire.pablo.say("estado 1")
    assert "karla" in fire.during(1.5, ORDER)


def test_an_answer_covers_no_order_that_had_not_arrived(fire):
    fire.pablo.say("evacuar 1")
    fire.karla.say("enterado")
    assert "karla" in fire.heard(ORDER)
    assert "karla" in fire.during(1.5, ORDER)


def test_it_shows_wherever_the_fire_is_looked_at(fire):
    fire.pablo.say("evacuar 1")
    for command in ("estado", "estado 1", "personal 1", "pendientes"):
        assert "EVACUAR" in fire.marta.say(command)
    fire.nelson.say("llegada 1 20 personas")
    assert "nelson" in fire.heard(ORDER)
    assert "nelson" in fire.during(1.5, ORDER)
    fire.marta.say("mando 1 Karla")
    assert "karla" in fire.heard("el mando es de", "ORDEN DE EVACUAR")


def test_only_those_in_charge_answer_for_the_silent(fire):
    fire.pablo.say("evacuar 1")
    fire.desk.wait(61)
    command = offered(fire.heard("No han contestado")["pablo"][0], "resuelto")
    assert "el mando o la guardia" in fire.karla.say(command)
    fire.pablo.say(command)
    assert fire.waiting() == ["evacuated"]


def test_it_stands_until_it_is_lifted(fire):
    fire.pablo.say("evacuar 1")
    fire.pablo.say(f"resuelto {fire.code('evacuation')}")
    assert fire.during(61, "Sigue vigente") == {"pablo": [60], "marta": [60]}
    assert "solo lo puede" in fire.karla.say("fin de evacuación 1")
    fire.pablo.say("fin de evacuación 1")
    assert set(fire.heard("terminada la evacuación")) == {"karla", "juana", "marta"}
    assert "EVACUAR" not in fire.marta.say("estado 1")


@pytest.mark.parametrize("who", ["pablo", "beto"])
def test_plain_words_give_it_after_one_tap(fire, who):
    fire.pablo.say("sector 1 Norte supervisor Beto Cruz")
    assert "¿Doy la orden" in fire.phones[who].say("salgan todos de ahí ya")
    assert fire.heard(ORDER) == {}
    fire.phones[who].say("sí")
    assert "karla" in fire.heard(ORDER, "salgan todos")


def test_the_desk_can_give_one_whose_author_lost_signal(fire):
    fire.pablo.say("evacuen ya")
    (told,) = fire.marta.news()
    assert "parece ordenar EVACUAR" in told
    assert set(fire.during(1.5, "orden de EVACUAR")) == {"pablo", "marta"}
    fire.marta.say(offered(told, "confirmar"))
    assert "karla" in fire.heard(ORDER)


@pytest.mark.parametrize("text", ["aviso 1 cuando salgan lleven las bombas", "evacuar?"])
def test_what_is_no_evacuation(fire, text):
    assert "EVACUAR" not in fire.pablo.say(text)
    assert fire.heard("EVACUAR") == {}
