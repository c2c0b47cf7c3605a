import re

import pytest

from actions.people.directory import BOT_NAME
from storage import clockwork

MEMBER = {"telefono": "9800-1234", "nombre": "Luis Pineda", "institucion": "FFAA", "rol": "enlace"}
ROWS = {
    "directorio": (MEMBER | {"coiif": "GRA"}, "Luis Pineda"),
    "cuadrillas": (
        {"cuadrilla": "El Roble", "institucion": "ICF", "personas": "6"}
        | {"telefono": "9800-1235", "lugar": "14.7, -88.6"},
        "El Roble",
    ),
    "torres": ({"torre": "Celaque", "lugar": "14.55, -88.66"}, "Celaque"),
    "turnos": ({"fecha": "2026-04-03", "institucion": "Bomberos"}, "03/04/2026"),
}


async def id_of(web, name, text):
    return re.search(rf'id=(\d+)">{text}', (await web.get(f"/listas/{name}")).text)[1]


async def preview(web, name, content, **fields):
    answer = await web.submit(f"/listas/{name}/revisar", {"archivo": ("lista", content)}, **fields)
    kept = re.findall(r'name="(contenido|reemplazar)" value="([^"]*)"', answer.text)
    return answer.text, dict(kept)


@pytest.mark.parametrize("name", ROWS)
async def test_a_row_is_added_downloaded_and_removed(web, name):
    fields, text = ROWS[name]
    assert "agregar" in await web.read(f"/listas/{name}/editar")
    assert text in await web.do(f"/listas/{name}/guardar", **fields)
    assert "ya está en la lista" in await web.refused(f"/listas/{name}/guardar", **fields)
    key = await id_of(web, name, text)
    assert "cambiar" in await web.read(f"/listas/{name}/editar?id={key}")
    workbook = await web.get(f"/listas/{name}/archivo?formato=xlsx")
    page, _ = await preview(web, name, workbook.content)
    assert "Quedan igual" in page
    assert "Cambian" not in page
    assert text not in await web.do(f"/listas/{name}/quitar", id=key)


async def test_a_member_is_edited_and_found(web, cast):
    changed = MEMBER | {"id": cast.enlace.id, "nombre": "Iris Álvarez", "rol": "coordinador"}
    await web.do("/listas/directorio/guardar", **changed)
    page = await web.read("/listas/directorio?buscar=alvarez")
    assert f"Iris Álvarez coordinador · FFAA {cast.enlace.number} WhatsApp, nunca" in page
    assert "Raúl" not in page


async def test_a_members_bulletins_are_chosen_and_given_back(web, cast):
    member = MEMBER | {"id": cast.enlace.id}
    save, form = "/listas/directorio/guardar", f"/listas/directorio/editar?id={cast.enlace.id}"
    assert "boletines: necesidad" in await web.do(save, **member, boletines="necesidad")
    assert '<option value="necesidad" selected>' in (await web.get(form)).text
    assert "boletines: necesidad" in await web.do(save, **member)
    assert "boletines:" not in await web.do(save, **member, boletines="centro")


async def test_a_bad_phone_is_named(web):
    assert "«123»" in await web.refused(
        "/listas/directorio/guardar", **MEMBER | {"telefono": "123"}
    )


async def test_the_centre_keeps_a_gerente(web, cast):
    for action in ("guardar", "quitar"):
        said = await web.refused(f"/listas/directorio/{action}", id=cast.gerente.id, **MEMBER)
        assert "sin gerente" in said


async def test_a_preview_changes_nothing_until_it_is_confirmed(web, cast):
    sheet = (
        f"institucion;nombre;telefono\nICF;Ana Mejía;{cast.gerente.number}\nICF;Noé Paz;98001236"
    )
    page, kept = await preview(web, "directorio", sheet.encode("cp1252"), reemplazar="on")
    assert re.search(r"(?s)Se quitan \(1\).*Iris.*Se agregan \(1\).*Noé Paz", page)
    assert "Noé" not in await web.read("/listas/directorio")
    after = await web.do("/listas/directorio/cargar", **kept)
    assert "Noé Paz" in after
    assert "Iris" not in after


async def test_a_bad_file_says_where(web):
    page, kept = await preview(web, "directorio", b"institucion,nombre,telefono\nICF,Eva Paz,12\n")
    assert "Fila 2" in page
    assert not kept


async def test_the_enlace_on_duty_reads_the_lists_but_cannot_change_them(web, open_client, cast):
    await web.do("/listas/turnos/guardar", fecha="2026-03-18", institucion="Bomberos")
    iris = await open_client(cast.enlace)
    assert "Raúl Perdomo" in await iris.read("/listas/directorio")
    assert "× no disponible" in await iris.do("/cuadrillas/1/disponible")
    assert "gerente" in await iris.refused("/listas/directorio/guardar", 403, **MEMBER)
    assert "gerente" in await iris.refused("/listas/cuadrillas/quitar", 403, id=1)


async def test_a_crew_on_a_fire_stays(desk, web, cast):
    desk.fire(cast.gerente)
    cast.leader.say("llegada 1 8 personas")
    assert "2026-0001" in await web.refused("/listas/cuadrillas/quitar", id=1)


async def test_an_invitation_ties_a_telegram_chat(desk, web, cast):
    with desk.core.write() as post:
        clockwork.set_mark(post.work.session, BOT_NAME, "ejemplo_bot")
    code = re.search(r"start=(\S+)", await web.do(f"/personas/{cast.enlace.id}/invitar"))[1]
    assert "Iris" in desk.stranger("telegram").say(f"/start {code}")
    assert "✓ Telegram" in await web.read("/listas/directorio")


async def test_a_members_crew_is_chosen_kept_and_cleared(web, cast):
    edit = MEMBER | {"id": cast.enlace.id}
    page = await web.do("/listas/directorio/guardar", **edit, cuadrilla="Los Pinos")
    assert "Luis Pineda enlace · FFAA · Los Pinos" in page
    form = await web.get(f"/listas/directorio/editar?id={cast.enlace.id}")
    assert '<option value="Los Pinos" selected>' in form.text
    assert "· Los Pinos" in await web.do("/listas/directorio/guardar", **edit)
    await web.do("/listas/cuadrillas/quitar", id=await id_of(web, "cuadrillas", "Los Pinos"))
    assert "Los Pinos" not in await web.read("/listas/directorio")


@pytest.fixture
def on_fire(desk, cast):
    desk.fire(cast.gerente)
    cast.leader.say("llegada 1 8 personas")
    return cast.leader


async def test_the_form_asks_before_taking_the_role_of_someone_on_a_fire(web, on_fire):
    edit = MEMBER | {"id": on_fire.id, "rol": "torrero"}
    form = await web.read(f"/listas/directorio/editar?id={on_fire.id}")
    assert "Está en el incendio 2026-0001" in form
    assert "se le cambia el rol" in await web.refused("/listas/directorio/guardar", **edit)
    assert "2026-0001" in await web.refused("/listas/directorio/quitar", id=on_fire.id)
    page = await web.do("/listas/directorio/guardar", **edit, confirmado=on_fire.id)
    assert "Luis Pineda torrero" in page


async def test_an_upload_asks_before_taking_the_role_of_someone_on_a_fire(web, on_fire):
    content = f"institucion,nombre,telefono,rol\nICF,Raúl Perdomo,{on_fire.number},torrero\n"
    page, kept = await preview(web, "directorio", content.encode())
    assert f'name="confirmado" value="{on_fire.id}" required> ⚠ Raúl Perdomo está en' in page
    assert "se le cambia el rol" in await web.refused("/listas/directorio/cargar", **kept)
    page = await web.do("/listas/directorio/cargar", **kept, confirmado=on_fire.id)
    assert "Raúl Perdomo torrero" in page
