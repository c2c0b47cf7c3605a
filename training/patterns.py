"""Sentences made from patterns, so that one verb is seen with people and with things alike.

In a patterns.txt, `<name> = one|other` names a list. Any other line is a label, a tab and a text,
in which `<name>` is a random entry of that list and `{one|other}` is each choice in turn.
"""

import random
import re
from collections.abc import Iterator

from training.sentences import FOLDER, Sentence

TURNS = 2
"""How many times each choice is used."""
_CHOICES = re.compile(r"\{([^{}]*)\}")
_NAMED = re.compile(r"<\w+>")


def expand_patterns(name: str) -> list[Sentence]:
    lists: dict[str, list[str]] = {}
    sentences: list[Sentence] = []
    for line in (FOLDER / name / "patterns.txt").read_text("utf-8").splitlines():
        if line.startswith("<"):
            key, _, entries = line.partition(" = ")
            lists[key] = entries.split("|")
        elif line.strip() and not line.startswith("#"):
            label, _, pattern = line.partition("\t")
            sentences += (Sentence(label, text, "patterns") for text in _texts(pattern, lists))
    return list(dict.fromkeys(sentences))


def _texts(pattern: str, lists: dict[str, list[str]]) -> Iterator[str]:
    # Seeded by the pattern, so that editing one leaves the others' sentences as they were.
    chance = random.Random(pattern)
    parts = [part.split("|") for part in _CHOICES.split(pattern)]
    for _ in range(TURNS):
        shuffled = [chance.sample(choices, len(choices)) for choices in parts]
        for turn in range(max(map(len, parts))):
            text = "".join(choices[turn % len(choices)] for choices in shuffled)
            yield " ".join(_NAMED.sub(lambda key: chance.choice(lists[key[0]]), text).split())
