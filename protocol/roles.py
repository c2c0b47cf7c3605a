"""Who is who in the centre's directory."""

from enum import StrEnum


class Role(StrEnum):
    GERENTE = "gerente"
    COORDINADOR = "coordinador"
    ENLACE = "enlace"
    COMANDANTE = "comandante"
    COMBATIENTE = "combatiente"
    TORRERO = "torrero"


# They get the broadcasts and summaries, and may report on a commander's behalf.
DESK_ROLES = frozenset({Role.GERENTE, Role.COORDINADOR, Role.ENLACE})
