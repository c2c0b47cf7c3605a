"""The words that each command takes as its own, and that are therefore no news for anyone."""

from protocol.text import words

_PERIODS = (
    "hoy ayer dia diario semana semanal mes mensual pasada pasado anterior ultima ultimo pdf w "
    "enero febrero marzo abril mayo junio julio agosto septiembre setiembre octubre noviembre "
    "diciembre"
)
_FORMS = f"sci rif registro pai plan bitacora expediente resumen {_PERIODS}"
_PAPER = "ver blanco formato plantilla enviar entregar listo"
_OF_ANY = "incendio fuego aviso cuadrilla cuadrillas todos todas"
_ARGUMENTS = {
    "adentro": "yo nosotros mi sector",
    "afuera": "yo nosotros mi sector",
    "agregar": "como",
    "area": "final medida estimada",
    "ataque": "directo indirecto ampliado inicial",
    "complejidad": "tipo baja bajo moderada moderado alta alto",
    "corregir": "lugar ubicacion coordenadas municipio sitio area superficie tamano hectareas "
    "ronda mando comandante personas combatientes peligro estado hora salida llegada retiro "
    "regreso contenido contencion controlado control liquidado liquidacion no si error borrar "
    "quitar anular todavia",
    "despachar": "brigada",
    "estado": "general actual incendios",
    "expediente": _FORMS,
    "nivel": "bajo baja moderado moderada medio alto alta grados centigrados hoy zona",
    "pai": f"{_PAPER} centro nuevo aprobar evaluar horas periodo inicio ahora objetivos "
    "estrategias tacticas seguridad clima recursos",
    "par": "ver estado resultado cada fin parar detener cancelar no mas ahora sector",
    "pdf": _FORMS,
    "prensa": _PERIODS,
    "prioridad": "auto automatica normal primero primera alta",
    "recursos": "cancelar cancelado cancelados no",
    "registro": "ver lista encargado encargada lugar salida retiro nuevo",
    "resumen": _PERIODS,
    "rif": _PAPER,
    "sector": "supervisor supervisora supervisa cargo",
    "asignar": "sector",
    "unificado": "fin terminar nadie",
    "validar": "simulacro",
}


def of(intent: str) -> list[str]:
    return words(f"{_OF_ANY} {_ARGUMENTS.get(intent, '')}")
