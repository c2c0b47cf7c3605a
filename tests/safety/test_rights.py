"""Who has the last word on a fire, and who may leave the directory."""

import pytest
from sqlmodel import select

from notifier.outbox import claims
from storage.tables import Delivery
from tests.safety.cast import Cast, offered

DECISIONS = [
    "liquidado 1",
    "falsa alarma 1",
    "mando 1 Nelson",
    "retiro 1 Los Pinos",
    "regreso 1 Los Pinos",
]


@pytest.mark.parametrize("command", DECISIONS)
def test_from_anyone_else_a_decision_is_a_proposal(fire, command):
    before = fire.fire()
    for outsider in (fire.elena, fire.beto, fire.karla):
        assert "como propuesta" in outsider.say(command)
        told = fire.heard(outsider.name, f"«{command}»", "No se ha cambiado nada")
        assert set(told) == {"marta", "pablo"}
    confirm = offered(told["marta"][0], "confirmar")
    fire.karla.say(confirm)
    assert fire.fire() == before
    fire.marta.say(confirm)
    assert fire.fire() != before
    assert "karla" in fire.heard("aprobó la propuesta")


@pytest.mark.parametrize("who", ["pablo", "marta", "celia", "iris"])
def test_the_commander_the_desk_and_an_enlace_with_people_there_decide(fire, who):
    fire.phones[who].say("falsa alarma 1")
    assert fire.fire()[0] == "falsa_alarma"


def test_a_proposal_waits_until_it_is_decided_and_its_author_is_told(fire):
    fire.elena.say("desmovilizar 1")
    assert fire.during(20, "Propuesta de Elena") == {"marta": [15], "pablo": [15]}
    fire.pablo.say(f"resuelto {fire.code('step')}")
    assert set(fire.heard("no aprobó")) == {"elena", "marta"}
    assert fire.waiting() == []


def test_whoever_proposes_to_take_command_gets_it_and_not_who_approves(fire):
    fire.karla.say("mando 1 yo")
    fire.marta.say(f"confirmar {fire.code('step')}")
    assert fire.fire()[1] == "Karla Díaz"


@pytest.mark.parametrize("text", ["retiro 1 Batallón", "salida 1 Batallón 20 personas"])
def test_naming_another_crew_never_moves_ones_own(fire, text):
    fire.nelson.say("llegada 1 20 personas")
    before = fire.fire()
    fire.karla.say(text)
    assert fire.fire() == before
    fire.pablo.say("retiro 1 Batallón")
    assert fire.fire()[2] == before[2] | {"Batallón": "released"}


def test_an_sms_carries_no_gerentes_rights_but_can_cry_for_help(fire):
    sms, before = fire.by_sms(fire.marta), fire.fire()
    fire.karla.say("mayday")
    for text in ("liquidado 1", "enterado mayday M1", "cancelar mayday", "quitar Elena"):
        assert "no puedo saber que es usted" in sms.say(text)
    assert (fire.fire(), fire.waiting()) == (before, ["mayday"])
    sms.say("mayday")
    assert fire.maydays() == ["Karla Díaz", "Marta Orellana"]


def test_a_setting_trusts_it(open_desk):
    centre = Cast(open_desk(trust_sms=True))
    centre.desk.fire(centre.marta)
    centre.by_sms(centre.marta).say("falsa alarma 1")
    assert centre.fire()[0] == "falsa_alarma"


def test_someone_on_a_fire_gets_its_orders_after_opting_out(fire):
    for leaving in (fire.karla, fire.juana, fire.elena):
        leaving.say("baja")
        leaving.say("sí")
    fire.heard()
    fire.pablo.say("aviso 1 no bajen")
    fire.pablo.say("contenido 1")
    with fire.desk.core.write() as post:
        claims.claim(post, "whatsapp")
        sent = select(Delivery.person_id).where(Delivery.state == "sending")
        reached = set(post.work.session.exec(sent))
    assert {fire.karla.id, fire.juana.id, fire.iris.id} <= reached
    assert fire.elena.id not in reached


def test_someone_on_a_fire_is_not_removed(fire):
    for name in ("Karla", "Juana"):
        fire.marta.say(f"quitar {name}")
        assert "está en el incendio" in fire.marta.say("sí")
    assert "Karla Díaz, Juana Lara" in fire.pablo.say("aviso 1 no bajen")


def test_the_last_gerente_cannot_opt_out(centre):
    assert "sin gerente" in centre.marta.say("baja")
    other = centre.desk.member("Eva Paz", "gerente")
    other.say("baja")
    assert "Queda de baja" in other.say("sí")
    assert "sin gerente" in centre.marta.say("baja")
