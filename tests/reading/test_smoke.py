import pytest

from tests.reading.tables import lines

REPORTS = """
    ai un insendio grande x la aldea
    ay fuego en el serro
    se esta kemando el monte
    c esta quemando la sacatera
    esta ardiendo el guamil de don chepe
    buenas fijese q se mira umo atras de la escuela
    vengan rapido se quema el ocotal
    ay una umason bien fea
    le pegaron fuego al potrero
    agarro fuego la montaña
    un vecino prendio su guamil y se le paso al bosque
    se les salio la quema
    se le fue el fuego a un señor q estaba quemando
    INCENDIOOOO
    fuegoooo en el pinar
    incnedio forestal cerca del tanque
    quiero reportar un incedio
    reporto conato a la orilla de la carretera
    desde mi casa se ven las llamas
    sale bastante humo de la microcuenca
    huele a quemado y cae ceniza
    🔥🔥 en el cerro
    no se si ya saben pero hay un incendio
    ya saben del incendio en lepaera?
    creo que hay fuego por la antena
    dicen q se esta quemando la reserva
    nadie ha venido y el fuego sigue creciendo
    no podemos apagar el fuego vengan
    el fuego no se apaga
    hay un incendio sin control
    hay un incendio descontrolado
    no es quema es incendio
    no hay heridos pero hay fuego en el cafetal
    el cerro esta en llamas
    esta prendido el cerro
    se incendio la zacatera
    se esta insendiando el bosque
    columna de humo al norte
    llegamos a la finca y hay un incendio
    manden gente que hay un incendio en el pinal
    ya apagamos ese pero hay otro incendio mas arriba
    hay unincendio aqui
    ayfuego en la loma
    seestaquemando el cerro
    hay inendio
    ay kemason en la montaña
    el monte esta agarrando fuego
    anda fuego en el ocotal
    se ve una humasera
    estan chamuscando el potrero y se les paso al pinar
    se mira el resplandor del fuego
    hay un 1ncendio
    le dieron fuego a la basura y agarro el zacate
    se nos quema la milpa
    estan haciendo una roza y se les fue
    va a llegar el fuego a las casas
    humo
    /humo
"""
OTHER_TALK = """
    buenos dias
    muchas gracias
    ya no hay humo
    no hay ningun incendio
    no se mira fuego
    sin humo por aqui
    todo tranquilo, nada de humo
    hoy no hubo incendios
    cero incendios esta semana
    como te llamas
    me arde la garganta
    el sol esta quemando fuerte
    como saco un permiso de quema
    mañana es la charla de prevencion de incendios
    se quemo el foco de la casa
    a que hora es la reunion
    hubo fuegos artificiales en la feria
    torre sin novedad no se observa humo
    ya no sale humo
    no emos visto humo
"""


@pytest.mark.parametrize("text", lines(REPORTS))
def test_a_report_is_never_missed(read, text):
    assert read(text).intent == "humo"


@pytest.mark.parametrize("text", lines(OTHER_TALK))
def test_other_talk_has_no_intent(read, text):
    assert read(text).intent is None


@pytest.mark.parametrize(
    ("text", "homes", "people"),
    [
        ("hay fuego cerca de las casas", True, None),
        ("el incendio va para la escuela", True, None),
        ("hay fuego y hay niños en peligro", None, True),
        ("hay fuego, no hay casas cerca", False, None),
        ("incendio lejos de las viviendas, no hay gente", False, False),
        ("hay fuego", None, None),
    ],
)
def test_danger(read, text, homes, people):
    assert (read(text).homes_at_risk, read(text).people_at_risk) == (homes, people)


def test_an_order_to_leave(read):
    assert read("aviso 1 salganse todos ya").evacuation
    assert not read("aviso 1 no hay que evacuar").evacuation
