import pytest

from tests.reading.tables import lines, rows

ORDERS = """
    evacuen ya
    evacuar 1
    aviso 1 evacuar la ladera
    salgan todos de ahi
    todos para afuera
    retirense ya a la zona segura
    cambio el viento, salgan ya
    salgan de ahi antes de que los encierre
    saquen a la gente del flanco norte
    hay que evacuar ya
    dejen todo y corran
    bajense de ese cerro rapido
    no se queden ahi, evacuen
"""
NOT_ORDERS = """
    cuando salgan lleven las bombas
    evacuar?
    evacuar 1?
    no evacuen
    no salgan todavia
    ya evacuamos
    si cambia el viento evacuamos
    si cambia el viento, salgan todos
    ruta de evacuacion por la escuela
    salgan ya a almorzar
    mañana salgan todos temprano
    salgan ya para el incendio
    vamos a evacuar la aldea
    preparense para evacuar
    la evacuacion termino
    ya salieron todos
"""
UNREAD = """
    enterado, el puente de Mejocote esta caido | puente Mejocote caido
    salida 1 8 personas en pickup 20 min | -
    enterado jefe gracias | -
    liquidado 1 4 ha a las 3 pm | -
    ya llegamos somos 8 | -
    llegada 1 8 | -
    llegada 1 14.5891, -88.5822 | -
    buenas tardes inge ya llegamos al incendio cambio | -
    ya esta controlado el incendio 2 | -
    ronda 1 300 metros | -
    humo a 105 grados | -
    validar A1 2.5 ha | -
    enterado 👍🏽 | -
    enterado 😰 | 😰
    enterado pero no | no
    llegada 1 sin agua | sin agua
    salida 1 sin carro | sin carro
    ocupamos una motosierra | motosierra
    ya llegamos a Lepaera | Lepaera
    controlado 1 llamen al 9988-7766 | llamen 9988-7766
"""
ASSENTS = "ok|oki|va|dale|sí|listo|cheque|👍|👍🏿|10-4|QSL|afirmativo|entendido|copiado cambio"


@pytest.mark.parametrize("text", lines(ORDERS))
def test_an_order_to_get_out(read, text):
    assert read(text).evacuation
    assert read(text).alarm is None


@pytest.mark.parametrize("text", lines(NOT_ORDERS))
def test_no_order(read, text):
    assert not read(text).evacuation
    assert read(text).intent != "evacuar"


@pytest.mark.parametrize(("text", "words"), rows(UNREAD))
def test_unread(read, text, words):
    assert read(text).unread == tuple((words or "").split())


@pytest.mark.parametrize("text", [*ASSENTS.split("|"), "de acuerdo jefe", "ok gracias", "okkk"])
def test_assent(reader, text):
    assert reader.assents(text)


@pytest.mark.parametrize(
    "text", ["", "gracias", "buenos dias", "hola jefe", "ok?", "no", "ok pero no", "ok 😰", "si 8"]
)
def test_no_assent(reader, text):
    assert not reader.assents(text)


@pytest.mark.parametrize(
    ("text", "real"),
    [
        ("ESTO ES REAL no es simulacro", True),
        ("no es simulacro es real", True),
        ("es de verdad", True),
        ("no es practica", True),
        ("no es parte del simulacro", True),
        ("es simulacro", False),
        ("no, es practica", False),
        ("no es real es un ejercicio", False),
        ("es simulacro?", None),
        ("estamos atrapados", None),
        ("estamos en el camino real", None),
    ],
)
def test_real_or_practice(reader, text, real):
    assert reader.says_real(text) is real


@pytest.mark.parametrize(
    "text",
    [
        "falsa alarma",
        "me equivoque",
        "ya estamos bien",
        "ya salimos todos a salvo",
        "fue sin querer",
        "perdon fue un error",
        "ya aparecio",
    ],
)
def test_calling_off(reader, text):
    assert reader.calls_off(text)


@pytest.mark.parametrize(
    "text",
    [
        "no es falsa alarma",
        "falsa alarma?",
        "no estamos bien",
        "todavia no estamos a salvo",
        "me equivoque de camino",
        "ya salimos todos menos uno",
        "estamos bien pero Juan esta herido",
        "estamos bien atrapados",
        "cuando ya estemos a salvo aviso",
    ],
)
def test_not_calling_off(reader, text):
    assert not reader.calls_off(text)
