"""Proves that constraints cannot hold together, by halving the ranges until each box is ruled out."""

from collections.abc import Sequence

import numpy as np

from problems.numeric.constraint import Constraint
from problems.numeric.formula import parse_expression
from problems.numeric.problem import NumericProblem
from problems.numeric.scoring import Values
from solver.numeric.intervals import Range, apply_to_ranges, as_range

MOST_WORK = 10_000_000  # boxes times the steps of the formulas: about half a second
LEAST_BATCH = 1_000  # fewer boxes take as long as this many
MOST_BOXES = 50_000  # at once


def names_used(problem: NumericProblem, rules: Sequence[Constraint]) -> set[str]:
    """Directly, or by way of definitions."""
    used = {name.text for rule in rules for gap, _ in rule.comparisons for name in gap.names}
    for name, text in reversed(problem.definitions):
        if name in used:
            used |= {each.text for each in parse_expression(text).names}
    return used


def proves_impossible(problem: NumericProblem, rules: Sequence[Constraint], t: int) -> bool:
    """False says only that the work allowed gave no proof."""
    low, high = np.array([variable.span for variable in problem.variables], float).T[:, None]
    is_whole = np.array([variable.integer for variable in problem.variables])
    used = names_used(problem, rules)
    weights = np.array([name in used for name in problem.names]) / np.maximum(high - low, 1e-100)
    formulas = [gap for rule in rules for gap, _ in rule.comparisons]
    steps = sum(
        len(f.steps) for f in (*formulas, *(parse_expression(text) for _, text in problem.definitions))
    )
    work = 0
    while work < MOST_WORK and len(low) <= MOST_BOXES:
        work += steps * max(len(low), LEAST_BATCH)
        stays = _may_hold(problem, rules, t, low, high)
        if not stays.any():
            return True
        low, high = low[stays], high[stays]
        widths = (high - low) * weights
        if not widths.max(axis=1).all():
            return False
        cut = np.arange(len(is_whole)) == widths.argmax(axis=1)[:, None]
        middle = np.where(is_whole, np.floor((low + high) / 2), (low + high) / 2)
        low, high = (
            np.vstack([low, np.where(cut, middle + is_whole, low)]),
            np.vstack([np.where(cut, middle, high), high]),
        )
    return False


def _may_hold(
    problem: NumericProblem, rules: Sequence[Constraint], t: int, low: np.ndarray, high: np.ndarray
) -> np.ndarray:
    values = Values(problem, map(Range, low.T, high.T), t, apply_to_ranges)
    possible, near = np.ones(len(low), bool), problem.tolerance
    for rule in rules:
        for expression, relation in rule.comparisons:
            gap = as_range(values.of(expression))
            if relation == "=":
                possible &= (gap.low <= near) & (gap.high >= -near)
            elif relation == "!=":
                possible &= (gap.low < -near) | (gap.high > near)
            else:
                possible &= gap.low <= 0
    return possible
