"""Whatever is said, in whatever order, the records stay sound and no message fails."""

import random
from collections import Counter

import pytest
from sqlmodel import select

from actions.fires import views
from protocol.geometry import Point
from protocol.lifecycle import BUSY
from storage.tables import Assignment, Incident

CREWS = {"Los Pinos": 8, "Estación Norte": 6, "El Roble": 5}
STEPS = (
    "acepto {n}|rechazo {n}|salida {n}|salida {n} 30 min|llegada {n}|llegada {n}|llegada {n} 12:30|"
    "llegada {n} {crew}|despachar {n} {crew}|despachar {n}|anular {n}|mando {n} {name}|mando {n}|"
    "unificado {n} {name}|retiro {n}|regreso {n}|desmovilizar {n}|contenido {n}|controlado {n}|"
    "liquidado {n}|liquidado {n} 2 ha|reinicio {n}|falsa alarma {n}|corregir {n} estado|"
    "corregir {n}|recursos {n} agua|cubierto {n}|validar A{n}|descartar A{n}|unir A3 {n}|"
    "separar A{n}|rif {n}|rif {n} ver|rif {n} blanco|rda {n}|condiciones {n}|estado {n}|"
    "estado A{n}|bitacora {n}|ataque {n}|complejidad {n}|ronda {n}|area {n}|aviso {n} cuidado|"
    "prioridad|prioridad {n}|cuadrillas {n}|guardia|costos|pendientes|enterado|disponible|"
    "no disponible|posicion|lugar|agregar|simulacro|ya llegamos|si|no|no se|atras|cancelar|"
    "continuar|ayuda|{name}|hay humo en Lepaera|par {n}|sin novedad|personal {n}|pai {n}"
)


@pytest.mark.parametrize("seed", range(6))
def test_any_sequence_of_messages_keeps_the_records_sound(desk, seed):
    chance = random.Random(seed)
    marta = desk.member("Marta Orellana", "gerente")
    leaders = [
        desk.member("Raúl Perdomo", "comandante", "ICF"),
        desk.member("Karla Díaz", "comandante", "Bomberos", channel="telegram"),
        desk.member("Nelson Paz", "comandante", "FFAA"),
    ]
    everyone = [marta, marta, *leaders, desk.member("Iris Alvarado", "enlace", "Bomberos")]
    for leader, (name, people) in zip(leaders, CREWS.items(), strict=True):
        desk.crew(name, leader, people)
    desk.fire(marta)
    desk.fire(marta, Point(14.77, -88.78))
    desk.stranger().say("hay humo")

    for _ in range(120):
        text = chance.choice(STEPS.split("|")).format(
            n=chance.choice("112"),
            crew=chance.choice(list(CREWS)),
            name=chance.choice(leaders).name,
        )
        speaker = chance.choice(everyone)
        if speaker.say(text) and (options := speaker.choices.get("options")):
            speaker.say(chance.choice(options)[0])
        if chance.random() < 0.1:
            desk.wait(chance.choice((60, 1000, 30000)))
        with desk.core.read() as work:
            check(work, sum(CREWS.values()))


def check(work, workforce):
    incidents = work.session.exec(select(Incident)).all()
    crews = work.session.exec(select(Assignment)).all()
    assert len({each.number for each in incidents}) == len(incidents)
    busy = Counter(each.crew_id for each in crews if each.stage in BUSY and each.crew_id)
    assert set(busy.values()) <= {1}
    for incident in incidents:
        assert len(set(incident.commanders)) == len(incident.commanders)
        assert len(incident.commanders) <= 1 + len(incident.unified)
        assert sum(views.firefighters(work, incident).values()) <= workforce
