"""Between a caller and those who see to their call, words go both ways and say what is so."""

import pytest

from protocol.geometry import Point
from storage.tables import Report
from storage.tables._alarms import Doubt
from storage.tables.safety import Mayday

FALL = "se cayo moncho al barranco no siente las piernas"
ODD = "aqui seguimos, wilmer anda algo raro desde hace rato como decaido"
LOST = "mi abuelo subio a la milpa donde esta la quema y no a bajado ya el fuego tapo el camino"


def news(phone):
    return "\n".join(phone.news())


def answered(fire, text=FALL):
    fire.karla.say(text)
    fire.quiet()
    fire.marta.say("enterada")
    fire.quiet()


@pytest.mark.parametrize("cry", [FALL, ODD])
@pytest.mark.parametrize("said", ["no lo muevan ya va la ambulancia", "saquenlo a la calle"])
@pytest.mark.parametrize("quoting", [False, True])
def test_the_desks_words_reach_the_caller(fire, cry, said, quoting):
    answered(fire, cry)
    reply = fire.marta.say(said, quoted=fire.quote(fire.marta, cry[:20]) if quoting else None)
    assert "Karla" in reply
    assert "Raúl" in reply
    assert news(fire.karla).count(said) == news(fire.raul).count(said) == 1
    assert len(fire.rows(Mayday) + fire.rows(Doubt)) == 1


@pytest.mark.parametrize("said", ["recibido, no lo muevan", "enterado M1 ya va la ambulancia"])
def test_a_remark_in_the_answer_reaches_the_caller_once(fire, said):
    fire.karla.say(FALL)
    fire.quiet()
    fire.marta.say(said)
    assert news(fire.karla).count(said) == 1
    assert fire.rows(Mayday, lambda row: row.seen_by) == ["Marta Orellana"]


@pytest.mark.parametrize(
    ("who", "said", "passed"),
    [
        ("marta", "ya van para alla aguanten", True),
        ("marta", "como sigue el muchacho?", True),
        ("raul", "ya vamos para alla con la camilla", True),
        ("marta", "mande al batallon al incendio 1", False),
        ("marta", "como va el incendio?", False),
        ("marta", "gracias", False),
    ],
)
def test_loose_words_are_about_the_rescue_unless_they_are_another_act(fire, who, said, passed):
    answered(fire)
    getattr(fire, who).say(said)
    assert (said in news(fire.karla)) == passed


def test_a_bare_answer_is_no_remark(fire):
    fire.karla.say(FALL)
    fire.quiet()
    assert "pasé" not in fire.marta.say("enterado mayday M1")
    assert "«" not in news(fire.karla) + news(fire.raul)


def test_a_remark_does_not_answer_the_call(fire):
    fire.karla.say(FALL)
    reply = fire.marta.say("quien anda cerca", quoted=fire.quote(fire.marta, "MAYDAY"))
    assert "¿Usted lo atiende?" in reply
    assert fire.rows(Mayday, lambda row: row.seen_by) == [None]


@pytest.mark.parametrize(
    ("choice", "reached"), [("1", [1, 0]), ("M2", [0, 1]), ("3", [1, 1]), ("los dos", [1, 1])]
)
def test_with_two_maydays_in_hand_loose_words_go_where_their_author_says(fire, choice, reached):
    callers = (fire.karla, fire.nelson)
    for caller in callers:
        caller.say("mayday")
    fire.marta.say("enterado mayday M1")
    fire.quiet()
    assert "¿Para cuál" in fire.marta.say("saquenlo a la calle")
    fire.marta.say("y que no camine")
    assert "calle" not in news(fire.karla) + news(fire.nelson)
    fire.marta.say(choice)
    told = [news(each) for each in callers]
    assert [each.count("le escribe") for each in told] == reached
    assert "saquenlo a la calle / y que no camine" in told[reached.index(1)]


def test_a_stranger_gets_only_what_is_written_to_them(fire):
    rosa = fire.desk.stranger()
    rosa.say("mayday")
    reply = fire.marta.say("esto parece broma", quoted=fire.quote(fire.marta, "MAYDAY"))
    assert "¿Se lo envío a quien avisó?" in reply
    fire.desk.wait(130)
    (told,) = rosa.news()
    assert "nadie contesta" in told
    assert "911" in told
    assert "+504" not in told


def test_the_caller_and_the_other_leaders_learn_that_nobody_has_answered(fire):
    assert "al mando" not in fire.raul.say(FALL)
    fire.quiet()
    fire.desk.wait(130)
    (told,) = fire.raul.news()
    assert all(each in told for each in ("nadie contesta", fire.marta.number, "911"))
    assert "nadie contesta" in news(fire.karla)
    fire.desk.wait(600)
    assert fire.iris.number in news(fire.raul)
    assert fire.karla.news() == []
    assert "nadie contesta" in fire.raul.say("alguien me lee??")
    fire.marta.say("enterado mayday M1")
    assert "Marta Orellana atiende" in fire.raul.say("quien viene?")


def test_words_are_labelled_only_with_what_they_say(fire):
    assert "¿Dónde está?" in fire.karla.say(FALL)
    fire.quiet()
    assert "¿Dónde está?" in fire.karla.say("si")
    assert "preguntó" not in news(fire.marta)
    assert "¿Qué necesitan" in fire.karla.say("estamos arriba del tanque")
    assert "dónde está: «estamos arriba" in news(fire.marta)


def test_the_place_comes_round_again_until_it_is_known(fire):
    fire.karla.say(FALL)
    for said in ("apurense", "una camilla"):
        assert "¿Dónde" not in fire.karla.say(said)
    assert "¿Dónde" in fire.karla.say("chapeando")
    assert "¿Dónde" not in fire.karla.say(pin=Point(14.6, -88.6))


def test_the_card_leads_with_the_words_that_raised_it(fire):
    fire.karla.say(ODD)
    fire.quiet()
    fire.karla.say(FALL)
    card = news(fire.marta)
    assert card.index(FALL) < card.index(ODD)


def test_a_mayday_from_forwarded_words_is_not_the_forwarders(fire):
    fire.karla.say(pin=Point(14.61, -88.61))
    fire.karla.say("estamos atrapados el fuego nos cerro el paso", forwarded=True)
    fire.karla.say("1")
    told = news(fire.marta)
    assert "Lo reenvió Karla" in told
    assert "14.61" not in told
    assert "Asignación" not in told
    fire.karla.say("eso lo mando don chema")
    assert "don chema" in news(fire.marta)
    fire.karla.say("mayday")
    assert fire.rows(Mayday, lambda row: row.person_id) == [None, fire.karla.id]


@pytest.mark.parametrize(("tap", "maydays"), [(0, []), (1, ["Karla Díaz"])])
def test_an_answered_doubt_is_followed_up_until_it_is_settled(fire, tap, maydays):
    answered(fire, ODD)
    fire.desk.wait(610)
    assert "¿En qué quedó" in news(fire.marta)
    _, command = fire.marta.choices["buttons"][tap]
    assert "E1" in fire.marta.say("pendientes")
    fire.marta.say(command, tapped=True)
    assert fire.rows(Mayday, lambda row: row.declared_for) == maydays
    fire.quiet()
    fire.desk.wait(3600)
    assert "qué quedó" not in news(fire.marta)
    assert "ya no está abierta" in fire.marta.say("mayday E1", tapped=True)
    assert len(fire.rows(Mayday)) == len(maydays)


def test_a_villagers_words_about_the_person_go_to_the_doubt(fire):
    rosa = fire.desk.stranger()
    rosa.say(LOST)
    fire.marta.say("enterado E1")
    assert "Lepaera" in rosa.say("en el zapote lepaera")
    fire.quiet()
    reply = rosa.say("tiene 80 años anda camisa roja")
    assert "Marta" in reply
    assert "¿" not in reply
    (told,) = fire.marta.news()
    assert "E1" in told
    assert "camisa roja" in told


DIZZY = "aqui seguimos dandole, beto anda medio mareado y con basca pero ahi va"
ASKED = "¿Hay una vida en peligro?"


def is_open(fire):
    return fire.rows(Doubt, lambda row: row.closed_at is None)


@pytest.mark.parametrize(
    "said",
    ["me lo mando mi primo, nosotros estamos bien", "estamos bien", "falsa alarma", "2", "no"],
)
def test_a_forwarder_cannot_call_off_someone_elses_cry(fire, said):
    fire.karla.say("ayudanos estamos atrapados en la quebrada", forwarded=True)
    fire.quiet()
    fire.karla.say(said)
    assert "más datos" in news(fire.marta)
    fire.desk.wait(130)
    assert "NADIE HA CONTESTADO" in news(fire.marta)
    assert is_open(fire) == [True]


def test_a_forwarded_cry_does_not_end_with_the_forwarders_own_doubt(fire):
    fire.karla.say(ODD)
    fire.karla.say("ayudanos estamos atrapados en la quebrada", forwarded=True)
    fire.karla.say("falsa alarma")
    assert fire.rows(Doubt, lambda row: (row.hearsay, row.closed_at))[-1] == (True, None)


def test_longer_words_are_passed_on_and_close_nothing(fire):
    fire.karla.say(ODD)
    said = "los de la otra ronda estamos bien"
    assert ASKED in fire.karla.say(said)
    assert said in news(fire.marta)
    assert is_open(fire) == [True]
    fire.karla.say("ya estamos todos bien gracias a dios")
    assert is_open(fire) == [False]


@pytest.mark.parametrize(
    "said",
    [
        "no, solo es el calor",
        "no solo es el calor",
        "No. anda mareado nada mas",
        "no, ya esta bien tomo agua",
        "no es emergencia, es la goma",
    ],
)
def test_a_no_with_a_reason_is_a_no_and_the_person_is_asked_after_once(fire, said):
    fire.karla.say(DIZZY)
    fire.quiet()
    assert ASKED not in fire.karla.say(said)
    assert is_open(fire) == [False]
    assert news(fire.marta).count(said) == 1
    fire.desk.wait(3600)
    assert news(fire.marta).count("¿Cómo sigue la persona?") == 1


@pytest.mark.parametrize(
    "said",
    [
        "no, se desmayo y no respira",
        "no, no responde",
        "no se mueve",
        "no hay quien lo baje",
        "no, pero va peor",
        "no se",
        "no solo el, son tres",
    ],
)
def test_a_no_that_tells_of_danger_calls_nothing_off(fire, said):
    fire.karla.say(DIZZY)
    fire.karla.say(said)
    assert fire.rows(Mayday) or is_open(fire) == [True]


def test_a_doubt_that_was_read_is_not_asked_after_once_taken_back(fire):
    answered(fire, DIZZY)
    fire.karla.say("falsa alarma")
    fire.desk.wait(1200)
    assert "¿Cómo sigue" not in news(fire.marta)


@pytest.mark.parametrize(("cry", "table"), [(FALL, Mayday), (ODD, Doubt)])
@pytest.mark.parametrize("yes", ["1", "si", "ok"])
def test_whoever_writes_to_a_caller_is_one_tap_from_answering(fire, cry, table, yes):
    fire.karla.say(cry)
    fire.quiet()
    assert "¿Usted lo atiende?" in fire.marta.say("ya vi, mando ambulancia")
    fire.quiet()
    fire.desk.wait(250)
    told = news(fire.karla)
    assert "Ya le escribió Marta" in told
    assert "nadie contesta" not in told
    assert "usted atiende" in fire.marta.say(yes)
    assert fire.rows(table, lambda row: row.seen_by) == ["Marta Orellana"]


@pytest.mark.parametrize("agreed", [True, False])
def test_advice_for_a_stranger_is_sent_in_one_tap(fire, agreed):
    rosa, celia = fire.desk.stranger(), fire.desk.member("Celia Mejía", "coordinador")
    rosa.say("mayday")
    fire.desk.wait(250)
    fire.quiet()
    rosa.news()
    reply = fire.marta.say("que no suba nadie a buscarlo")
    assert "¿Se lo envío a quien avisó?" in reply
    assert "sin contestar" not in reply
    assert "no se le ha enviado" in news(celia)
    fire.marta.say("1" if agreed else "2")
    assert ("que no suba nadie" in news(rosa)) == agreed
    assert fire.rows(Mayday, lambda row: bool(row.seen_by)) == [agreed]


def test_a_place_given_for_a_mayday_reaches_its_smoke_report(fire):
    rosa = fire.desk.stranger()
    rosa.say("mi papa subio a sacar las vacas y la lumbre ya le tapo el camino, no puede bajar")
    rosa.say("es aqui por el cerro arriba de la escuela en La Campa")
    assert fire.rows(Report, lambda row: row.municipality)[-1] == "La Campa"


def test_a_caller_is_told_that_their_mayday_outlasts_the_fire(fire):
    answered(fire)
    fire.marta.say("liquidado 1")
    fire.marta.say("si")
    told = news(fire.karla)
    assert "su MAYDAY sigue abierto" in told
    assert "desmovilizar" not in told
    assert "sigue abierto el MAYDAY M1" in news(fire.raul)


def test_an_ok_to_a_newer_mayday_is_no_yes_to_the_older_ones_question(fire):
    fire.karla.say(FALL)
    fire.quiet()
    fire.marta.say("saquenlo a la calle")
    fire.desk.wait(5)
    fire.nelson.say("mayday")
    fire.quiet()
    assert "M2" in fire.marta.say("ok")
    assert fire.rows(Mayday, lambda row: row.seen_by) == [None, None]
