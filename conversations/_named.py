"""The crews and people that loose words name, in full or in part."""

from typing import TypeVar

from actions.work import Work
from protocol.text import words
from reading.names import _is_telling, alike, mentioned
from storage import fires
from storage.tables import Crew

T = TypeVar("T")


def crews_in(work: Work, text: str) -> list[list[Crew]]:
    crews = [each for each in fires.all_crews(work.session) if each.listed]
    names = [(each, each.name) for each in crews]
    leaders = [(each, each.leader.name) for each in crews if each.leader]
    found = mentioned(text, names) + things_in(text, leaders)
    distinct = {tuple(crew.id for crew in group): group for group in found}
    return list(distinct.values()) or things_in(text, names)


def things_in(text: str, names: list[tuple[T, str]]) -> list[list[T]]:
    """In full, or else by any one word of the name: people are called by their first."""
    if found := mentioned(text, names):
        return found
    groups = []
    for said in filter(_is_telling, words(text)):
        group = [thing for thing, name in names if any(alike(said, w) for w in words(name))]
        if group:
            groups.append([each for at, each in enumerate(group) if each not in group[:at]])
    return groups
