"""Fits a `Model` to rows of named features, whatever the labels mean."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix  # type: ignore[import-untyped]
from sklearn.linear_model import LogisticRegression  # type: ignore[import-untyped]

from reading._learned.features import SIGNS
from reading._learned.linear import Model, Space

MIN_ROWS = 3
SIGN_VALUE = 0.2
"""A sign's value, beside words and letters that each make a vector of length 1."""


class Row(NamedTuple):
    features: set[str]
    label: str
    weight: float = 1.0


def fit(
    rows: Sequence[Row], looseness: float, least: int = MIN_ROWS, tolerance: float = 1e-4
) -> Model:
    """`looseness` is scikit-learn's C. A feature must be in `least` rows."""
    space = _space(rows, least)
    columns, values = zip(*(space.vector(row.features) for row in rows), strict=True)
    starts = np.cumsum([0, *map(len, columns)])
    matrix = csr_matrix(
        (np.concatenate(values), np.concatenate(columns), starts), (len(rows), len(space.names))
    )
    fitted = LogisticRegression(C=looseness, max_iter=1000, tol=tolerance).fit(
        matrix, [row.label for row in rows], [row.weight for row in rows]
    )
    weights, bias = fitted.coef_.T, fitted.intercept_
    if len(fitted.classes_) == 2:
        weights, bias = np.hstack([0 * weights, weights]), np.array([0, *bias])
    return Model(tuple(map(str, fitted.classes_)), space, weights, bias, {})


def _space(rows: Sequence[Row], least: int) -> Space:
    counts = Counter(name for row in rows for name in row.features)
    names = sorted(name for name, count in counts.items() if count >= least)
    rarity = [
        SIGN_VALUE if name[0] == SIGNS else 1 + math.log(len(rows) / counts[name]) for name in names
    ]
    return Space(names, np.array(rarity))
