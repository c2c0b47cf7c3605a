"""How many crews a fire should get, and which of several fires comes first."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Level(StrEnum):
    LOW = "bajo"
    MODERATE = "moderado"
    HIGH = "alto"


CREWS = {Level.LOW: (1, 1), Level.MODERATE: (2, 4), Level.HIGH: (5, 6)}


def level_for(celsius: float) -> Level:
    if celsius < 25:
        return Level.LOW
    return Level.MODERATE if celsius < 31 else Level.HIGH


class Threat(StrEnum):
    """In the protocol's order of priority."""

    LIFE = "life"
    PROPERTY = "property"
    PROTECTED = "protected"
    """Natural resources in a protected area or a watershed."""
    NATURE = "nature"


@dataclass(frozen=True)
class Claim:
    """What one fire weighs against the others."""

    incident_id: int
    threat: Threat
    held: bool
    """Already contained or controlled."""
    hectares: float | None
    fixed_rank: int | None = None


def rank(claims: Iterable[Claim]) -> list[Claim]:
    """By threat, then fires still running, then size, then age. The gerente's places stand."""
    threats = list(Threat)
    ordered = sorted(
        claims, key=lambda c: (threats.index(c.threat), c.held, -(c.hectares or 0), c.incident_id)
    )
    ranking = [claim for claim in ordered if claim.fixed_rank is None]
    for place, claim in sorted(
        ((c.fixed_rank, c) for c in ordered if c.fixed_rank is not None), key=lambda pair: pair[0]
    ):
        ranking.insert(place - 1, claim)
    return ranking
