"""A number is one person, whichever channel it first wrote on."""

import pytest
from sqlmodel import select

from storage import people
from storage.tables import Address, Escalation, Person, Report
from storage.tables._alarms import Doubt
from tests.harness import Phone

NUMBER = "+50498001234"


@pytest.fixture(params=["new", "stored with no phone"])
def texted(request, either_office):
    """The number has reported smoke by SMS. Gives the office."""
    desk = either_office.desk
    Phone(desk, "sms", NUMBER).say("hay humo en Gracias")
    if request.param != "new":
        with desk.core.write() as post:
            person = people.by_phone(post.work.session, NUMBER)
            person.phone = None
            for address in person.addresses:
                if address.channel != "sms":
                    people.retire(address)
                    address.person = Person()
    return either_office


def informant(office):
    with office.core.read() as work:
        person = work.session.exec(select(Report).order_by(Report.id)).first().informant
        reached = {each.channel for each in person.addresses if each.value == NUMBER}
        assert (person.phone, reached) == (NUMBER, {"whatsapp", "sms", "call"})
        return person.name, sorted(each.channel for each in person.addresses)


def test_the_number_can_write_on_whatsapp(texted):
    assert "A1" in Phone(texted.desk, "whatsapp", NUMBER).say("estado")
    assert informant(texted) == ("", ["call", "sms", "whatsapp"])


def test_the_number_can_text_again(texted):
    Phone(texted.desk, "sms", NUMBER).say("sigue el humo")
    assert informant(texted) == ("", ["call", "sms", "whatsapp"])


def test_the_number_can_be_imported(texted):
    texted.load("directory", f"institucion,nombre,telefono\nICF,Luis Pineda,{NUMBER}\n")
    assert informant(texted)[0] == "Luis Pineda"


def test_the_number_can_be_shared_on_telegram(texted):
    texted.desk.stranger("telegram").say(contact=NUMBER)
    assert informant(texted) == ("", ["call", "sms", "telegram", "whatsapp"])


def test_a_hidden_whatsapp_number_can_show_itself(texted):
    with texted.core.write() as post:
        hidden = people.identify(post.work.session, "whatsapp", "HN.1", "HN.1")
        assert hidden.person.phone is None
        people.identify(post.work.session, "whatsapp", NUMBER, "HN.1")
    assert informant(texted) == ("", ["call", "sms", "whatsapp"])


def test_an_sms_does_not_take_the_chat_that_a_member_tied(desk):
    member = desk.member("Luis Pineda", "enlace")
    with desk.core.write() as post:
        session = post.work.session
        people.address_on(session.get_one(Person, member.id), "whatsapp").value = NUMBER
        assert people.identify(session, "sms", NUMBER).person.phone is None
        assert people.find_address(session, "whatsapp", NUMBER).person_id == member.id


def test_a_strangers_doubts_and_waits_follow_them(desk):
    member = desk.member("Luis Pineda", "enlace")
    with desk.core.write() as post:
        session, now = post.work.session, post.work.now
        chat = people.identify(session, "telegram", "77")
        doubt = Doubt(person_id=chat.person_id, raised_at=now)
        wait = Escalation(
            kind="doubt", subject_id=1, subject="E1", person_id=chat.person_id, opened_at=now
        )
        session.add_all([doubt, wait])
        people.move_address(session, chat, session.get_one(Person, member.id))
        assert (doubt.person_id, wait.person_id) == (member.id, member.id)
        assert session.get_one(Address, chat.id).person_id == member.id
