"""Random conversations: commands, loose words, cries, taps and quotes, from anyone in any order."""

from protocol.geometry import Point
from tests.chat.company import CREWS

COMMANDS = (
    "acepto {n}|rechazo {n}|salida {n}|salida {n} 30 min|llegada {n}|llegada {n}|llegada {n} 12:30|"
    "llegada {n} {crew}|despachar {n} {crew}|despachar {n}|anular {n}|mando {n} {name}|mando {n}|"
    "unificado {n} {name}|retiro {n}|regreso {n}|desmovilizar {n}|contenido {n}|controlado {n}|"
    "liquidado {n}|liquidado {n} 2 ha|reinicio {n}|falsa alarma {n}|corregir {n} estado|"
    "corregir {n}|recursos {n} agua|cubierto {n}|validar A{n}|descartar A{n}|unir A3 {n}|"
    "separar A{n}|rif {n}|rif {n} ver|rif {n} blanco|rda {n}|condiciones {n}|estado {n}|"
    "estado A{n}|bitacora {n}|ataque {n}|complejidad {n}|ronda {n}|area {n}|aviso {n} cuidado|"
    "prioridad|prioridad {n}|cuadrillas {n}|guardia|costos|pendientes|enterado|disponible|"
    "no disponible|posicion|lugar|agregar|simulacro|par {n}|personal {n}|pai {n}|registro {n}|"
    "mayday|cancelar mayday|evacuar {n}|fin de evacuación {n}|confirmar {n}|resuelto P{code}|"
    "rescate {n} {crew}|adentro {n}|afuera {n}|atras|cancelar|continuar|pausa|ayuda"
)
LOOSE = (
    "ya llegamos|si|no|no se|ok|👍|copiado|gracias|{name}|hay humo en Lepaera|sin novedad|"
    "vamos saliendo|ya lo controlamos|ocupamos agua|falsa alarma|salgan todos de ahi|8|2 manzanas|"
    "uno anda mareado|estamos atrapados por el fuego|es real|calle de tierra|ya estamos bien"
)
_PAUSES = (60, 60, 1000, 1000, 9000)


def light_fires(company):
    desk = company.desk
    desk.fire(company.marta)
    desk.fire(company.marta, Point(14.77, -88.78))
    desk.stranger().say("hay humo")


def remark(chance, company):
    remarks = LOOSE if chance.random() < 0.3 else COMMANDS
    return chance.choice(remarks.split("|")).format(
        n=chance.choice("112"),
        code=chance.randint(1, 20),
        crew=chance.choice(list(CREWS)),
        name=chance.choice(company.leaders).name,
    )


def take_a_turn(chance, company):
    """Someone writes, and perhaps answers what they are asked. Then time may pass."""
    speaker = chance.choice([company.marta, *company.members])
    if chance.random() < 0.7:
        speaker.news()
    quoted = company.quote(speaker) if chance.random() < 0.15 else None
    asked = speaker.say(remark(chance, company), quoted=quoted)
    if asked and (options := speaker.choices.get("options")) and chance.random() < 0.8:
        speaker.say(chance.choice(options)[0])
    if chance.random() < 0.06:
        company.desk.wait(chance.choice(_PAUSES))
