"""States a hierarchy as one smooth problem, which Newton and quadratic steps can work on."""

from typing import NamedTuple

import numpy as np

from solver.numeric.evaluator import Evaluator
from solver.numeric.kernels.model import BELOW, EQUAL, UNEQUAL

CENTRED = 1e-3  # the share of the tolerance that is left when aiming at the middle of an equality
ON_EDGE = 1e-7


class Piece(NamedTuple):
    """Minimise `objective @ v` while `rows @ v <= limits`, where v is a point's gaps and objective."""

    rows: np.ndarray
    limits: np.ndarray
    objective: np.ndarray


class Pieces:
    """Splits each comparison into sides, two for an equality, that each read `row @ v <= limit`."""

    def __init__(self, evaluator: Evaluator, random: np.random.Generator) -> None:
        self._evaluator, self._random = evaluator, random
        model, relations = evaluator.model, evaluator.model.comparisons["relation"]
        upper, lower = np.flatnonzero(relations != UNEQUAL), np.flatnonzero(relations == EQUAL)
        unit = np.eye(len(relations) + 1)
        self._sides = model.comparisons[np.concatenate([upper, lower])]
        self._rows = np.vstack([unit[upper], -unit[lower]])
        self._limits = np.select(
            [self._sides["relation"] == EQUAL, self._sides["relation"] == BELOW],
            [model.tolerance, -model.strict_miss],
        )
        self._objective = unit[-1]

    def meeting(self, rules: np.ndarray) -> Piece:
        """Meet these rules, whatever the others and the objective do."""
        chosen = rules[self._sides["rule"]]
        return Piece(self._rows[chosen], self._centred()[chosen], 0 * self._objective)

    def meeting_levels(self, count: int) -> Piece:
        """Meet this many levels from the top, as far as they can be met."""
        return self._upper_levels(count, self._centred())

    def improving(self, goal: int, row: np.ndarray) -> Piece:
        """Lower the level `goal`, or past the last level the objective, at no cost to those above."""
        above = self._upper_levels(goal, self._limits)
        if goal == len(self._evaluator.model.allowances):
            return above._replace(objective=self._objective)
        own, _ = self._as_broken_at(goal, row)
        return _joined([above, own])._replace(objective=own.objective)

    def _centred(self) -> np.ndarray:
        return np.where(self._sides["relation"] == EQUAL, CENTRED * self._limits, self._limits)

    def _upper_levels(self, count: int, limits: np.ndarray) -> Piece:
        allowances = self._evaluator.model.allowances
        conceded = np.flatnonzero(allowances[:count]).tolist()
        firm = (self._sides["level"] < count) & ~np.isin(self._sides["level"], conceded)
        pieces = [
            Piece(self._rows[firm], (self._limits if len(conceded) else limits)[firm], 0 * self._objective)
        ]
        for level in conceded:
            own, offset = self._as_broken_at(level, self._evaluator.best)
            pieces += [own, Piece(own.objective[None], np.array([allowances[level] + offset]), own.objective)]
        return _joined(pieces)

    def _as_broken_at(self, level: int, row: np.ndarray) -> tuple[Piece, float]:
        """While the same sides stay broken, a level's cost is smooth: `objective @ v` less the offset."""
        chosen = self._sides["level"] == level
        rows, limits = self._rows[chosen], self._limits[chosen]
        excess = rows @ np.nan_to_num(row[self._evaluator.values]) - limits
        broken = excess > ON_EDGE * self._random.choice((-1, 1), len(excess))  # either way, on the edge
        sign, weights = np.where(broken, -1, 1), self._sides["weight"][chosen] * broken
        return Piece(sign[:, None] * rows, sign * limits, weights @ rows), weights @ limits


def _joined(pieces: list[Piece]) -> Piece:
    rows, limits, objectives = zip(*pieces, strict=True)
    return Piece(np.vstack(rows), np.concatenate(limits), objectives[0])
