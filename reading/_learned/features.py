"""A stretch of a message as named features. The first letter of a name is its block."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from reading.language.message import Message
from reading.language.phrases import Span

WORDS, LETTERS, SIGNS = "w", "c", "s"
_GRAMS = (3, 4, 5)
_LONGEST_WORD = 24
_WINDOW = 10


def text_features(message: Message, span: Span) -> set[str]:
    """Words, pairs of words and runs of letters, all by sound so that spelling matters little."""
    keys = [
        "0" if token.word[0].isdigit() else token.sound
        for token in message.tokens[span.start : span.end]
        if not token.mark or token.word == "?"
    ]
    found = {f"{WORDS}{key}" for key in keys}
    found.update(f"{WORDS}{one} {other}" for one, other in pairwise(["^", *keys, "$"]))
    for key in keys:
        found.update(_letter_grams(key[:_LONGEST_WORD]))
    return found


def stretches(message: Message) -> Iterator[Span]:
    """The whole message and, if it is long, overlapping parts: one clause may be all its news."""
    yield Span(0, len(message))
    if len(message) > _WINDOW + 2:
        for start in range(0, len(message) - _WINDOW, _WINDOW // 2):
            yield Span(start, start + _WINDOW)
        yield Span(len(message) - _WINDOW, len(message))


@lru_cache(maxsize=1 << 13)
def _letter_grams(key: str) -> tuple[str, ...]:
    padded = f" {key} "
    return tuple(
        LETTERS + padded[at : at + size] for size in _GRAMS for at in range(len(padded) - size + 1)
    )
