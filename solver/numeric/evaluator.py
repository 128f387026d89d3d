"""Points as rows of numbers (see `kernels.model`), and all that Python asks of the evaluation kernel."""

from collections.abc import Iterable

import numpy as np

from problems.hierarchy import Hierarchy
from problems.numeric.problem import NumericProblem, Point
from solver.numeric.bytecode import build_model, enabled_rules
from solver.numeric.kernels.evaluation import evaluate_rows, grade_rows
from solver.numeric.kernels.intermarriage import measure_rows
from solver.numeric.kernels.model import ENVIRONMENT, EQUAL, LIMIT, SPENT, Lens

_OPERATIONS_PER_SLICE = 2_000_000  # about 10 ms


class Evaluator:
    """Counts every evaluation, lets time pass by that count, and remembers the best row."""

    def __init__(self, problem: NumericProblem, hierarchy: Hierarchy, steps: int | None = None) -> None:
        self.problem = problem
        self.model = build_model(problem, hierarchy, steps)
        self.size = len(problem.variables)
        self.lower, self.upper = self.model.variables["lower"], self.model.variables["upper"]
        self.values = slice(
            self.size, self.size + len(self.model.comparisons) + 1
        )  # gaps, then the objective
        self.keys = slice(self.values.stop, None)
        self.equalities = self.size + np.flatnonzero(self.model.comparisons["relation"] == EQUAL)
        self.rule_levels = np.array([level for level, _ in enabled_rules(hierarchy)], int)
        self.hard_rules = self.rule_levels < hierarchy.hard_count
        self.slice_size = _OPERATIONS_PER_SLICE // (len(self.model.code) + 4 * len(self.model.best))

    @property
    def spent(self) -> int:
        return int(self.model.clock[SPENT])

    @property
    def exhausted(self) -> bool:
        return self.spent >= self.model.clock[LIMIT]

    @property
    def is_dynamic(self) -> bool:
        return self.model.period > 0

    @property
    def best(self) -> np.ndarray:
        return self.model.best.copy()

    def wind_to(self, t: int) -> None:
        """Count as spent the evaluations that lie before this environment."""
        self.model.clock[SPENT] = t * self.model.period

    def evaluate(self, points: np.ndarray) -> np.ndarray:
        """New rows for these points, or for the variables of these rows."""
        rows = np.empty((len(points), len(self.model.best)))
        rows[:, : self.size] = points[:, : self.size]
        evaluate_rows(self.model, rows)
        return rows

    def evaluate_points(self, points: Iterable[Point]) -> np.ndarray:
        return self.evaluate(
            np.array([self.problem.fitted(p).x for p in points], float).reshape(-1, self.size)
        )

    def regrade(self, rows: np.ndarray, tolerance: float | None = None) -> None:
        """Renew the keys in place. It needs no evaluation."""
        grade_rows(self.model, rows, tolerance or self.model.tolerance)

    def allow(self, level: int, cost: float) -> None:
        """From now on, the level counts as met up to this cost."""
        self.model.allowances[level] = cost
        self.regrade(self.model.best[None])

    def rank(self, row: np.ndarray) -> list[float]:
        return row[self.keys].tolist()

    def ranked(self, rows: np.ndarray) -> np.ndarray:
        """The rows from the best."""
        return rows[np.lexsort(rows[:, self.keys].T[::-1])]

    def meets(self, row: np.ndarray, levels: int) -> bool:
        """Whether the row has a value and meets this many levels from the top."""
        return bool(np.isfinite(row[-1]) and not row[self.keys][:levels].any())

    def is_feasible(self, row: np.ndarray) -> bool:
        hard = self.model.hard_levels
        return self.meets(row, hard) and not self.model.allowances[:hard].any()

    def lens(self, active: np.ndarray | None = None) -> Lens:
        """These rules, or all, as they really are."""
        active = np.ones(len(self.rule_levels), bool) if active is None else active
        return Lens(active, self.model.tolerance, np.empty((0, self.size + 1)))

    def misses(self, rows: np.ndarray, lens: Lens | None = None) -> np.ndarray:
        """For each row, how far it fails each rule, and last how deep it lies in the spheres."""
        misses = np.empty((len(rows), len(self.rule_levels) + 1))
        measure_rows(self.model, lens or self.lens(), rows, misses)
        return misses

    def point(self, row: np.ndarray) -> Point:
        t = max(0, int(self.model.clock[ENVIRONMENT]))
        return self.problem.fitted(Point(self.problem.names, tuple(row[: self.size].tolist()), t))
