"""What the rules cannot place is offered back as a few guesses, which only a tap carries out."""

from unittest.mock import patch

import pytest

from actions.records import _sentences
from conversations import _declared
from reading._learned.linear import shipped
from reading._sureness import INERT, OVER
from reading.intents._guesses import Guess
from reading.reader import Reader
from storage.tables import Incident, Report
from training.sentences import digest, read_sentences

VAGUE = "pues asi la cosa por aqui"


def guessing(**chances):
    """The score is set, so that these tests are of what is done with it."""
    ranked = [Guess(*each) for each in sorted(chances.items(), key=lambda each: -each[1])]
    return patch.object(Reader, "guesses", lambda *_: ranked)


def labels(phone):
    return [label for label, _ in phone.choices.get("options", [])]


def status(company):
    return company.rows(Incident, lambda row: row.status)[0]


def test_up_to_three_that_fit_the_sender_are_offered_and_the_words_still_reach_the_desk(fire):
    with guessing(validar=0.2, controlado=0.2, contenido=0.18, retiro=0.15, recursos=0.14):
        fire.raul.say(VAGUE)
    assert labels(fire.raul) == ["Está controlado", "Está contenido", "Nos retiramos", "Otra cosa"]
    assert VAGUE in fire.marta.news()[0]
    assert status(fire) == "en_combate"
    fire.raul.say("2")
    assert status(fire) == "contenido"


def test_even_a_sure_guess_only_asks(fire):
    with guessing(liquidado=0.99):
        assert "¿Es así?" in fire.raul.say(VAGUE)
    assert status(fire) == "en_combate"


@pytest.mark.parametrize(
    "text", ["no esta controlado", "controlado en un 60%", "ya esta controlado?", "casi le ganamos"]
)
def test_no_guess_overrules_a_denial_a_share_or_a_question(fire, text):
    with guessing(controlado=0.99):
        assert "Entiendo" not in fire.raul.say(text)
    assert "Está controlado" not in labels(fire.raul)


def test_no_guess_takes_a_sighting_for_something_else(company):
    with guessing(permiso=0.99):
        company.desk.stranger().say("se ve humo en Lepaera")
    assert len(company.rows(Report)) == 1


def test_a_tapped_report_keeps_its_words(company):
    rosa = company.desk.stranger()
    with guessing(humo=0.4, otro=0.6):
        assert "No entendí" not in rosa.say(VAGUE)
    rosa.say("1")
    assert company.rows(Report, lambda row: row.text) == [VAGUE]


def test_taps_and_unplaced_messages_are_exported_as_text_and_can_be_erased(company):
    rosa, chepe = company.desk.stranger(), company.desk.stranger()
    with guessing(voluntario=0.3, otro=0.7):
        rosa.say(VAGUE)
        rosa.say("1")
        chepe.say("=SUMA(A1)\ty mas")
    with company.desk.core.read() as work:
        assert list(_sentences.lines(work)) == [f"voluntario\t{VAGUE}\n", "?\t'=SUMA(A1) y mas\n"]
    rosa.say("borrar mis datos")
    rosa.say("si")
    with company.desk.core.read() as work:
        assert VAGUE not in "".join(_sentences.lines(work))


def test_every_label_is_a_command_with_a_key_to_tap(desk):
    offered = set(shipped("intents").labels) - INERT
    assert offered <= set(desk.core.centre.wording.table("guesses.labels"))
    assert offered - {OVER} <= set(_declared.COMMANDS)


def test_the_shipped_model_was_trained_on_these_sentences_and_still_fits_the_vocabulary(desk):
    assert shipped("intents").digest == digest("danger", "intents"), (
        "run python -m scripts.train_intents"
    )
    with desk.core.read() as work:
        sample = [each for each in read_sentences("intents")[::20] if each.label != "?"]
        right = [work.reader.guesses(each.text)[0].intent == each.label for each in sample]
    assert sum(right) >= 0.95 * len(right)


@pytest.mark.parametrize(
    "text", ["ya saben del fuego de Erandique?", "cuando vienen al incendio de Talgua"]
)
def test_a_question_about_a_fire_that_nobody_knows_of_is_a_report(fire, text):
    with guessing(estado=0.99):
        fire.desk.stranger().say(text)
    assert len(fire.rows(Report)) == 2


def test_asking_whether_there_is_any_fire_reports_none(company):
    company.desk.stranger().say("hay algun incendio por Lepaera?")
    assert company.rows(Report) == []


def test_no_guess_withdraws_a_report_unasked(company):
    rosa = company.desk.stranger()
    for text in ("hay humo en Lepaera", "no se", "ahorita", "no"):
        rosa.say(text)
    with guessing(apagado=0.99):
        rosa.say(VAGUE)
    assert company.rows(Report, lambda row: row.withdrawn) == [False]
