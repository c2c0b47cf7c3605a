import pytest

from actions.safety import maydays
from protocol.geometry import Point


def test_the_result_says_who_is_complete_short_and_silent(scene):
    scene.rosa.say(pin=Point(14.61, -88.57))
    scene.carlos.say("registro 1 Vecinos de El Sitio 12 personas")
    scene.carlos.say("pausa")
    assert "Solo por radio: Vecinos de El Sitio" in scene.carlos.say("par 1")
    assert "sin novedad" in scene.luis.news()[0]
    assert "tiene 9" in scene.luis.say("8 sin novedad")
    assert "8 de 9" in scene.carlos.news()[0]
    assert "Esa cuadrilla está completa" in scene.carlos.say(
        "par 1 Vecinos de El Sitio 12 sin novedad"
    )

    scene.desk.wait(60)
    (result,) = scene.carlos.news()
    answered, silent = result.split("Sin respuesta:")
    assert "Completos (1): Vecinos de El Sitio 12" in answered
    assert "FALTA GENTE:\n• Luis Pineda" in answered
    assert "Rosa Tábora, 5 personas. Última posición: https://maps.google.com/?q=14.61" in silent
    assert "Luis" not in silent
    assert silent.endswith("mayday 1 Rosa Tábora")
    with scene.desk.core.read() as work:
        assert maydays.still_open(work) == []

    scene.rosa.say("5 sin novedad")
    assert scene.carlos.news()[0].endswith("Sin respuesta: nadie.")


def test_the_result_comes_as_soon_as_all_have_answered(scene):
    scene.carlos.say("par")
    scene.luis.say("par 9 sin novedad")
    assert "cuántos son" in scene.rosa.say("sin novedad")
    scene.rosa.say("5")
    assert "Completos (2): Luis Pineda 9, Rosa Tábora 5." in scene.carlos.news()[0]
    scene.desk.wait(120)
    assert scene.carlos.news() == []


@pytest.mark.parametrize("text", ["asdf", "ok", "9 pero uno con tos", "10 sin novedad", "9"])
def test_a_doubtful_answer_is_passed_on_and_is_never_all_well(scene, text):
    scene.luis.say("rif 1")
    scene.carlos.say("par 1")
    reply = scene.luis.say(text)
    assert "punto 4" in (scene.luis.say("No es emergencia") if "MAYDAY" in reply else reply)
    scene.desk.wait(60)
    result = scene.carlos.news()[-1]
    assert f"«{text}»" in result
    assert "Completos" not in result


def test_a_command_or_a_mayday_is_no_answer(scene):
    scene.carlos.say("par 1")
    assert "Incendio 2026-0001" in scene.luis.say("estado 1")
    assert "MAYDAY enviado" in scene.rosa.say("mayday")
    scene.desk.wait(59)
    assert "Luis Pineda" in "".join(scene.carlos.news()).split("Sin respuesta")[1]


def test_a_supervisor_counts_only_their_sector(scene):
    assert "supervisor" in scene.luis.say("par 1")
    scene.carlos.say("sector 1 Norte supervisor Elena Paz")
    scene.carlos.say("asignar 1 Rosa norte")
    scene.quiet()
    scene.elena.say("par 1 norte")
    assert scene.luis.news() == []
    scene.rosa.say("5 sin novedad")
    assert "sector Norte" in scene.elena.news()[0]
    assert "sector Norte" in scene.carlos.news()[0]


def test_only_those_in_charge_answer_for_another(scene):
    scene.carlos.say("par 1")
    assert "Eso lo hace el mando" in scene.luis.say("par 1 Rosa 5 sin novedad")
    assert "No encuentro" in scene.carlos.say("par 1 Fulano 6 sin novedad")


def test_at_an_interval_until_stopped(scene):
    assert "entre 5 minutos" in scene.carlos.say("par 1 cada 1 min")
    scene.carlos.say("par 1 cada 30 min")
    for _ in range(2):
        scene.desk.wait(1800)
        assert len(scene.luis.news()) == 1
    assert "Carlos Deras" in scene.ana.news()[0].split("Sin respuesta")[1]
    scene.carlos.say("par 1 fin")
    scene.desk.wait(3000)
    assert scene.luis.news() == []
