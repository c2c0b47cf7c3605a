import pytest

from reading.intents.status import STATUSES
from tests.reading.tables import lines, rows

REACHED = """
    ya esta controlado | controlado
    ya ta controlao | controlado
    lla lo controlamos | controlado
    insendio controlado gracias a dios | controlado
    el fuego ya quedo bajo control | controlado
    logramos controlarlo como a las 3 | controlado
    se logro controlar el incendio | controlado
    les informo que el incendio 4 fue controlado | controlado
    controlado pero todavia no liquidado | controlado
    ya esta controlado, falta liquidar | controlado
    CONTROLADO 2 | controlado
    controlado al 100% | controlado
    ya lo tenemos controlado jefe | controlado
    contorlado 3 | controlado
    ya se controlo el fuego en tomala | controlado
    el de gualcince ya esta controlado | controlado
    tenemos el fuego controlado | controlado
    tenemos control del incendio | controlado
    ya lo apagamos | liquidado
    ya se apago el fuego | liquidado
    ahorita ya lo apagamos | liquidado
    si ya lo apagamos | liquidado
    yaestacontrolado | controlado
    ya lo matamos el fuego | liquidado
    ya lo apagamos el fuego | liquidado
    el fuego ya lo matamos | liquidado
    logramos matar el fuego | liquidado
    ya se murio el fuego | liquidado
    el incendio ya se acabo | liquidado
    ya acabamos con el incendio | liquidado
    el fuego quedo bien muerto | liquidado
    ahorita acabamos de apagarlo | liquidado
    likidado | liquidado
    quedo liquidado fueron 3 manzanas | liquidado
    incendio totalmente extinguido | liquidado
    terminamos de apagarlo a las 2 | liquidado
    fuego sofocado sin novedad | liquidado
    controlado y liquidado | liquidado
    damos por liquidado el incendio 7 | liquidado
    ya quedo apagado todo | liquidado
    ya no hay fuego, quedo liquidado | liquidado
    la lluvia apago el incendio | liquidado
    liquidado el 5, se quemaron 2 ha | liquidado
    apagado el incendio ya vamos de regreso | liquidado
    ya esta contenido | contenido
    lo contuvimos | contenido
    cerramos la ronda | contenido
    fuego contenido pero no controlado | contenido
    logramos frenar el avance | contenido
    contenido 1 14:30 | contenido
"""
NOT_REACHED = """
    todavia no esta controlado
    tdv no ta controlao
    aun no lo controlamos
    no lo emos podido controlar
    no se a controlado
    nosta controlado
    casi controlado
    ya casi lo apagamos
    ya mero queda liquidado
    ya esta controlado?
    ¿liquidado?
    ya lo apagaron o sigue
    saben si ya quedo controlado
    avisen cuando este controlado
    ojala quede controlado hoy
    primero dios hoy queda liquidado
    esperamos tenerlo controlado a las 5
    mañana queda liquidado
    en una hora queda controlado
    controlado en un 60%
    controlado 1 al 80 por ciento
    70% controlado
    la mitad esta controlado
    controlado el flanco norte
    un lado ya esta apagado
    parcialmente controlado
    medio controlado
    mas o menos controlado
    estamos controlando
    estamos liquidando
    seguimos tratando de controlarlo
    esta fuera de control
    se descontrolo
    estaba controlado pero se salto la ronda
    lo teniamos controlado
    creo que ya esta apagado
    dicen que ya lo controlaron
    parece controlado
    controlado no esta
    controlado 1 no
    controlado todavia no
    ni contenido ni controlado
    liquidado? no
    controlado pero no del todo
    si no llueve no queda controlado
    es una quema controlada
    se me apago el celular
    el radio esta apagado
    apagamos la bomba
    ya me liquidaron los viaticos
    no entendi el contenido del mensaje
    falta para que este controlado
    lejos de estar controlado
    ya lo apagamos pero volvio a prender
    lo apagamos pero sigue ardiendo
    quien dijo que esta controlado
    no es cierto que esta liquidado
    el incendio del año pasado fue controlado
    controlado jaja ojala
    esta controlado verdad
    lo controlamos o nos retiramos
    apagamos un foco
    con 10 mas lo controlamos
    si mandan agua lo apagamos
    ahorita lo apagamos
    hoy lo liquidamos
    con la cisterna lo apagamos
    nocontrolado
    ahorita matamos el fuego
    ahorita cerramos la ronda
    con 10 mas acabamos con el incendio
    el fuego lo matamos mañana
    no matamos el fuego
    el fuego no lo matamos
    casi matamos el fuego
    matamos el fuego de un lado
    ya se murio el fuego?
    el fuego se acabo el potrero
    ya lo matamos
    matamos una culebra en el incendio
    controlado arriba, abajo sigue avanzando
    ya esta controlado aqui pero del otro lado no
    controlado de este lado
    hay que dejarlo liquidado
    lo damos por controlado si no cambia el viento
"""


@pytest.mark.parametrize(("text", "status"), rows(REACHED))
def test_a_status_that_is_stated(read, text, status):
    assert read(text).intent == status


@pytest.mark.parametrize("text", lines(NOT_REACHED))
def test_denials_questions_hopes_and_progress_change_nothing(read, text):
    assert read(text).intent not in STATUSES


@pytest.mark.parametrize("status", STATUSES)
@pytest.mark.parametrize(
    "frame", ["no esta {}", "casi {}", "{} 1?", "cuando quede {} aviso", "{} 1 en un 50%"]
)
def test_every_status_is_guarded_alike(read, frame, status):
    assert read(frame.format(status)).intent not in STATUSES


def test_only_a_command_is_explicit(read):
    assert read("controlado 1").explicit
    assert not read("ya lo controlamos").explicit
