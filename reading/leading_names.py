"""A text that opens with a name and goes on: "Rosa Tábora 6 sin novedad"."""

import re
from collections.abc import Iterable
from typing import TypeVar

from protocol.text import words
from reading.names import alike

T = TypeVar("T")

_WORD = re.compile(r"[^\W_]+")
_SMALL = frozenset({"a", "al", "brigada", "cuadrilla", "de", "del", "el", "la", "las", "los"})
_BEFORE = _SMALL | {"por", "para", "don", "dona"}


def split_name(
    text: str, names: Iterable[tuple[T, str]], *, whole: bool = False
) -> tuple[list[T], str]:
    """The best fits for the opening words, and what follows. `whole` refuses part of a name."""
    tokens = [(word, m.end()) for m in _WORD.finditer(text) for word in words(m[0])]
    best: tuple[int, bool, int] = (0, False, 0)
    found: list[T] = []
    for thing, name in names:
        left = [word for word in words(name) if word not in _SMALL]
        end = exact = 0
        for word, stop in tokens:
            if same := next((each for each in left if alike(word, each)), None):
                left.remove(same)
                end, exact = stop, exact + (word == same)
            elif word not in (_SMALL if end else _BEFORE):
                break
        fit = (end, not left, exact)
        if not end or (whole and left) or fit < best:
            continue
        if fit > best:
            best, found = fit, []
        if not any(thing is other for other in found):
            found.append(thing)
    return found, text[best[0] :].strip(" \n:,.-")
