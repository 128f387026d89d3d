"""The plain check of a point, without the solver. Property tests hold the solver's kernel equal to it."""

import math
from collections.abc import Callable, Iterable
from typing import Any

from problems.assessment import Score, score_levels
from problems.hierarchy import Hierarchy
from problems.numeric.constraint import Constraint
from problems.numeric.formula import Expression, parse_expression
from problems.numeric.operations import CONSTANTS, TIME, apply_to_numbers
from problems.numeric.problem import NumericProblem, Point

UNDEFINED = 1e100  # the violation of a formula without a value, and the most that any other can have
LEAST_STRICT_MISS = 1e-12  # the violation of `a < b` where a equals b


class NumericScore(Score):
    """An objective without a value costs `UNDEFINED`, and counts as a broken hard rule."""

    @property
    def feasible(self) -> bool:
        return super().feasible and self.cost != UNDEFINED


class Values:
    """Works out formulas at one point, or, with `apply_to_arrays`, at many."""

    def __init__(
        self,
        problem: NumericProblem,
        x: Iterable[Any],
        t: float,
        apply: Callable[..., Any] = apply_to_numbers,
    ) -> None:
        self._apply = apply
        self._named = {**CONSTANTS, TIME: float(t), **dict(zip(problem.names, x, strict=True))}
        for name, text in problem.definitions:
            self._named[name] = self.of(parse_expression(text))

    def of(self, expression: Expression) -> Any:
        return expression.fold(self._look_up, self._apply)

    def _look_up(self, leaf: float | str) -> Any:
        return self._named.get(leaf, math.nan) if isinstance(leaf, str) else leaf


def miss(gap: float, relation: str, tolerance: float) -> float:
    """How far `gap relation 0` is from holding."""
    if math.isnan(gap):
        return UNDEFINED
    match relation:
        case "<=":
            distance = gap
        case "<":
            distance = max(gap, LEAST_STRICT_MISS) if gap >= 0 else 0.0
        case "=":
            distance = abs(gap) - tolerance
        case _:
            distance = float(abs(gap) <= tolerance)
    return min(max(0.0, distance), UNDEFINED)


def score(problem: NumericProblem, hierarchy: Hierarchy, solution: Point | None) -> Score:
    point = problem.fitted(solution)
    values = Values(problem, map(float, point.x), point.t)

    def violation(rule: Constraint) -> float:
        return sum(miss(values.of(gap), relation, problem.tolerance) for gap, relation in rule.comparisons)

    levels = score_levels(problem, hierarchy, violation)
    if not problem.objective:
        return Score(levels, sum(level.cost for level in levels if not level.hard))
    objective = values.of(parse_expression(problem.objective))
    return NumericScore(levels, UNDEFINED if math.isnan(objective) else objective)
