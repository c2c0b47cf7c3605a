import pytest

from reading.facts import RollCall
from tests.reading.tables import lines

CALLS = """
    mayday
    MAYDAY MAYDAY MAYDAY
    may day
    meidei meidei
    mei dei estamos en la quebrada
    maydey
    maidai
    mayyyday
    aqui cuadrilla 3 mayday
    controlado 1 mayday
    SOS
    s.o.s
    sos ayuda
    🆘
    auxilio
    ausilio el fuego
    aucilioooo
    estamos atrapados
    tamos atrapaos
    nos rodeo el fuego
    el fuego nos tiene encerrados
    no tenemos por donde salir
    no hayamos por donde salir
    hay un compañero inconsciente
    un compañero esta inconciente
    ayuda hay un herido
    ayudenme me quebre la pierna
    nos estamos asfixiando
    dos quedaron atrapados en el barranco
    enterado, estamos atrapados
    no cancelen el mayday
    no podemos salir el fuego nos corto el paso
    mayday no podemos salir
    socorro
    se nos vino el fuego encima
    no hay salida
    ayuda no podemos salir
    ayuda estamos en peligro
    ayuda falta un compañero esta desaparecido
    cancelar mayday no, seguimos atrapados
"""
NOT_CALLS = """
    nadie atrapado
    no hay atrapados
    no estamos atrapados
    sin heridos ni atrapados
    atrapados: 0
    vos sos el comandante
    sos el mejor
    de donde sos
    ayuda
    gracias por la ayuda
    ocupamos botiquin de primeros auxilios
    estamos atrapados en el trafico
    casi quedamos atrapados
    ya tenemos el fuego rodeado
    no es un mayday
    enterado del mayday
    bitacora 1 se atendio el mayday de las 2
    el 3 de mayo
    ayuda no aparece el menu
    doña Socorro vio humo
    ninguno quedo atrapado
"""
CANCELLATIONS = """
    cancelar mayday
    /cancelar_mayday
    CANCELAR MAYDAY 1
    cancelo el mayday
    canselar meidei
    mayday cancelado
    cancelen el mayday ya salimos
    cerrar mayday
    fin del mayday
    el mayday fue falsa alarma
    cancelar mayday ya no estamos atrapados
    cancelar mayday estabamos atrapados pero ya salimos
"""
NOT_CANCELLATIONS = """
    cancelar
    no cancelar mayday
    cancelo el mayday?
    cancelar mayday?
    cuando salgamos cancelo el mayday
    todavia no cancelen el mayday
    voy a cancelar el mayday mas tarde
    mayday cancelado no
"""


@pytest.mark.parametrize("text", lines(CALLS))
def test_a_call_for_help(reader, read, text):
    assert read(text).intent == "mayday"
    assert reader.cries_for_help(text)


@pytest.mark.parametrize("text", lines(NOT_CALLS))
def test_what_only_sounds_like_one(reader, read, text):
    assert read(text).intent != "mayday"
    assert not reader.cries_for_help(text)


@pytest.mark.parametrize("text", lines(CANCELLATIONS))
def test_a_cancellation(reader, read, text):
    assert read(text).intent == "cancelar_mayday"
    assert not reader.cries_for_help(text)


@pytest.mark.parametrize("text", lines(NOT_CANCELLATIONS))
def test_a_mayday_is_closed_only_in_plain_words(read, text):
    assert read(text).intent != "cancelar_mayday"


def test_the_commands_keep_their_incident_and_words(read):
    call, end = read("mayday 2 Juan no contesta"), read("cancelar mayday 2 ya apareció")
    assert (call.explicit, call.incident, call.rest) == (True, 2, "Juan no contesta")
    assert (end.explicit, end.incident, end.rest) == (True, 2, "ya apareció")
    assert read("mayday 2 atrapados").incident is None


@pytest.mark.parametrize(
    "text",
    ["hay un erido", "se desmayo uno", "estamos perdidos", "lo mordio una culebra", "me queme"],
)
def test_distress(reader, text):
    assert reader.shows_distress(text)


@pytest.mark.parametrize(
    "text", ["", "ayuda", "sin heridos", "nadie lesionado", "se cayo la señal", "todos bien"]
)
def test_no_distress(reader, text):
    assert not reader.shows_distress(text)


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ("6 sin novedad", 6),
        ("seis sin nobedad", 6),
        ("somos 8 todos bien", 8),
        ("12 s/n", 12),
        ("sin novedad", None),
        ("sin novedad, 7 personas", 7),
        ("estamos completos los 5", 5),
        ("cuadrilla 3, 9 sin novedad", 9),
        ("aqui 10 elementos sin novedad gracias a dios", 10),
        ("6 sin novedad nadie herido", 6),
    ],
)
def test_all_well_at_a_roll_call(reader, text, people):
    assert reader.read_roll_call(text) == RollCall(people, all_well=True)


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ("6", 6),
        ("somos 5 falta uno", 5),
        ("faltan 2", None),
        ("6 sin novedad pero sin agua", 6),
        ("somos 7, un herido", 7),
        ("6 sin novedad?", 6),
        ("no estamos bien", None),
        ("5 bien y 1 mareado", 5),
        ("6 con novedad", 6),
        ("0 sin novedad", 0),
    ],
)
def test_anything_else_is_for_the_commander_to_read(reader, text, people):
    assert reader.read_roll_call(text) == RollCall(people, all_well=False)


@pytest.mark.parametrize("text", ["", "asdf", "ya casi", "manden 2 cisternas", "que paso"])
def test_no_answer_to_a_roll_call(reader, text):
    assert reader.read_roll_call(text) is None
