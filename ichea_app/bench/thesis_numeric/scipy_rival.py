"""SciPy's differential evolution on our evaluator, so that it pays no more for an evaluation than we do."""

import time
from importlib import import_module

import numpy as np

from ichea_app.bench.results import Record
from problems.project import Scenario
from solver.numeric.evaluator import Evaluator

POPULATION_PER_VARIABLE = 15  # SciPy's default


def differential_evolution(scenario: Scenario, target: float, evaluations: int, seconds: float) -> Record:
    """Its default strategy, vectorised, and without the test for convergence that would end it early."""
    optimize = import_module("scipy.optimize")  # for development only, so a packaged app must not find it
    evaluator = Evaluator(scenario.problem, scenario.hierarchy)

    def rows(columns: np.ndarray) -> np.ndarray:
        return evaluator.evaluate(np.atleast_2d(columns.T))

    def misses(columns: np.ndarray) -> np.ndarray:
        return evaluator.misses(rows(columns))[:, :-1].T.reshape(-1, *columns.shape[1:])

    def is_over(intermediate_result: object) -> bool:
        reached = evaluator.is_feasible(evaluator.best) and evaluator.best[-1] <= target
        return reached or time.perf_counter() - began > seconds

    began = time.perf_counter()
    optimize.differential_evolution(
        lambda columns: rows(columns)[:, -1],
        list(zip(evaluator.lower, evaluator.upper, strict=True)),
        constraints=optimize.NonlinearConstraint(misses, -np.inf, 0),
        maxiter=evaluations // (POPULATION_PER_VARIABLE * evaluator.size),
        tol=0,
        polish=False,
        vectorized=True,
        updating="deferred",
        callback=is_over,
        rng=0,
    )
    best = evaluator.best
    return {
        "feasible": evaluator.is_feasible(best),
        "cost": float(best[-1]),
        "seconds": time.perf_counter() - began,
    }
