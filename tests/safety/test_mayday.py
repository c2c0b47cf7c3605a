import pytest
from sqlmodel import select

from actions.safety import maydays
from protocol.geometry import Point
from storage.tables import Delivery, Person

RAVINE = Point(14.61, -88.57)


def open_calls(scene):
    with scene.desk.core.read() as work:
        return [call.name for call in maydays.open_calls(work)]


def calls_placed(scene):
    with scene.desk.core.read() as work:
        placed = work.session.exec(select(Delivery).where(Delivery.channel == "call"))
        return {each.person.name for each in placed if each.due_at}


def test_a_mayday_from_the_call_to_the_roll_call(scene):
    scene.carlos.say("sector 1 Norte")
    scene.carlos.say("asignar 1 Los Llanos norte abrir ronda")
    assert "punto 4" in scene.luis.say("rif 1")
    scene.quiet()

    reply = scene.luis.say("MEIDEY MEIDEY atrapados por el fuego")
    assert "MAYDAY enviado" in reply
    assert reply.endswith("¿Dónde está? Envíe su ubicación o descríbalo.")
    for told in (scene.carlos, scene.ana, scene.rosa):
        (alert,) = told.news()
        assert "Luis Pineda" in alert
        assert "«MEIDEY MEIDEY atrapados por el fuego»" in alert
        assert "Los Llanos, 9 personas, sector Norte, abrir ronda" in alert
    assert scene.elena.news() == []

    assert "Qué necesitan" in scene.luis.say(pin=RAVINE)
    assert "14.61000,-88.57000" in scene.carlos.news()[0]
    assert "cancelar mayday" in scene.luis.say("salida cortada, una camilla")
    assert "«salida cortada, una camilla»" in scene.carlos.news()[0]

    scene.carlos.say("enterado")
    assert "Carlos Deras" in scene.luis.news()[0]
    assert "sigue abierto" in scene.luis.say("cancelar")
    scene.quiet()

    assert "continuar" in scene.luis.say("cancelar mayday ya salimos")
    ended, roll_call = scene.rosa.news()
    assert "FIN DEL MAYDAY" in ended
    assert "sin novedad" in roll_call
    scene.luis.say("9 sin novedad")
    assert "punto 4" in scene.luis.say("continuar")


def test_it_repeats_with_a_call_until_someone_in_charge_answers(scene):
    scene.luis.say("mayday")
    assert calls_placed(scene) == set()
    for bystander in (scene.luis, scene.rosa, scene.elena):
        bystander.say("enterado")
        bystander.say("enterado mayday M1")
    scene.quiet()
    scene.desk.wait(60)
    assert "NADIE HA CONTESTADO" in scene.ana.news()[0]
    assert calls_placed(scene) == {"Ana Mejía", "Carlos Deras"}

    scene.ana.say("enterado")
    scene.quiet()
    scene.desk.wait(600)
    assert scene.carlos.news() == []
    assert calls_placed(scene) == set()
    scene.desk.wait(3000)
    assert "sigue abierto" in scene.carlos.news()[0]


def test_a_commander_cannot_answer_their_own(scene):
    scene.carlos.say("mayday")
    scene.carlos.say("enterado")
    scene.quiet()
    scene.desk.wait(60)
    assert "NADIE HA CONTESTADO" in scene.ana.news()[0]


def test_whoever_takes_command_may_answer(scene):
    scene.luis.say("mayday")
    scene.ana.say("mando 1 Rosa Tábora")
    assert "MAYDAY ABIERTO M1" in scene.rosa.news()[-1]
    assert "usted atiende" in scene.rosa.say("enterado")


def test_with_several_things_pending_it_asks_which(scene):
    scene.rosa.say("recursos 1 10 combatientes")
    scene.luis.say("mayday")
    scene.quiet()
    assert "¿Cuál confirma?" in scene.ana.say("enterado")
    assert scene.luis.news() == []
    assert "usted atiende" in scene.ana.say("2")


@pytest.mark.parametrize(
    "answer", ["enterado", "enterado mayday M1", "ok enterado, vamos", "Mayday recibido"]
)
def test_the_answer_is_not_swallowed_by_an_open_form(scene, answer):
    scene.carlos.say("rif 1")
    scene.luis.say("mayday")
    scene.quiet()
    assert "usted atiende" in scene.carlos.say(answer)
    assert "cerrado" in scene.carlos.say("cancelar mayday M1")


def test_repeats_join_and_a_much_later_one_rings_again(scene):
    scene.luis.say("mayday")
    scene.luis.say("mayday mayday quebrada norte")
    assert open_calls(scene) == ["Luis Pineda"]
    scene.carlos.say("enterado")
    scene.desk.wait(900)
    scene.luis.say("mayday, el fuego nos alcanza")
    scene.quiet()
    scene.desk.wait(60)
    assert "el fuego nos alcanza" in scene.carlos.news()[0]
    assert open_calls(scene) == ["Luis Pineda"]


@pytest.mark.parametrize("text", ["nadie atrapado", "vos sos el jefe", "cancelar mayday"])
def test_what_is_no_mayday(scene, text):
    scene.luis.say(text)
    assert open_calls(scene) == []


def test_help_on_a_fire_offers_it_and_with_distress_is_one(scene):
    assert scene.luis.say("ayuda").startswith("🚨 Si hay una vida en peligro, escriba MAYDAY")
    assert "radio" in scene.elena.say("ayuda")
    assert open_calls(scene) == []
    scene.luis.say("ayuda tenemos un herido")
    assert open_calls(scene) == ["Luis Pineda"]


@pytest.mark.parametrize(
    ("who", "closes"), [("luis", 1), ("carlos", 1), ("ana", 1), ("rosa", 0), ("elena", 0)]
)
def test_who_may_close_it(scene, who, closes):
    scene.luis.say("mayday")
    getattr(scene, who).say("cancelar mayday")
    assert len(open_calls(scene)) == 1 - closes


def test_a_cancellation_in_prose_is_relayed_and_confirmed(scene):
    scene.luis.say("mayday")
    scene.quiet()
    assert "¿Cierro" in scene.luis.say("ya salimos todos bien, cancelen el mayday")
    assert "ya salimos todos bien" in scene.carlos.news()[0]
    assert "cerrado" in scene.luis.say("sí")


@pytest.mark.parametrize(
    ("who", "text", "name"),
    [
        ("carlos", "mayday 1 Rosa Tábora", "Rosa Tábora"),
        ("carlos", "mayday por Los Llanos, no contestan", "Luis Pineda"),
        ("ana", "mayday 1 rosa", "Rosa Tábora"),
        ("carlos", "mayday Rosa Tábora y yo estamos atrapados", "Carlos Deras"),
        ("luis", "mayday 1 Rosa Tábora", "Rosa Tábora"),
        ("carlos", "mayday 1 Juan Pérez", "Juan Pérez"),
        ("luis", "mayday 1 wilmer se cayó en la quebrada", "Wilmer"),
        ("ana", "mayday Yulissa Sagastume no contesta", "Yulissa Sagastume"),
        ("carlos", "mayday 1 Quebrada Honda", "Carlos Deras"),
        ("carlos", "Mayday Carlos Deras", "Carlos Deras"),
    ],
)
def test_declaring_one_for_someone_else(scene, who, text, name):
    getattr(scene, who).say(text)
    assert open_calls(scene) == [name]


def test_a_muted_stranger_reaches_the_duty_staff_and_nobody_else(scene):
    stranger = scene.desk.stranger()
    stranger.say("baja")
    with scene.desk.core.write() as post:
        query = select(Person).where(Person.phone == stranger.sender)
        post.work.session.exec(query).one().muted = True
    assert "911" in stranger.say("auxilio estamos atrapados")
    assert stranger.sender in scene.ana.news()[0]
    assert scene.carlos.news() == scene.elena.news() == []
    scene.ana.say("enterado")
    assert "Ana Mejía" in stranger.news()[0]


def test_a_strangers_fire_is_also_filed_as_a_report(scene):
    scene.desk.stranger().say("auxilio hay un incendio en Corquín y estamos atrapados")
    news = "\n".join(scene.ana.news())
    assert "MAYDAY" in news
    assert "validar A2" in news


def test_an_auto_responder_is_not_relayed_for_ever(scene):
    stranger = scene.desk.stranger()
    stranger.say("mayday")
    replies = [stranger.say("Gracias por escribir a la pulpería") for _ in range(12)]
    assert replies[-1] == ""
    assert len(scene.ana.news()) == 3


def test_other_fires_wait_for_those_on_this_one(scene):
    scene.ana.say("sector 1 Sur supervisor Elena Paz")
    scene.luis.say("mayday")
    scene.quiet()
    scene.desk.fire(scene.ana, Point(14.77, -88.78))
    scene.carlos.say("aviso 1 todos al camino")
    scene.carlos.say("contenido 1")
    news = "\n".join(scene.elena.news())
    assert "todos al camino" in news
    assert "2026-0001: contenido" in news
    assert "2026-0002" not in news
    scene.carlos.say("cancelar mayday")
    assert "2026-0002" in "\n".join(scene.elena.news())
