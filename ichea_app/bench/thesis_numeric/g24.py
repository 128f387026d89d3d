"""The true optima of the dynamic G24 problems, by a scan that owes nothing to the solver.

Each constraint caps x2 at a height that depends on x1, and the objective always falls as x2 rises.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from ichea_app.bench.thesis_numeric.runs import Case
from problems.numeric.constraint import constraints
from problems.numeric.formula import parse_expression
from problems.numeric.operations import apply_to_arrays
from problems.numeric.scoring import Values
from problems.project import Scenario

SCAN_POINTS = 300_001
TOUCHING = 1e-9  # regions that meet in a single point count as two


class Environment(NamedTuple):
    optimum: float
    worst: float  # of the feasible points
    regions: int
    best_region: int  # counted from the left


@cache
def environments(name: str) -> list[Environment]:
    scenario = Case(name).scenario()
    return [_scan(scenario, t) for t in range(scenario.problem.environments)]


def _scan(scenario: Scenario, t: int) -> Environment:
    problem = scenario.problem
    across, up = problem.variables
    x1 = np.linspace(across.lower, across.upper, SCAN_POINTS)
    floor = Values(problem, (x1, up.lower), t, apply_to_arrays)
    ceiling = np.full_like(x1, up.upper)
    for _, rule in constraints(scenario.hierarchy):
        ceiling = np.minimum(ceiling, up.lower - floor.of(rule.comparisons[0].gap))
    feasible, objective = ceiling > up.lower + TOUCHING, parse_expression(problem.objective)
    best = np.where(feasible, Values(problem, (x1, ceiling), t, apply_to_arrays).of(objective), np.inf)
    region = np.cumsum(np.diff(feasible.astype(int), prepend=0) == 1)
    return Environment(best.min(), floor.of(objective)[feasible].max(), region[-1], region[best.argmin()])
