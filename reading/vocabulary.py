"""The words the reader knows."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Vocabulary:
    commands: dict[str, Any]
    fire: frozenset[str]


def build_vocabulary(commands: Any, *sources: Any) -> Vocabulary:
    return Vocabulary(commands, frozenset(w for s in sources for w in s.get("fire", [])))
