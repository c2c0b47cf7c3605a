from pathlib import Path

import pytest

from reading.facts import Act
from reading.intents._guesses import Guess
from reading.intents.status import STATUSES
from reading.reader import Reader
from reading.understood import understood
from tests.reading.tables import NOW, lines, rows

# Each act is its intent, then its people (p), time and hectares (ha).
TOLD = """
    salimos 1:15, llegamos 2:00 con 8 | salida 13:15; llegada 8p 14:00
    llegamos 2:00 y a las 3:30 quedo liquidado, 3 ha | llegada 14:00; liquidado 15:30 3ha
    ya llegamos, esta grande como 10 ha, ocupamos unos 15 mas y agua | llegada 10ha; recursos 15p
    ya llegamos esta grande como 10 ha ocupamos unos 15 mas y agua | llegada 10ha; recursos 15p
    enterado vamos saliendo con 6 | enterado; salida 6p
    llegada 1 8 personas ocupamos agua | llegada 8p; recursos
    salimos a la 1 llegamos a las 2 | salida 13:00; llegada 14:00
    a la 1 salimos a las 2 llegamos | salida 13:00; llegada 14:00
    salida 1:15 llegada 2:00 | salida 13:15; llegada 14:00
    llegamos a las 2 y ya esta controlado | llegada 14:00; controlado
    llegamos somos 8 ocupamos 10 mas | llegada 8p; recursos 10p
    somos 8 ocupamos agua | recursos
    controlado a las 2 y liquidado a las 3 | controlado 14:00; liquidado 15:00
    ya quedo liquidado, vamos saliendo | liquidado; retiro
    nos retiramos a las 2 y llegamos a las 3 | retiro 14:00; regreso 15:00
    salimos con 6, llegamos en media hora | salida 6p
    ya llegamos, todavia no esta controlado | llegada
    ya llegamos ya estamos en el sitio con 9 | llegada 9p
    ya lo apagamos pero volvio a prender | reinicio
    bitacora 1 llegamos y ocupamos agua | -
    aviso 1 ya esta controlado | -
    llegamos a la finca y hay un incendio | -
"""


def brief(act):
    people, time, hectares = act["people"], act["time"], act["hectares"]
    facts = (people and f"{people}p", time and time[11:16], hectares and f"{hectares:g}ha")
    return " ".join([act["intent"], *filter(None, facts)])


@pytest.mark.parametrize(("text", "acts"), rows(TOLD))
def test_each_step_has_its_own_figures(reader, text, acts):
    assert ("; ".join(map(brief, understood(reader, text, NOW)["acts"])) or None) == acts


def test_the_rules_alone_on_loose_talk(reader, monkeypatch):
    monkeypatch.setattr(Reader, "guesses", lambda *_: [Guess("otro", 1)])
    table = Path(__file__).with_name("loose_talk.tsv").read_text("utf-8").splitlines()
    wrong = {}
    for text, want in (line.split("\t") for line in table if not line.startswith("#")):
        got = understood(reader, text.replace("\\n", "\n"), NOW)
        told = "; ".join(map(brief, got["acts"])) or got["intent"] or "-"
        safe = want == "no status" and not any(status in told for status in STATUSES)
        if told != want and not safe:
            wrong[text] = told
    assert wrong == {}


@pytest.mark.parametrize(
    ("text", "intent", "reports", "incident"),
    [
        ("el A2 es el mismo del 1", "unir", ("A2",), 1),
        ("el a3 es falso", "descartar", ("A3",), None),
        ("manda a los pinos al 2", "despachar", (), 2),
        ("que Karla tome el mando del 3", "mando", (), 3),
        ("como va el 4", "estado", (), 4),
    ],
)
def test_the_desks_prose_keeps_its_references(read, text, intent, reports, incident):
    reading = read(text)
    assert (reading.intent, reading.reports, reading.incident) == (intent, reports, incident)
    assert (reading.explicit, reading.acts) == (False, ())


def test_one_step_has_the_whole_text(read):
    assert read("buenas, ya llegamos, esta feo").acts == (
        Act("llegada", "buenas, ya llegamos, esta feo"),
    )


def test_only_the_opening_command_is_explicit(read):
    reading = read("enterado vamos saliendo con 6")
    assert reading.acts == (
        Act("enterado", "enterado", True),
        Act("salida", "vamos saliendo con 6"),
    )
    assert (reading.intent, reading.explicit, reading.people) == ("salida", False, 6)


def test_the_furthest_step_borrows_no_time(read):
    reading = read("llegamos a las 2 con 8 y ya esta controlado, ocupamos 5 mas")
    assert (reading.intent, reading.time, reading.people) == ("controlado", None, 8)


def test_a_day_holds_for_the_steps_after_it(reader):
    acts = understood(reader, "ayer salimos a las 2 pm y llegamos a las 3 pm", NOW)["acts"]
    assert [act["time"][:13] for act in acts] == ["2026-03-17T14", "2026-03-17T15"]


def test_the_same_step_of_two_fires(reader):
    acts = understood(reader, "controlado el 2 y controlado el 3", NOW)["acts"]
    assert [act["incident"] for act in acts] == [2, 3]


@pytest.mark.parametrize("text", ["con 8", "somos 8", "8", "unos 8", "ya estamos aca\n8", "ocho"])
def test_a_text_taken_as_an_act(reader, text):
    reading = reader.read_as("llegada", text, NOW)
    assert (reading.intent, reading.people, reading.rest) == ("llegada", 8, text)
    assert (reading.explicit, reading.unread, reading.incident) == (False, (), None)


def test_a_command_taken_as_an_act_keeps_its_fire(reader):
    reading = reader.read_as("llegada", "llegada 1 8", NOW)
    assert (reading.incident, reading.people, reading.explicit) == (1, 8, False)


FOLLOW_UPS = """
    somos 7 | llegada
    en la paila de la muni | salida
    como en media hora | salida
    a las 2 | controlado
    unos 15 y agua | recursos
    y machetes tambien | recursos
    fueron 3 manzanas | liquidado
"""
NO_FOLLOW_UPS = """
    gracias | llegada
    ocupamos agua | llegada
    somos 7 | liquidado
    perdon son 4 no 40 | llegada
    a las 2? | salida
    ya tenemos agua | recursos
    somos 7 y uno viene desmayado | llegada
    hay otro fuego como de 3 manzanas | liquidado
"""


@pytest.mark.parametrize(("text", "intent"), rows(FOLLOW_UPS))
def test_details_complete_an_act(reader, text, intent):
    assert reader.completes(intent, text, NOW)


@pytest.mark.parametrize(("text", "intent"), rows(NO_FOLLOW_UPS))
def test_other_words_do_not(reader, text, intent):
    assert not reader.completes(intent, text, NOW)


QUESTIONS = """
    ya llegaron?
    buenas inge como va el incendio
    cuantos incendios hay activos
    y a que hora llega la cuadrilla
    queria saber si ya lo apagaron
"""
STATEMENTS = """
    como en media hora
    cuando lleguemos le aviso como va
    donde don Chepe
    que Karla tome el mando
"""


def test_a_question_needs_no_mark(read):
    assert [text for text in lines(QUESTIONS) if not read(text).asks] == []
    assert [text for text in lines(STATEMENTS) if read(text).asks] == []
