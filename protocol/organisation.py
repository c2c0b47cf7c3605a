"""Institutions under their several names, and the COIIF that answers for each fire."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from protocol.atlas import Municipality
from protocol.geometry import Point, distance_km
from protocol.text import words


def _plain(name: str) -> str:
    return "".join(words(name))


class Institutions:
    """Aliases serve for matching only: an institution is shown as the centre wrote it."""

    def __init__(self, aliases: Mapping[str, Sequence[str]]) -> None:
        self._spellings = {name: (name, *others) for name, others in aliases.items()}
        self._keys = {
            _plain(spelling): _plain(name)
            for name, spellings in self._spellings.items()
            for spelling in spellings
        }

    def key(self, name: str) -> str:
        return self._keys.get(_plain(name), _plain(name))

    def same(self, a: str, b: str) -> bool:
        return self.key(a) == self.key(b)

    def spellings(self, name: str) -> tuple[str, ...]:
        known = (names for main, names in self._spellings.items() if self.same(main, name))
        return (name, *next(known, ()))

    def total(self, counts: Iterable[tuple[str, int]]) -> dict[str, int]:
        """People by institution, each under the first spelling met."""
        shown: dict[str, str] = {}
        totals: dict[str, int] = {}
        for name, people in counts:
            name = shown.setdefault(self.key(name), name)
            totals[name] = totals.get(name, 0) + people
        return totals


@dataclass(frozen=True)
class Coiif:
    number: int
    name: str
    code: str
    seat: Municipality
    municipalities: frozenset[str] = frozenset()
    """Codes of those given to it by hand."""

    def answers_to(self, text: str) -> bool:
        said = [word for word in words(text) if word not in ("coiif", "coif")]
        if said[:1] == [str(self.number)]:
            return True
        return "".join(said) in {_plain(n) for n in (self.name, self.code, self.seat.name)}


def coiif_for(coiifs: Sequence[Coiif], point: Point, place: Municipality | None) -> Coiif | None:
    """The protocol has no map of the COIIF: the nearest seat in the department, else of all."""
    if place:
        for coiif in coiifs:
            if place.code in coiif.municipalities:
                return coiif
    local = [c for c in coiifs if place and c.seat.department == place.department]
    return min(local or coiifs, key=lambda c: distance_km(c.seat.centre, point), default=None)
