"""Names that several places share: keeping the choices between messages, and settling on one."""

from collections.abc import Sequence

from actions.work import Work
from conversations.turn import State
from protocol.atlas import Place
from protocol.geometry import Point
from protocol.text import words
from reading.names import mentioned
from storage.tables import Sited

OFFERED = 8


def remember(state: State, places: Sequence[Place]) -> None:
    if len(places) > 1:
        state["asked"] = [name for name in state["asked"] if name != "which"]
        state["places"] = [
            [
                p.name,
                p.point.latitude,
                p.point.longitude,
                p.municipality and p.municipality.code,
                p.kind,
            ]
            for p in places[:OFFERED]
        ]


def recall(work: Work, state: State) -> list[Place]:
    return [
        Place(name, Point(latitude, longitude), work.atlas.by_code(code) if code else None, kind)
        for name, latitude, longitude, code, kind in state.get("places", ())
    ]


def narrow(places: Sequence[Place], known: Sited) -> Sequence[Place]:
    """Those in the municipality already named, if any is."""
    code = known.municipality_code
    return [p for p in places if p.municipality and p.municipality.code == code] or places


def pick(work: Work, places: Sequence[Place], text: str) -> Place | None:
    """The one whose municipality, or else whose department, the text names."""
    for part in ("name", "department"):
        names = [(p, getattr(p.municipality, part)) for p in places if p.municipality]
        found = [place for group in mentioned(text, names) for place in group]
        if len(found) == 1:
            return found[0]
    return None


def marks_the_fire(text: str) -> bool | None:
    """The answer in words to whether a pin is the fire or where its sender stands."""
    said = set(words(text))
    standing = bool(said & {"estoy", "estamos", "mi", "mia", "yo", "lejos", "casa"})
    burning = bool(said & {"fuego", "incendio", "humo", "quema", "exacto"})
    return None if standing == burning or "no" in said else burning
