"""The desk decides in its own words, and nothing happens before its yes."""

import pytest

from storage.tables import Assignment, Incident, Report
from storage.tables._alarms import Evacuation


def report(company, place):
    company.desk.stranger().say(f"hay un incendio en {place}")
    company.quiet()


def states(company):
    return company.rows(Report, lambda row: row.state)


def test_validating_waits_for_a_yes(company):
    report(company, "Lepaera")
    assert "¿Valido el aviso A1 (Lepaera" in company.marta.say("si es cierto, ya lo confirme")
    assert states(company) == ["pending"]
    company.marta.say("sí")
    assert states(company) == ["validated"]


def test_a_place_picks_the_report_and_the_words_are_the_reason(company):
    report(company, "Lepaera")
    report(company, "Corquin")
    company.marta.say("lo de corquin es una quema, no es nada")
    company.marta.say("si")
    assert states(company) == ["pending", "discarded"]
    assert "quema" in company.rows(Report, lambda row: row.reason)[1]


def test_of_several_reports_it_is_asked_which(company):
    report(company, "Lepaera")
    report(company, "Corquin")
    assert "¿De cuál habla?" in company.marta.say("si es cierto, validalo")
    company.marta.say("2")
    company.marta.say("si")
    assert states(company) == ["pending", "validated"]


def test_sending_a_crew_to_a_report_validates_it_too(company):
    report(company, "Lepaera")
    assert "y envío a Los Pinos" in company.marta.say("manda a raul")
    company.marta.say("si")
    assert "DESPACHO" in company.raul.news()[-1]


def test_a_report_joins_the_fire(fire):
    report(fire, "Lepaera")
    fire.marta.say("es el mismo incendio")
    fire.marta.say("si")
    assert fire.rows(Report, lambda row: row.incident_id) == [1, 1]


def test_command_passes_by_a_first_name(fire):
    fire.marta.say("que karla tome el mando")
    fire.marta.say("si")
    assert fire.rows(Incident, lambda row: row.commander_name) == ["Karla Díaz"]


def test_a_crew_is_called_back(fire):
    fire.marta.say("despachar 1 El Roble")
    fire.marta.say("que ya no vaya el roble")
    fire.marta.say("si")
    assert fire.rows(Assignment, lambda row: row.stage)[-1] == "recalled"


def test_no_changes_nothing(fire):
    assert "¿Desmovilizo" in fire.marta.say("que se retiren todas las cuadrillas")
    fire.marta.say("no")
    assert set(fire.rows(Assignment, lambda row: row.stage)) == {"on_scene"}


def test_the_desks_next_words_answer_the_member_who_asked(fire):
    fire.karla.say("quien tiene la llave del porton")
    fire.marta.news()
    assert "Karla Díaz" in fire.marta.say("la tiene don Chema en la casa azul")
    fire.marta.say("si")
    assert "casa azul" in fire.karla.news()[-1]


def test_a_yes_to_an_offer_accepts_it(fire):
    fire.iris.say("tenemos 10 bomberos disponibles")
    fire.iris.say("si")
    fire.marta.news()
    assert "Oferta aceptada" in fire.marta.say("si")


@pytest.mark.parametrize("text", ["si es cierto, validalo", "manda a los pinos"])
def test_a_stranger_decides_nothing(company, text):
    report(company, "Lepaera")
    other = company.desk.stranger()
    other.say(text)
    other.say("si")
    assert company.rows(Incident) == []


def test_a_question_that_is_missed_twice_is_let_go(fire):
    assert "¿Cuál cuadrilla" in fire.marta.say("despachar 1")
    assert "¿Cuál cuadrilla" in fire.marta.say("qwerty")
    assert "¿Cuál cuadrilla" not in fire.marta.say("qwerty")


@pytest.mark.parametrize(
    "text", ["que se vaya nelson a apoyar a raul", "entonces mandemos a nelson"]
)
def test_a_free_crew_that_is_named_is_sent(fire, text):
    assert "¿Envío a El Roble (FFAA) al" in fire.marta.say(text)


@pytest.mark.parametrize(
    ("text", "sent"),
    [("si es cierto, que vaya raul", True), ("es cierto, lo confirme con raul", False)],
)
def test_a_validation_may_send_a_crew_too(company, text, sent):
    report(company, "Lepaera")
    assert ("envío a Los Pinos" in company.marta.say(text)) is sent


def test_answering_someone_who_asked_for_resources_stops_the_reminders(fire):
    fire.raul.say("recursos 1 dos bombas")
    fire.marta.news()
    fire.marta.say("responder Raúl ya van")
    fire.desk.wait(900)
    assert not any("Nadie ha contestado" in each for each in fire.marta.news())


def test_a_farmers_next_words_belong_to_their_burn(company):
    chepe = company.desk.stranger()
    for text in ("mañana voy a quemar mi guamil en Sensenti", "no se asusten si ven humo", "si"):
        reply = chepe.say(text)
    assert "Sensenti" in reply
    assert company.rows(Report) == []


def test_the_commander_ends_an_evacuation_in_plain_words(fire):
    fire.raul.say("evacuar 1")
    assert "¿Levanto la orden" in fire.raul.say("ya pueden volver a entrar")
    fire.raul.say("si")
    assert fire.rows(Evacuation, lambda row: row.lifted_at) != [None]


def test_the_days_heat_sets_the_level(company):
    company.marta.say("hoy estamos a 32 grados")
    assert "alto" in company.marta.say("si")


def test_the_desks_question_about_burns_files_no_report(company):
    company.marta.say("cuales quemas hay?")
    assert company.rows(Report) == []


def test_one_crew_goes_in_place_of_another(company):
    company.desk.fire(company.marta)
    company.marta.say("despachar 1 Los Pinos")
    assert "ya no vaya" in company.marta.say("que se regresen los pinos y que vaya karla")
    company.marta.say("si")
    assert company.rows(Assignment, lambda row: row.stage) == ["recalled", "dispatched"]


def test_a_question_that_is_passed_on_stays_a_question(fire):
    fire.marta.say("preguntale a raul si ya lo controlaron")
    fire.marta.say("si")
    assert "Pregunta si ya lo controlaron" in fire.raul.news()[-1]
