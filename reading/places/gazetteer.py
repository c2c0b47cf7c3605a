"""Every name in the atlas, indexed by how it sounds."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from protocol.atlas import Atlas, Place
from protocol.text import words
from reading.language.sounds import sound
from reading.vocabulary import Vocabulary

PARTICLES = frozenset({"de", "del", "el", "la", "las", "los"})
"""People add and drop these freely, so they are no part of a name's key."""
MIN_LOOSE_LETTERS = 6
TWO_SLIPS_LETTERS = 11
SAME_PLACE_DEGREES = 0.03
"""Gazetteers round to the arc-minute, so two of them put one village this far apart."""


@dataclass(frozen=True, slots=True)
class Entry:
    place: Place
    article: str
    """The one that its name begins with, if any."""
    nickname: bool = False


class Gazetteer:
    def __init__(self, atlas: Atlas, vocabulary: Vocabulary) -> None:
        self.region = frozenset(atlas.region)
        self._vocabulary = vocabulary
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        self._key = lru_cache(maxsize=None)(self._key_of)
        self.departments = {"".join(self._key(name)[1]): name for name in atlas.departments}
        whole = {m.code: Place(m.name, m.centre, m, "municipality") for m in atlas.municipalities}
        for municipality in atlas.municipalities:
            for name in (municipality.name, *municipality.other_names):
                self._add(name, whole[municipality.code])
        self._add_nicknames(atlas, vocabulary.nicknames, whole)
        for place in atlas.places:
            self._add(place.name, place)
        self._key.cache_clear()
        self._alike: dict[tuple[str, int], list[str]] = defaultdict(list)
        for key in self._entries:
            self._alike[key[0], len(key)].append(key)

    def exactly(self, key: str) -> list[Entry]:
        return self._entries.get(key, [])

    def loosely(self, key: str) -> list[Entry]:
        """The entries a slip away, or two in a long name. The first letter must be right."""
        if len(key) < MIN_LOOSE_LETTERS:
            return []
        slips = 1 + (len(key) >= TWO_SLIPS_LETTERS)
        near = [
            match
            for length in range(len(key) - slips, len(key) + slips + 1)
            for match in process.extract(
                key,
                self._alike.get((key[0], length), []),
                scorer=OSA.distance,
                score_cutoff=slips,
            )
        ]
        fewest = min((match[1] for match in near), default=0)
        return [
            entry for name, slips, _ in near if slips == fewest for entry in self._entries[name]
        ]

    def in_region(self, place: Place) -> bool:
        return place.municipality is not None and place.municipality.department in self.region

    def _key_of(self, name: str) -> tuple[str, tuple[str, ...]]:
        spellings = self._vocabulary.spellings
        said = [each for word in words(name) for each in spellings.get(word, word).split()]
        article = said[0] if said and said[0] in PARTICLES else ""
        return article, tuple(sound(word) for word in said if word not in PARTICLES)

    def _add(self, name: str, place: Place, *, nickname: bool = False) -> None:
        article, sounds = self._key(name)
        if sounds:
            self._entries["".join(sounds)].append(Entry(place, article, nickname))

    def _add_nicknames(
        self, atlas: Atlas, nicknames: Mapping[str, str], whole: Mapping[str, Place]
    ) -> None:
        for nickname, names in nicknames.items():
            for name in names.split("|"):
                for municipality in atlas.named(name):
                    self._add(nickname, whole[municipality.code], nickname=True)


def distinct(places: Iterable[Place]) -> list[Place]:
    """Without repeats, and without a municipality's seat beside the municipality itself."""
    kept: dict[str | None, list[Place]] = defaultdict(list)
    found = []
    for place in places:
        others = kept[place.municipality.code if place.municipality else None]
        if not any(_is_same(place, other) for other in others):
            others.append(place)
            found.append(place)
    return found


def _is_same(place: Place, other: Place) -> bool:
    if other.kind == "municipality":
        return True
    north = abs(place.point.latitude - other.point.latitude)
    east = abs(place.point.longitude - other.point.longitude)
    return max(north, east) <= SAME_PLACE_DEGREES
