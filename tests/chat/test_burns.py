"""A planned burn is kept, explains a later smoke, and never stands in for a report."""

from datetime import date

import pytest

from actions.records import privacy
from actions.reports import hotspots
from documents.imports import HotspotRow
from storage.tables import Report
from storage.tables._neighbours import PlannedBurn
from tests.chat.routing import mean
from tests.harness import GRACIAS

DAY = 86400


def burns(company):
    return company.rows(PlannedBurn, lambda burn: (burn.municipality, burn.day))


def plan(company, text="mañana voy a quemar mi guamil en Sensenti", **more):
    farmer = company.desk.stranger()
    mean(farmer, "quema", text, **more)
    assert "Anoté su aviso de quema" in farmer.say("si")
    return farmer


def test_a_notice_is_said_back_kept_and_told_quietly(company):
    farmer, marta = company.desk.stranger(), company.marta
    asked = mean(farmer, "quema", "mañana voy a quemar mi guamil en Sensenti, tengo permiso")
    assert "jueves 19/03 en Sensenti" in asked
    assert burns(company) == []
    assert "no es un permiso" in farmer.say("si")
    assert burns(company) == [("Sensenti", date(2026, 3, 19))]
    assert company.rows(Report) == []
    company.desk.wait(7200)
    (told,) = marta.news()
    assert "«mañana voy a quemar mi guamil en Sensenti, tengo permiso»" in told
    assert farmer.sender in marta.say("quemas")
    assert "Sensenti" not in company.raul.say("quemas") + farmer.say("quemas")
    company.desk.wait(3 * DAY)
    assert "No hay quemas" in marta.say("quemas")


def test_only_what_is_missing_is_asked_and_an_unknown_village_is_kept(company):
    farmer = company.desk.stranger()
    assert "¿Dónde" in mean(farmer, "quema", "voy a quemar mi milpa")
    assert "municipio" in farmer.say("donde los Mejía Chinchilla")
    assert "¿Qué día" in farmer.say("la quema es en Lepaera")
    assert "2. sábado 28/03" in farmer.say("el otro sabado")
    farmer.say("2")
    farmer.say("si")
    assert burns(company) == [("Lepaera", date(2026, 3, 28))]
    assert "donde los Mejía Chinchilla" in company.marta.news()[0]


def test_a_no_keeps_nothing_and_asks_after_smoke(company):
    farmer = company.desk.stranger()
    mean(farmer, "quema", "hoy queman en Sensenti")
    assert "Reportar humo" in farmer.say("no")
    assert burns(company) == []


@pytest.mark.parametrize("first", ["voy a quemar", "voy a quemar en Talgua"])
def test_a_fire_told_in_place_of_an_answer_is_a_report(company, first):
    farmer = company.desk.stranger()
    mean(farmer, "quema", first)
    assert "A1" in farmer.say("hoy se ve un gran incendio en Corquin")
    assert burns(company) == []


def test_the_word_quema_is_still_a_report(company):
    assert "A1" in company.desk.stranger().say("quema en el cerro")


@pytest.mark.parametrize(
    ("days", "town", "hinted"),
    [(1, "Sensenti", True), (1, "Lepaera", False), (3, "Sensenti", False)],
)
def test_a_smoke_nearby_around_that_day_says_so_and_waits_as_any_other(company, days, town, hinted):
    plan(company)
    company.desk.wait(days * DAY)
    company.quiet()
    assert "quema" not in company.desk.stranger().say(f"se ve humo en {town}")
    (told,) = company.marta.news()
    assert "validar A1" in told
    assert (
        ("quema avisada" in told) == hinted == ("quema avisada" in company.marta.say("estado A1"))
    )
    company.desk.wait(700)
    assert any("Nadie ha contestado" in each for each in company.marta.news() + company.iris.news())


def test_a_hotspot_nearby_is_a_report_that_says_so(company):
    plan(company, "hoy en la tarde quemo aqui", pin=GRACIAS)
    company.quiet()
    with company.desk.core.write() as post:
        spot = HotspotRow(
            line=2, point=GRACIAS, seen_at=post.work.now, satellite="N20", confidence="high"
        )
        hotspots.import_hotspots(post.work, [spot])
    (told,) = company.marta.news()
    assert "validar A1" in told
    assert "quema avisada" in told


def test_a_repeat_is_one_burn_and_a_flood_is_only_listed(company):
    farmer = plan(company)
    mean(farmer, "quema", "mañana voy a quemar mi guamil en Sensenti")
    farmer.say("si")
    assert len(burns(company)) == len(company.marta.news()) == 1
    most = company.desk.core.settings.flood.notices
    for _ in range(most + 1):
        plan(company)
    assert len(burns(company)) == most + 2
    assert len(company.marta.news()) == most - 1


def test_erasure_leaves_the_burn_and_takes_the_farmer(company):
    farmer = company.desk.stranger()
    mean(farmer, "quema", f"mañana voy a quemar en Sensenti, mi cel es {farmer.sender[-8:]}")
    farmer.say("si")
    company.marta.say("quemas")
    farmer.say("borrar mis datos")
    farmer.say("si")
    company.desk.wait(3600)
    with company.desk.core.write() as post:
        assert privacy.expire(post.work) == 1
    assert company.rows(PlannedBurn, lambda burn: burn.informant_id) == [None]
    assert "Sensenti" in company.marta.say("quemas")
    assert not any(farmer.sender[-8:] in text for _, _, text in company.sent(company.marta))


def test_the_gerente_who_writes_a_call_down_is_told_of_the_burn(company):
    plan(company)
    company.quiet()
    reply = company.marta.say("humo en Sensenti")
    assert "quema avisada" in " ".join([reply, *company.marta.news()])
