"""Finds the crews, people and institutions that a text names."""

from collections.abc import Iterable
from typing import TypeVar

from rapidfuzz.distance import Levenshtein

from protocol.text import words
from reading.language.sounds import sound

T = TypeVar("T")

_FILLER = frozenset(
    {"a", "al", "brigada", "cuadrilla", "de", "del", "don", "dona", "el", "la", "las", "los", "y"}
)


def alike(a: str, b: str) -> bool:
    """The same word but for its spelling or, if it is long, a slip. Initials must be exact."""
    shortest = min(len(a), len(b))
    if a == b or shortest < 3 or not (a + b).isalpha():
        return a == b
    return sound(a) == sound(b) or (
        shortest >= 5 and Levenshtein.distance(a, b, score_cutoff=1) < 2
    )


def _is_telling(word: str) -> bool:
    return word not in _FILLER


def _telling(text: str) -> list[str]:
    return list(filter(_is_telling, words(text)))


def mentioned(text: str, names: Iterable[tuple[T, str]]) -> list[list[T]]:
    """One list for each name written in full: the things that go by that name."""
    said = _telling(text)
    found: list[tuple[range, int, T]] = []
    for thing, name in names:
        wanted = _telling(name)
        for start in range(len(said) - len(wanted) + 1 if wanted else 0):
            window = said[start : start + len(wanted)]
            if all(map(alike, window, wanted)):
                slips = sum(a != b for a, b in zip(window, wanted, strict=True))
                found.append((range(start, start + len(wanted)), slips, thing))
    groups: dict[range, list[T]] = {}
    for span, slips, thing in sorted(found, key=lambda match: match[0].start):
        bettered = any(
            set(span) < set(other) or (span == other and fewer < slips) for other, fewer, _ in found
        )
        if not bettered and not any(thing is t for group in groups.values() for t in group):
            groups.setdefault(span, []).append(thing)
    return list(groups.values())


def meant(text: str, names: Iterable[tuple[T, str]]) -> list[list[T]]:
    """Like `mentioned`, for a text that is only a name, so that part of one will do."""
    names = list(names)
    if groups := mentioned(text, names):
        return groups
    said = _telling(text)
    partly: list[T] = []
    for thing, name in names:
        wanted = _telling(name)
        fits = said and all(any(alike(word, part) for part in wanted) for word in said)
        if fits and not any(thing is other for other in partly):
            partly.append(thing)
    return [partly] if partly else []
