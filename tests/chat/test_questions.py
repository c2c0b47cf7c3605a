"""Questions are answered from the records, within the asker's rights, and file no report."""

import pytest

from protocol.geometry import Point
from storage.tables import Report
from tests.chat.routing import mean


@pytest.fixture
def two(fire):
    """Fire 1 in Gracias is being fought. Rosa reported fire 2, in Lepaera, and nobody is on it."""
    fire.rosa = fire.desk.stranger()
    fire.rosa.say("hay fuego en Lepaera")
    fire.marta.say("validar A2")
    fire.quiet()
    return fire


@pytest.mark.parametrize(
    ("text", "number"),
    [("como va el 1?", 1), ("como va el incendio de Gracias", 1), ("como va eso?", 2)],
)
def test_the_fire_is_the_one_named_else_the_last_told_of(two, text, number):
    assert mean(two.iris, "estado", text).startswith(f"Incendio 2026-000{number}")
    assert len(two.rows(Report)) == 2
    assert two.marta.news() == []


def test_the_fire_is_the_quoted_one_else_the_askers_own(two):
    quoted = two.quote(two.iris, "2026-0001")
    assert "Incendio 2026-0001" in mean(two.iris, "estado", "y este como va?", quoted=quoted)
    assert "Incendio 2026-0001" in mean(two.karla, "estado", "como va el incendio?")


def test_what_is_burning_lists_them_all(two):
    reply = mean(two.iris, "estado", "cuantos incendios hay activos")
    assert "2026-0001 (Gracias)" in reply
    assert "2026-0002 (Lepaera)" in reply


def test_a_place_with_no_fire_is_not_answered_with_another(two):
    for intent in ("estado", "donde", "cuando"):
        assert "ningún incendio en Corquín" in mean(two.iris, intent, "y el incendio de Corquin?")


def test_where_gives_a_link_only_to_a_real_point(two):
    assert "maps.google.com/?q=14.58960" in mean(two.iris, "donde", "donde queda el 1?")
    assert "No hay un punto exacto" in mean(two.iris, "donde", "donde queda el 2?")


def test_someone_told_of_neither_is_asked_which(company):
    company.desk.fire(company.marta)
    company.desk.fire(company.marta, Point(14.77, -88.78))
    assert "2026-0002" in mean(company.nelson, "donde", "donde es el incendio?")
    assert "Incendio 2026-0001" in company.nelson.say("el de Gracias")


def test_when_says_only_what_is_known_and_names_nobody_to_the_public(two):
    replies = []

    def ask():
        replies.append(mean(two.rosa, "cuando", "a que hora vienen?"))
        return replies[-1]

    assert "no ha salido ninguna" in ask()
    two.marta.say("despachar 2 El Roble")
    assert "no ha avisado que salió" in ask()
    two.nelson.say("salida 2")
    assert "no ha dicho a qué hora" in ask()
    two.nelson.say("salida 2 5 personas pickup 40 min")
    assert "calcula llegar a las 13:40" in ask()
    assert "El Roble va en camino" in mean(two.iris, "cuando", "cuando llegan al 2?")
    two.desk.wait(3000)
    assert "todavía no ha avisado que llegó" in ask()
    two.nelson.say("llegada 2")
    assert "ya está en el sitio" in ask()
    replies += [mean(two.rosa, each, "y el incendio 1 de Gracias?") for each in ("estado", "donde")]
    for secret in ("Nelson", "Roble", "Raúl", "+504", "2026-0001", "Gracias,"):
        assert secret not in " ".join(replies)


@pytest.mark.parametrize(
    "intent", ["estado", "donde", "cuando", "resumen", "cuadrillas", "guardia"]
)
def test_a_stranger_with_no_report_learns_nothing_and_is_invited(two, intent):
    reply = mean(two.desk.stranger(), intent, "que se sabe del incendio 1, aviso A2?")
    assert "cuénteme dónde" in reply
    assert "2026" not in reply


def test_totals_crews_and_roster_answer_loose_words_and_wake_nobody(two):
    assert "2 reportados" in mean(two.iris, "resumen", "cuantos van esta semana")
    assert "El Roble" in mean(two.iris, "cuadrillas", "que cuadrillas hay libres?")
    assert "Marta" in mean(two.iris, "guardia", "quien esta de turno hoy")
    assert two.marta.news() == []


def test_news_that_comes_with_a_question_reaches_the_desk(two):
    mean(two.karla, "cuando", "cuando llegan los otros se nos quebro la bomba")
    mean(two.iris, "estado", "como va el 1? el alcalde anda molesto")
    assert [("bomba" in each, "alcalde" in each) for each in two.marta.news()] == [
        (True, False),
        (False, True),
    ]


@pytest.mark.parametrize(
    ("intent", "whom"),
    [("permiso", "UMA"), ("multa", "ICF"), ("voluntario", "bomberos"), ("que_hacer", "911")],
)
def test_a_common_question_says_whom_to_ask_and_states_no_figure(company, intent, whom):
    reply = mean(company.desk.stranger(), intent, "una consulta")
    assert whom in reply
    assert not any(letter.isdigit() for letter in reply.replace("911", ""))
    assert company.rows(Report) == []
