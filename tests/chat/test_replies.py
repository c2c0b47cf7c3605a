"""The desk answers a member, and a tower or a leader says that there is nothing new."""

import pytest

from storage.tables import Report, Tower
from tests.chat.routing import answer_by_quoting, mean
from tests.harness import GRACIAS


@pytest.mark.parametrize("name", ["Raúl", "a raul perdomo:", "Los Pinos"])
def test_responder_sends_the_words_with_the_senders_name_and_logs_them(fire, name):
    assert "Raúl Perdomo" in fire.marta.say(f"responder {name} por el desvio de Mejocote")
    assert fire.raul.news() == ["Marta Orellana (ICF) le escribe: «por el desvio de Mejocote»"]
    assert fire.karla.news() == []
    assert "Mejocote" in fire.marta.say("bitacora 1")


def test_loose_words_are_confirmed_and_a_shared_name_is_asked(fire):
    other = fire.desk.member("Raúl Mejía", "combatiente")
    assert "2. Raúl Mejía" in mean(
        fire.marta, "responder", "por favor digale a Raul que lleve agua"
    )
    assert "a Raúl Mejía? «lleve agua»" in fire.marta.say("2")
    assert other.news() == []
    fire.marta.say("si")
    assert "«lleve agua»" in other.news()[0]


def test_loose_words_with_no_name_are_for_whoever_last_wrote(fire):
    fire.karla.say("por donde queda el tanque")
    fire.marta.news()
    assert "a Karla Díaz? «esta tras la escuela»" in mean(
        fire.marta, "responder", "dile que esta tras la escuela"
    )


def test_quoting_a_members_words_answers_them_and_they_can_answer_back(fire):
    fire.karla.say("el porton tiene candado")
    assert "Karla" in answer_by_quoting(fire, fire.marta, "candado", "la llave la tiene don Chus")
    assert "don Chus" in fire.karla.news()[0]
    assert "Marta" in answer_by_quoting(fire, fire.karla, "don Chus", "y cual es su casa")
    assert "Karla Díaz (Bomberos) le escribe: «y cual es su casa»" in fire.marta.news()


def test_answering_a_request_stops_its_calls(fire):
    fire.raul.say("recursos 1 agua")
    answer_by_quoting(fire, fire.marta, "PIDEN RECURSOS", "la cisterna sale en un rato")
    assert any("la cisterna sale" in each for each in fire.raul.news())
    assert "sin contestar" not in fire.marta.say("pendientes")


def test_other_quotes_are_left_to_the_router(fire):
    fire.raul.say("recursos 1 agua")
    assert answer_by_quoting(fire, fire.marta, "PIDEN RECURSOS", "estado 1") is None
    assert answer_by_quoting(fire, fire.marta, "INCENDIO 2026-0001", "que barbaridad") is None


def test_who_may_write_to_whom(fire):
    assert "Se lo envié" in fire.raul.say("responder Karla suban por la derecha")
    fire.quiet()
    for phone in (fire.nelson, fire.beto, fire.desk.stranger()):
        assert "solo" in phone.say("responder Karla hola")
    assert fire.karla.news() == []


def test_an_informant_is_still_answered_by_code(fire):
    rosa = fire.desk.stranger()
    rosa.say("hay humo en Lepaera")
    fire.marta.say("responder A2 Raúl va para allá")
    assert "Raúl va para allá" in rosa.news()[0]
    assert fire.raul.news() == []


@pytest.fixture
def tito(company):
    tito = company.desk.member("Tito Reyes", "torrero")
    company.desk.tower("Celaque", tito, GRACIAS)
    return tito


@pytest.mark.parametrize(
    "text", ["buenos dias torre celaque sin novedad", "por aqui todo despejado, no se ve humo"]
)
def test_a_check_in_is_kept_and_wakes_nobody(company, tito, text):
    assert "Celaque: ninguno" in company.marta.say("guardia")
    assert mean(tito, "sin_novedad", text) == "Anotado, Celaque: sin novedad a las 13:00. Gracias."
    company.desk.wait(3600)
    assert company.marta.news() == company.rows(Report) == []
    assert "Celaque: 18/03 13:00" in company.marta.say("guardia")


def test_what_else_a_lookout_says_reaches_the_desk(company, tito):
    mean(tito, "sin_novedad", "sin novedad pero se arruino el radio")
    assert "arruino el radio" in company.marta.news()[0]


def test_a_lookout_whose_tower_is_taken_off_the_list_is_shown_by_name(company, tito):
    mean(tito, "sin_novedad", "sin novedad")
    with company.desk.core.write() as post:
        post.work.session.delete(post.work.session.get_one(Tower, 1))
    mean(tito, "sin_novedad", "sin novedad")
    assert "Tito Reyes: 18/03 13:00" in company.marta.say("guardia")


def test_a_leaders_goes_in_the_log_and_a_roll_calls_is_still_its_answer(fire):
    assert "bitácora" in mean(fire.karla, "sin_novedad", "seguimos sin novedad")
    assert fire.marta.news() == fire.raul.news() == []
    assert "seguimos sin novedad" in fire.marta.say("bitacora 1")
    fire.raul.say("par 1")
    fire.karla.say("6 sin novedad")
    assert "respuesta al PAR" in fire.marta.say("bitacora 1")
