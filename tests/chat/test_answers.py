"""An answer belongs to the message that it quotes, or to the last one that awaits it."""

from datetime import timedelta

import pytest

from protocol.geometry import Point
from storage.tables import Escalation, Incident
from storage.tables._alarms import Evacuation
from storage.tables.safety import Mayday


def seen_by(company):
    return company.rows(Mayday, lambda row: row.seen_by)


def test_the_button_of_an_old_bulletin_does_not_answer_a_mayday(fire):
    bulletin = fire.quote(fire.marta, "INCENDIO")
    fire.karla.say("mayday estamos atrapados")
    fire.quiet()
    assert "MAYDAY" in fire.marta.say("enterado", quoted=bulletin, tapped=True)
    assert seen_by(fire) == [None]
    assert fire.karla.news() == []


def test_quoting_the_mayday_answers_it(fire):
    fire.karla.say("mayday estamos atrapados")
    fire.marta.say("enterado", quoted=fire.quote(fire.marta, "MAYDAY"))
    assert seen_by(fire) == ["Marta Orellana"]


def test_a_quoted_fire_is_the_one_that_is_meant(fire):
    fire.desk.fire(fire.marta, Point(14.77, -88.78))
    fire.nelson.say("llegada 2 5 personas")
    fire.marta.say("controlado", quoted=fire.quote(fire.marta, "2026-0002"))
    assert fire.rows(Incident, lambda row: bool(row.milestones)) == [False, True]


def test_an_acknowledgement_does_not_cover_an_order_that_had_not_arrived(fire):
    fire.raul.say("evacuar 1")
    assert "EVACUAR" in fire.karla.say("enterado")
    assert fire.karla.id not in fire.rows(Evacuation, lambda row: row.answered)[0]
    assert "EVAC" in fire.karla.news()[0].upper()


def test_an_acknowledgement_written_before_the_mayday_does_not_cover_it(fire):
    written = fire.desk.now - timedelta(minutes=5)
    fire.karla.say("mayday estamos atrapados")
    fire.quiet()
    fire.raul.say("enterado", sent_at=written)
    assert seen_by(fire) == [None]


def test_forwarded_words_are_hearsay(fire):
    assert "reenviado" in fire.raul.say("liquidado 1 4 ha", forwarded=True)
    assert fire.rows(Incident, lambda row: row.closed) == [False]
    assert "[reenviado] liquidado 1 4 ha" in fire.marta.news()[0]


def test_a_forwarded_cry_is_a_doubt_and_not_the_senders_mayday(fire):
    fire.karla.say("mayday estamos atrapados", forwarded=True)
    assert fire.rows(Mayday) == []
    assert "POSIBLE EMERGENCIA" in fire.marta.news()[0]


@pytest.mark.parametrize("said", ["ok", "sí", "👍", "copiado", "10-4"])
def test_assent_answers_a_dispatch(company, said):
    company.desk.fire(company.marta)
    company.marta.say("despachar 1 Los Pinos")
    company.quiet()
    company.raul.say(said)
    answered = company.rows(Escalation, lambda row: (row.kind, row.answered_by_id))
    assert ("dispatch", company.raul.id) in answered


@pytest.mark.parametrize("kind", ["message", "reaction"])
def test_a_thumb_to_a_mayday_gets_a_one_tap_question(fire, kind):
    fire.karla.say("mayday estamos atrapados")
    quoted = fire.quote(fire.raul, "MAYDAY")
    fire.raul.say("👍", kind=kind, quoted=quoted if kind == "reaction" else None)
    assert seen_by(fire) == [None]
    assert [label for label, _ in fire.raul.choices["options"]] == ["Sí", "No"]
    fire.raul.say("1")
    assert seen_by(fire) == ["Raúl Perdomo"]


def test_a_reaction_to_a_bulletin_gets_no_reply(fire):
    assert fire.iris.say("👍", kind="reaction", quoted=fire.quote(fire.iris, "INCENDIO")) == ""
