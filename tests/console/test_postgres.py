import pytest

from tests.harness import GRACIAS

PAGES = """/avisos /avisos/A2 /incendios?buscar=gracias /incendios/2026-0001 /resumen /canales
    /registro /listas/directorio?buscar=ana /listas/cuadrillas /listas/turnos"""


@pytest.fixture
def desk(open_desk, cluster):
    return open_desk(database_url=cluster.new_database())


async def test_the_consoles_queries_run_on_postgresql(desk, web, cast):
    desk.fire(cast.gerente)
    cast.informant.say("humo", pin=GRACIAS)
    await web.do("/listas/turnos/guardar", fecha="2026-04-03", institucion="Bomberos")
    for path in ("", *PAGES.split()):
        assert "Ana Mejía" in await web.read(path)
