import pytest

from tests.reading.tables import rows

NEWS = """
    ya bamos saliendo | salida
    vamos en camino con 8 | salida
    salimos 6 en la paila | salida
    ya vamos para alla | salida
    la cuadrilla ya salio | salida
    saliendo de corquin con 10 elementos | salida
    salimos, llegamos en 40 min | salida
    ya ivamos a salir pero se arruino el carro | -
    salimos de gracias rumbo a la campa | salida
    salimos de la reunion | -
    todavia no salimos | -
    salimos en 10 minutos | -
    ya salieron? | -
    mañana salimos temprano | -
    ya yegamos | llegada
    llegamos al punto somos 9 | llegada
    ya estamos en el sitio | llegada
    acabamos de llegar al insendio | llegada
    yegamos a las 2 con 12 soldados | llegada
    aun no llegamos | -
    llegamos en media hora | -
    ya casi llegamos | -
    cuando lleguemos aviso | -
    nos retiramos del lugar | retiro
    ya vamos de regreso | retiro
    nos estamos retirando | retiro
    no nos retiramos todavia | -
    ya llegamos a la base | regreso
    ya estamos en la estacion sin novedad | regreso
    de vuelta en el cuartel | regreso
    ocupamos mas gente | recursos
    okupamos agua y comida | recursos
    nesesitamos refuersos | recursos
    manden 15 hombres mas | recursos
    pueden mandar una cisterna? | recursos
    se nos acabo el agua | recursos
    asen falta bombas de mochila | recursos
    no ocupamos mas gente | -
    ya no necesitamos apoyo | -
    estamos disponibles | disponible
    cuadrilla disponible con 7 | disponible
    hoy no estamos disponibles | no_disponible
    no podemos ir, el carro esta malo | no_disponible
    estan disponibles? | -
    copiado | enterado
    ok entendido | enterado
    no estoy enterado | -
    se volvio a prender | reinicio
    se reactivo el 3 | reinicio
    no se ha reactivado | -
"""


@pytest.mark.parametrize(("text", "intent"), rows(NEWS))
def test_a_crews_news(read, text, intent):
    assert read(text).intent == intent
