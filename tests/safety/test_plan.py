import pytest

from protocol.command_forms import PLAN
from protocol.geometry import Point

BRIEF = "horas: 8\nobjetivos: detener el flanco norte\nseguridad: culebras\nclima: viento norte"


def test_a_plan_from_its_draft_to_the_next_period(scene):
    assert "Cuántas horas" in scene.carlos.say("pai 1")
    assert "no contesta la pregunta" in scene.carlos.say("30")
    assert "objetivos" in scene.carlos.say("8 horas")
    scene.carlos.say("Evacuar las viviendas y controlar el flanco")
    for number in range(1, len(PLAN)):
        draft = scene.carlos.say(f"respuesta {number}")
    assert "BORRADOR" in draft
    assert scene.luis.news() == []

    assert "aprobado" in scene.carlos.say("pai 1 aprobar")
    plan = "\n".join(scene.luis.news())
    assert "desde 18/03 13:00 hasta 18/03 21:00" in plan
    assert "Gracias, Lempira" in plan
    assert "Objetivos: Evacuar las viviendas" in plan
    assert "VCRZ: respuesta 10" in plan
    scene.luis.say("enterado 1")
    assert "Confirmaron 1 de 3. Faltan: Ana Mejía, Rosa Tábora." in scene.carlos.say("pai 1")

    late = scene.desk.member("Mario Lara", "comandante")
    late.say("llegada 1 4 personas")
    assert "PLAN DE ACCIÓN" in late.news()[0]

    scene.quiet()
    scene.desk.wait(7 * 3600)
    assert sum("termina a las 21:00" in each for each in scene.carlos.news()) == 1
    assert "se cumplieron" in scene.carlos.say("pai 1 nuevo")
    assert "pronostica" in scene.carlos.say("se cumplió a medias")
    second = scene.carlos.say("sin viento")
    assert "período 2, desde 18/03 21:00" in second
    assert "Objetivos: Evacuar las viviendas" in second
    assert "período 1" in scene.luis.say("pai 1")
    assert "se cumplió a medias" in scene.carlos.say("bitacora 1")


def test_a_supervisor_drafts_and_the_commander_approves(scene):
    assert "No hay un plan" in scene.luis.say("pai 1")
    scene.carlos.say("sector 1 Norte Luis Pineda")
    scene.luis.say(f"pai 1\n{BRIEF}")
    assert "mando" in scene.luis.say("pai 1 aprobar")
    scene.luis.say("pai 1 enviar")
    assert "pai 1 aprobar" in scene.carlos.news()[-1]
    assert "Quedó sin dato: Estrategias" in scene.carlos.say("pai 1 aprobar")
    assert "ya se aprobó" in scene.luis.say("una respuesta tardía")


def test_the_centres_plan_covers_every_fire_and_is_the_gerentes(scene):
    scene.desk.fire(scene.ana, Point(14.77, -88.78))
    scene.ana.say(f"pai centro {BRIEF}")
    assert "gerente" in scene.carlos.say("pai centro aprobar")
    scene.quiet()
    scene.ana.say("pai centro aprobar")
    plan = "\n".join(scene.elena.news())
    assert "2026-0001" in plan
    assert "2026-0002" in plan
    assert "del centro" in scene.carlos.news()[0]


@pytest.mark.parametrize(
    ("text", "why"),
    [("horas 25", "1 a 24"), ("aprobar", "No hay un borrador"), ("cualquier cosa", "qué parte")],
)
def test_refusals_say_why(scene, text, why):
    assert why in scene.carlos.say(f"pai 1 {text}")


def test_no_plan_is_approved_without_objectives_and_safety(scene):
    scene.carlos.say("pai 1 8 horas")
    assert "falta: objetivos y seguridad" in scene.carlos.say("pai 1 aprobar")


def test_a_period_may_start_tomorrow_morning(scene):
    scene.carlos.say(f"pai 1 inicio 06:00\n{BRIEF}")
    assert "desde 19/03 06:00 hasta 19/03 14:00" in scene.carlos.say("pai 1 aprobar")


@pytest.mark.parametrize(("last_word", "prompts"), [("contenido 1", 1), ("liquidado 1", 0)])
def test_a_fire_that_outlasts_twelve_hours_is_asked_for_one(scene, last_word, prompts):
    scene.carlos.say(last_word)
    scene.desk.wait(12 * 3600)
    assert sum("12 horas" in each for each in scene.carlos.news()) == prompts
