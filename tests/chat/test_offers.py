"""An Enlace's offer waits for the desk, and changes no listed crew."""

import pytest

from protocol.geometry import Point
from storage.tables import Assignment, Crew
from storage.tables._neighbours import Offer
from tests.chat.company import CREWS
from tests.chat.routing import answer_by_quoting, mean


def listed(company):
    return {name: size for name, size, on in company.rows(Crew, _crew) if on}


def _crew(crew):
    return crew.name, crew.people, crew.listed


@pytest.fixture
def offered(fire):
    assert "10 personas para el incendio 2026-0001" in fire.iris.say("oferta 1 10 personas")
    (fire.told,) = fire.marta.news()
    fire.accept, fire.decline = (command for _, command in fire.marta.choices["buttons"])
    return fire


def test_loose_words_are_confirmed_before_they_are_an_offer(fire):
    asked = mean(fire.iris, "oferta", "tenemos 10 bomberos disponibles si ocupan")
    assert "usted ofrece 10 personas para el incendio 2026-0001" in asked
    assert fire.rows(Offer) == []
    fire.iris.say("si")
    assert "Iris Alvarado (Bomberos) ofrece 10 personas" in fire.marta.news()[-1]
    assert listed(fire) == CREWS


def test_one_tap_makes_them_a_crew_for_that_fire_only(offered):
    iris, marta = offered.iris, offered.marta
    assert "Oferta aceptada" in marta.say(offered.accept, tapped=True)
    assert "aceptó su oferta de 10 personas" in iris.news()[0]
    assert "ya fue aceptada" in marta.say(offered.accept)
    iris.say("llegada 1 10 personas")
    assert "Bomberos: 16" in marta.say("estado 1")
    assert offered.rows(Assignment, lambda each: each.people) == [8, 6, 10]
    marta.say("desmovilizar 1")
    marta.say("si")
    assert "Iris" not in marta.say("cuadrillas")
    assert listed(offered) == CREWS


@pytest.mark.parametrize("word", ["rechazar oferta", "resuelto"])
def test_the_enlace_hears_a_no_and_the_wait_ends(offered, word):
    offered.marta.say(f"{word} {offered.decline.split()[-1]}")
    assert "no hace falta" in offered.iris.news()[0]
    assert "ofrece" not in offered.marta.say("pendientes")
    assert len(offered.rows(Assignment)) == 2


def test_a_yes_to_its_notice_accepts_it(offered):
    assert "Oferta aceptada" in answer_by_quoting(offered, offered.marta, "ofrece", "si")


def test_it_is_recalled_until_answered_or_until_the_fire_is_out(offered):
    offered.desk.wait(901)
    assert any("ofrece 10 personas" in each for each in offered.marta.news())
    assert offered.accept in offered.marta.say("pendientes")
    offered.raul.say("liquidado 1 2 ha")
    assert "ofrece" not in offered.marta.say("pendientes")
    assert "cerrado" in offered.marta.say(offered.accept)


def test_only_an_enlace_offers_and_only_the_desk_answers(offered):
    for phone in (offered.iris, offered.raul, offered.desk.stranger()):
        assert "solo" in phone.say(offered.accept)
    assert "su Enlace" in offered.beto.say("oferta 1 3 personas")
    assert offered.rows(Offer, lambda offer: offer.accepted) == [None]


def test_a_second_offer_says_that_it_replaces_the_first(offered):
    assert "en lugar de su oferta anterior" in offered.iris.say("oferta 1 4 personas")
    assert offered.rows(Offer, lambda offer: offer.people) == [4]


def test_the_fire_and_the_count_are_asked_when_missing(fire):
    fire.desk.fire(fire.marta, Point(14.77, -88.78))
    assert "2026-0002" in mean(fire.iris, "oferta", "tenemos gente por si hace falta")
    assert "Cuántas" in fire.iris.say("2")
    assert "5 personas para el incendio 2026-0002" in fire.iris.say("unos 5")


def test_disponible_resizes_only_a_crew_that_it_names(fire):
    assert "ofrece 10 personas" in fire.iris.say("disponible 10 bomberos")
    assert listed(fire) == CREWS
    fire.iris.say("disponible Estación Norte 9 personas")
    assert listed(fire)["Estación Norte"] == 9


def test_with_no_fire_the_words_go_to_the_desk(company):
    assert "no hay incendios" in company.iris.say("disponible 10 bomberos")
    assert "10 bomberos" in company.marta.news()[0]
    assert listed(company) == CREWS
