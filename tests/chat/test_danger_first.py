"""Danger is looked for before a command word or an open question can claim a message."""

import pytest

from conversations.incoming import Upload
from storage.tables import Assignment, Incident, Report
from storage.tables._alarms import Doubt
from storage.tables.safety import Mayday

MILD = "Elmer anda mareado"


def emergencies(company, phone):
    return [text for _, kind, text in company.sent(phone) if kind == "emergency"]


def test_a_cry_in_a_form_is_no_answer(fire):
    fire.raul.say("liquidado 1 4 ha")
    assert "MAYDAY" in fire.raul.say("le cayo un pino encima a Juan esta prensado")
    assert "prensado" in emergencies(fire, fire.marta)[0]
    assert "prensado" not in fire.marta.say("rif 1 ver").split("MAYDAY")[0]


def test_a_doubt_goes_to_the_commander_and_the_desk_until_one_answers(fire):
    assert "¿Hay una vida en peligro?" in fire.karla.say(MILD)
    assert fire.rows(Mayday) == []
    for each in (fire.raul, fire.marta):
        assert f"«{MILD}»" in each.news()[0]
    fire.desk.wait(150)
    assert "NADIE HA CONTESTADO" in fire.marta.news()[-1]
    fire.raul.say("enterado E1")
    assert "Raúl Perdomo" in fire.karla.news()[-1]
    fire.quiet()
    fire.desk.wait(900)
    assert fire.marta.news() == []


@pytest.mark.parametrize("answer", ["1", "MAYDAY", "sí"])
def test_one_tap_makes_it_a_mayday_with_its_words(fire, answer):
    fire.karla.say(MILD)
    fire.karla.say(answer)
    assert MILD in fire.rows(Mayday, lambda row: row.said)[0]


def test_an_ok_neither_declares_nor_withdraws(fire):
    fire.karla.say(MILD)
    fire.karla.say("ok")
    assert fire.rows(Mayday) == []
    assert fire.rows(Doubt, lambda row: row.closed_at) == [None]


def test_alarming_words_are_never_a_step(company):
    company.desk.fire(company.marta)
    company.marta.say("despachar 1 Los Pinos")
    company.raul.say("salida cortada por el fuego")
    assert company.rows(Assignment, lambda row: row.stage) == ["dispatched"]
    assert emergencies(company, company.marta)


def test_a_doubt_taken_back_keeps_what_was_written(fire):
    fire.raul.say("condiciones 1")
    assert "¿Hay una vida en peligro?" in fire.raul.say(MILD)
    assert f"Anoté: «{MILD}»" in fire.raul.say("No es emergencia")
    assert "no es una emergencia" in fire.marta.news()[-1]


def test_a_strangers_words_about_a_life_reach_the_desk_at_once(company):
    reply = company.desk.stranger().say("mi abuela quedo adentro de la casa y ya agarro fuego")
    assert "911" in reply
    assert "mi abuela" in emergencies(company, company.marta)[0]


def test_a_plea_about_a_forest_is_a_report(company):
    company.desk.stranger().say("Auxilio, se quema el bosque")
    assert len(company.rows(Report)) == 1
    assert emergencies(company, company.marta) == []


@pytest.mark.parametrize(
    "text", ["doña Socorro nos trajo cafe", "nos estamos muriendo de hambre", "que es un mayday?"]
)
def test_lookalikes_alarm_nobody(fire, text):
    fire.karla.say(text)
    assert emergencies(fire, fire.marta) == []


def test_a_caption_is_read_too(fire):
    fire.karla.say("a Rigo lo mordio una cascabel", files=(Upload.of("f1", "image/jpeg"),))
    assert "cascabel" in emergencies(fire, fire.raul)[0]


def test_words_left_over_from_a_command_are_passed_on_as_written(fire):
    assert "se lo pasé completo" in fire.karla.say("enterado, el puente esta caido")
    for each in (fire.raul, fire.marta):
        assert "«enterado, el puente esta caido»" in each.news()[0]


@pytest.mark.parametrize(
    "text",
    ["contenido 1 hoy 13:00", "controlado 1 gracias inge", "registro 1 lugar escuela de El Sitio"],
)
def test_what_a_command_takes_is_not_left_over(fire, text):
    assert "se lo pasé" not in fire.raul.say(text)
    assert not any("«" in each for each in fire.marta.news())


def test_a_bare_figure_beside_others_answers_the_question(company):
    company.desk.fire(company.marta)
    company.nelson.say("salida 1")
    assert "se lo pasé" not in company.nelson.say("9 en pickup, 40 min")
    assert company.rows(Assignment, lambda row: row.people) == [9]


def test_declaring_a_mayday_puts_the_declarers_form_aside(fire):
    fire.raul.say("condiciones 1")
    assert "Condiciones" not in fire.raul.say("mayday 1 Juan Pérez")
    assert fire.rows(Mayday, lambda row: row.declared_for) == ["Juan Pérez"]
    assert fire.rows(Incident, lambda row: row.closed) == [False]


@pytest.mark.parametrize("answer", ["sí, se va a quemar", "si, ya no reacciona"])
def test_a_yes_with_its_reason_makes_it_a_mayday(fire, answer):
    fire.karla.say(MILD)
    fire.karla.say(answer)
    assert len(fire.rows(Mayday)) == 1


def test_its_sender_can_end_a_doubt_long_after_it_was_answered(fire):
    fire.karla.say(MILD)
    fire.marta.say("enterado E1")
    fire.desk.wait(3000)
    fire.karla.say("no es emergencia")
    assert fire.rows(Doubt, lambda row: row.closed_at) != [None]


def test_one_acknowledgement_covers_a_villagers_report_and_their_emergency(company):
    company.desk.stranger().say("hay un incendio en Lepaera y mi tio no aparece")
    company.marta.news()
    assert "¿Cuál" not in company.marta.say("enterada")
    assert company.rows(Doubt, lambda row: row.seen_by) == ["Marta Orellana"]


def test_the_desk_is_warned_that_a_dispatch_tells_nothing_of_an_emergency_elsewhere(fire):
    fire.desk.stranger().say("mi abuela quedo adentro de la casa y ya agarro fuego")
    assert "no dice nada de" in fire.marta.say("manda al roble al incendio 1")
