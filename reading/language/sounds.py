"""Spelling by ear: words that sound the same in Honduras get the same key."""

import re
from functools import lru_cache

from protocol.text import fold

# Without its h, the abbreviation of "hectárea" would be the preposition "a".
_AS_WRITTEN = frozenset({"h", "ha", "has", "he", "y", "x", "w"})
_RULES = [
    (re.compile(pattern), sound)
    for pattern, sound in (
        (r"[cs]h", "C"),
        (r"h", ""),
        (r"qu?", "k"),
        (r"[cx]?c(?=[ei])|z|x|[ck]s", "s"),
        (r"c", "k"),
        (r"g(?=[ei])", "j"),
        (r"gu(?=[ei])", "g"),
        (r"w", "gu"),
        (r"v", "b"),
        (r"ll+|y", "i"),
        (r"n(?=[bp])", "m"),
        (r"r{3,}", "rr"),
        (r"([^r\d])\1+", r"\1"),
    )
]


@lru_cache(maxsize=1 << 15)
def plain(word: str) -> str:
    return fold(word)


@lru_cache(maxsize=1 << 15)
def sound(word: str) -> str:
    """The key of a word that is already folded."""
    if word in _AS_WRITTEN:
        return word
    key = word
    for pattern, replacement in _RULES:
        key = pattern.sub(replacement, key)
    return key or word
