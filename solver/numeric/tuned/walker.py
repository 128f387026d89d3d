"""One point on its way over a smooth piece. Slopes come from finite differences, and count as evaluations."""

from collections.abc import Callable

import numpy as np

from solver.numeric.evaluator import Evaluator
from solver.numeric.kernels.model import OPCODES
from solver.numeric.kernels.projection import project
from solver.numeric.tuned.piece import Piece

PROBE = 1e-6  # the finite difference, as a share of a variable's size
REACH = 10.0  # a unit step is the variable's range, or this many times its size if that is less
MARGIN = 1e-12  # steps aim this far inside a constraint, against the size of its terms, to outlast rounding
STEP_SHARES = 0.4 ** np.arange(9)
JUMP = 0.1  # a surprise is a jump if this share of it outlasts every halving of the step
HALVINGS = 50
# Where the straightened constraints cannot all be met: give up the margin, then ask only for part of the way.
DEMANDS = ((1.0, 1.0), (0.0, 1.0), (0.0, 0.3), (0.0, 0.03))
_STEPPED = [OPCODES.index(name) for name in ("floor", "ceil", "round")]


class Walker:
    """Integer variables stay as they are."""

    def __init__(self, evaluator: Evaluator, row: np.ndarray) -> None:
        self._evaluator = evaluator
        self.row = self.best = row
        self.may_jump = bool(np.isin(evaluator.model.code["opcode"], _STEPPED).any())
        self.free = np.flatnonzero(
            ~evaluator.model.variables["integer"] & (evaluator.upper > evaluator.lower)
        )
        self._lower, self._upper = evaluator.lower[self.free], evaluator.upper[self.free]
        self.rescale()

    def rescale(self) -> None:
        self.scale = self._size(REACH)

    def values(self, piece: Piece, row: np.ndarray | None = None) -> tuple[np.ndarray, float]:
        """By how much each constraint is exceeded, and the objective."""
        found = self._values_of(self.row if row is None else row)
        return piece.rows @ found - piece.limits, piece.objective @ found

    def slopes(self, piece: Piece) -> tuple[np.ndarray, np.ndarray] | None:
        """Of the constraints and of the objective, by a unit step. None where there are none to be had."""
        x, step = self.row[self.free], PROBE * self._size(1.0)
        probes = np.tile(self.row, (len(x), 1))
        probes[:, self.free] += np.diag(np.where(x + step > self._upper, -step, step))
        probes = self._evaluator.evaluate(probes)
        taken = (probes[:, self.free].diagonal() - x) / self.scale
        slopes = (self._values_of(probes) - self._values_of(self.row)).T / taken
        return (
            (piece.rows @ slopes, piece.objective @ slopes) if len(x) and np.isfinite(slopes).all() else None
        )

    def plan(
        self, excess: np.ndarray, normals: np.ndarray, shape: np.ndarray, downhill: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray] | None:
        """The y nearest `downhill` whose step `shape @ y` meets the straightened constraints and the bounds,
        with the constraints' multipliers."""
        x = self.row[self.free]
        rows = np.vstack([normals @ shape, shape, -shape])
        bounds = np.concatenate([(self._upper - x) / self.scale, (x - self._lower) / self.scale])
        terms = np.abs(normals) @ np.maximum(np.abs(x) / self.scale, 1 / REACH)
        margin = np.minimum(MARGIN * terms, 1e-4 * self._evaluator.model.tolerance)
        for inside, share in DEMANDS:
            room = -np.where(excess > 0, share * excess, excess) - inside * margin
            if found := project(rows, np.concatenate([room, bounds]) - rows @ downhill):
                return downhill + found[0], found[1][: len(excess)]
        return None

    def advance(self, step: np.ndarray, merit: Callable[[np.ndarray], float]) -> float:
        """Go as much of the step as lowers the merit, and return that share."""
        before = merit(self.row)
        for share in STEP_SHARES:
            trial = self.row.copy()
            trial[self.free] = np.clip(trial[self.free] + share * step * self.scale, self._lower, self._upper)
            (trial,) = self._evaluator.evaluate(trial[None])
            self.best = min(self.best, trial, key=self._evaluator.rank)
            if merit(trial) < before:
                self.row = trial
                return share
        return 0.0

    def fence(self, piece: Piece, step: np.ndarray, gradient: np.ndarray) -> bool:
        """If one variable's step crosses a jump in the objective, make the near side its bound."""

        def surprise(i: int, value: float) -> float:
            trial = self.row.copy()
            trial[self.free[i]] = value
            found = self.values(piece, self._evaluator.evaluate(trial[None])[0])[1]
            return found - here - gradient[i] * (value - x[i]) / self.scale[i]

        x, here = self.row[self.free], self.values(piece)[1]
        ends = np.clip(x + step * self.scale, self._lower, self._upper)
        whole, i = max((surprise(i, end), i) for i, end in enumerate(ends))
        near, far = (x[i], 0.0), (ends[i], whole)
        for _ in range(HALVINGS):
            if far[1] - near[1] <= max(JUMP * whole, PROBE * abs(here)):
                return False
            middle = (value := (near[0] + far[0]) / 2), surprise(i, value)
            near, far = (near, middle) if middle[1] - near[1] > far[1] - middle[1] else (middle, far)
        (self._upper if step[i] > 0 else self._lower)[i] = near[0]
        return True

    def _size(self, times: float) -> np.ndarray:
        return np.minimum(self._upper - self._lower, times * np.maximum(np.abs(self.row[self.free]), 1))

    def _values_of(self, rows: np.ndarray) -> np.ndarray:
        """NaN becomes huge, so that a formula without a value spoils only the constraints that use it."""
        values = rows[..., self._evaluator.values]
        return np.where(np.isnan(values), self._evaluator.model.undefined, values)
