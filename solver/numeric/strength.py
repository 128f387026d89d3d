"""Constraint strength ρ, and the increments that it orders (thesis 5.6)."""

import numpy as np

from solver.increments import increments
from solver.numeric.evaluator import Evaluator


def strengths(evaluator: Evaluator, sample: np.ndarray) -> np.ndarray:
    """For each rule, the share of these random rows that meet it. The lower ρ, the tighter the rule."""
    return (evaluator.misses(sample)[:, :-1] == 0).mean(axis=0)


def growing_rule_sets(evaluator: Evaluator, rho: np.ndarray, tightest_first: bool = True) -> list[np.ndarray]:
    """For each increment, which rules count so far. Hard levels come in from the top, each in order of ρ."""
    hard = np.flatnonzero(evaluator.hard_rules)
    difficulty = (-rho if tightest_first else rho) - 2 * evaluator.rule_levels
    active, sets = np.zeros(len(rho), bool), []
    for increment in increments(difficulty[hard]):
        active[hard[increment]] = True
        sets.append(active.copy())
    return sets
