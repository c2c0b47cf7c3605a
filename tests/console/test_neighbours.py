"""Planned burns, towers' check-ins and offers in the console."""

import re

from tests.chat.routing import mean
from tests.harness import GRACIAS


async def test_burns_are_listed_and_shown_beside_a_report_near_them(desk, cast, web):
    farmer = desk.stranger()
    mean(farmer, "quema", "mañana quemo mi <b>guamil</b> en Sensenti")
    farmer.say("si")
    listed = await web.read("/avisos")
    assert "Jueves 19/03 · Sensenti, Ocotepeque mañana quemo mi <b>guamil</b>" in listed
    assert farmer.sender in listed
    cast.informant.say("hay humo en Sensenti")
    desk.stranger().say("hay humo en Lepaera")
    assert "Quemas avisadas cerca" in await web.read("/avisos/A1")
    assert "Quemas avisadas" not in await web.read("/avisos/A2")


async def test_each_towers_last_check_in_is_shown(desk, web):
    tito = desk.member("Tito Reyes", "torrero")
    desk.tower("Celaque", tito, GRACIAS)
    assert "Celaque ninguno" in await web.read("/avisos")
    mean(tito, "sin_novedad", "sin novedad")
    assert "Celaque 18/03 13:00" in await web.read("/avisos")


async def test_the_desk_accepts_an_offer_with_its_button(cast, burning, web, open_client):
    cast.enlace.say("oferta 1 10 personas")
    (path,) = re.findall(r"/pendientes/\d+/aceptar", (await web.get("/pendientes")).text)
    enlace = await open_client(cast.enlace)
    assert (await enlace.submit(path)).status_code in (403, 422)
    assert "Grupo de Iris Alvarado" in await web.do(path)
    assert "aceptó su oferta" in cast.enlace.news()[0]
    assert "ya fue aceptada" in await web.refused(path)
