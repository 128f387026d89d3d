"""The terms of a hierarchy, each with its level and a whole-number weight."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from problems.hierarchy import LEAST_WEIGHT, Hierarchy

# Sums stay exact in 64-bit floats if no weight is more than this many of its level's units.
_MOST_UNITS = 10**7


class Ranked(NamedTuple):
    term: Any
    level: int
    weight: float


def level_unit(weights: list[float]) -> float:
    """The largest number of which every weight is a whole multiple."""
    steps = [round(Fraction(weight) * round(1 / LEAST_WEIGHT)) for weight in weights]
    return max(math.gcd(*steps) * LEAST_WEIGHT, max(weights) / _MOST_UNITS) if steps else 1.0


def ranked_terms(problem: object, hierarchy: Hierarchy) -> tuple[list[Ranked], list[float]]:
    """Also returns what one unit of each level costs."""
    ranked, units = [], []
    for number, level in enumerate(hierarchy.levels):
        rules: list[Any] = [rule for rule in level.rules if rule.enabled]
        units.append(level_unit([rule.weight for rule in rules]))
        for rule in rules:
            weight = float(max(1, round(rule.weight / units[-1])))
            ranked += [Ranked(term, number, weight) for term in rule.remembered_terms(problem)]
    return ranked, units


def of_kind(ranked: list[Ranked], kind: type) -> list[Ranked]:
    return [entry for entry in ranked if isinstance(entry.term, kind)]


def rows_by(owner: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Where each owner's entries start, and the order that sorts entries by owner."""
    start = np.concatenate(([0], np.cumsum(np.bincount(owner, minlength=count))))
    return start, np.argsort(owner.astype(np.uint16) if count < 2**16 else owner, kind="stable")


def joined(arrays: list[Any], dtype: type = np.int64) -> np.ndarray:
    return np.concatenate([np.empty(0, dtype), *arrays]).astype(dtype, copy=False)
