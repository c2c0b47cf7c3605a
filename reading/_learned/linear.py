"""A linear classifier over TF-IDF features, and the file that holds one."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from reading._learned.features import LETTERS, WORDS

Floats = NDArray[np.float64]


class Space:
    """The features that a model knows, each with its column and its weight for being rare."""

    def __init__(self, names: Sequence[str], rarity: Floats) -> None:
        self.names = names
        self.rarity = rarity
        self._columns = {name: column for column, name in enumerate(names)}
        blocks = np.array([name[0] for name in names])
        self._scaled = {block: blocks == block for block in (WORDS, LETTERS)}
        self._rarest = float(rarity.max())

    def vector(self, features: Set[str]) -> tuple[NDArray[np.intp], Floats]:
        """Columns and values. Signs are not scaled, so they count as much in a long text."""
        found = list(map(self._columns.get, features))
        columns = np.array(sorted(each for each in found if each is not None), dtype=np.intp)
        values = self.rarity[columns]
        # Unknown features count towards the length, or the few everyday words that are known in
        # a text about something else would speak for all of it.
        unknown = Counter([n[0] for n, each in zip(features, found, strict=True) if each is None])
        for block, members in self._scaled.items():
            inside = members[columns]
            square = values[inside] @ values[inside] + unknown[block] * self._rarest**2
            values[inside] /= math.sqrt(1 + square)
        return columns, values


@dataclass(frozen=True)
class Model:
    labels: tuple[str, ...]
    space: Space
    weights: Floats
    """A row for each feature and a column for each label."""
    bias: Floats
    thresholds: Mapping[str, float]
    digest: str = ""
    """Of the sentences that it was trained on."""

    def chances(self, features: Set[str]) -> dict[str, float]:
        columns, values = self.space.vector(features)
        scores = values @ self.weights[columns] + self.bias
        odds = np.exp(scores - scores.max())
        return dict(zip(self.labels, (odds / odds.sum()).tolist(), strict=True))

    def save(self, path: Path) -> None:
        np.savez_compressed(
            path,
            labels=np.array(self.labels),
            names=np.frombuffer("\n".join(self.space.names).encode(), dtype=np.uint8),
            rarity=self.space.rarity.astype(np.float16),
            weights=self.weights.astype(np.float16),
            bias=self.bias.astype(np.float16),
            threshold_names=np.array(list(self.thresholds)),
            thresholds=np.array(list(self.thresholds.values())),
            digest=np.array(self.digest),
        )


@cache
def shipped(name: str) -> Model:
    with (
        files("reading._learned").joinpath(f"{name}.npz").open("rb") as file,
        np.load(file, allow_pickle=False) as stored,
    ):
        names = stored["names"].tobytes().decode().split("\n")
        limits = zip(stored["threshold_names"].tolist(), stored["thresholds"].tolist(), strict=True)
        return Model(
            tuple(stored["labels"].tolist()),
            Space(names, stored["rarity"].astype(np.float64)),
            stored["weights"].astype(np.float64),
            stored["bias"].astype(np.float64),
            dict(limits),
            str(stored["digest"]),
        )
