"""How many of a fire's bulletins a reader wants, and which changes cannot wait for them."""

from collections.abc import Collection
from enum import StrEnum


class Level(StrEnum):
    ALL = "todos"
    IMPORTANT = "importantes"
    NEEDS = "necesidad"


CENTRE = "centro"
"""Written where a level would be, it gives a reader the centre's default again."""

FIRST_ARRIVAL, DROPPED = "first_arrival", "request_dropped"
_NEEDS = frozenset({"requested", "request_filled", "request_cancelled", "danger", "no_danger"})
_TURNS = frozenset({"opened", "controlled", "extinguished", "false_alarm", "rekindled", DROPPED})
_IMPORTANT = _NEEDS | _TURNS | {FIRST_ARRIVAL, "rescue_over"}


def at_once(changes: Collection[str], *, correction: bool, pressing: bool) -> set[Level]:
    """`pressing` is for a fire with a need open or people in danger: help may be on its way."""
    levels = {Level.ALL}
    if correction or not _IMPORTANT.isdisjoint(changes):
        levels.add(Level.IMPORTANT)
    turned = correction or not _TURNS.isdisjoint(changes)
    if (pressing and turned) or not _NEEDS.isdisjoint(changes):
        levels.add(Level.NEEDS)
    return levels
