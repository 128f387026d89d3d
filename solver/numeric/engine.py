"""The engine for numeric problems. It uses one thread, so the seed and the steps decide the result."""

import time
from collections.abc import Callable, Generator
from functools import cache

import numpy as np

from problems.hierarchy import Hierarchy, Level
from problems.numeric.constraint import Constraint
from problems.numeric.problem import NumericProblem, Variable
from solver.budget import Budget
from solver.numeric.reporter import Reporter
from solver.numeric.run import Run, Steps
from solver.numeric.thesis.search import search as thesis_search
from solver.numeric.tuned.search import search as tuned_search
from solver.task import Phase, Settings, Snapshot, Task

METHODS = {"tuned": tuned_search, "thesis": thesis_search}
SHORTEST_WAIT, LONGEST_WAIT = 0.003, 0.1  # seconds between snapshots; a short search needs a curve too


@cache
def prepare() -> None:
    """A short run of each method reaches every kernel."""
    problem = NumericProblem(variables=(Variable("x", 0, 1),), objective="x")
    hierarchy = Hierarchy((Level((Constraint(formula="x^2 = 0.5"),), hard=True),))
    for method in METHODS.values():
        task = Task(problem, hierarchy, Settings(steps=1_000))
        for _ in search(task, Budget(task.settings), method):
            pass


def search(
    task: Task, budget: Budget, method: Callable[[Run], Steps] | None = None
) -> Generator[Snapshot | None, None, None]:
    run = Run(task, budget)
    reporter = Reporter(run)
    steps = (method or METHODS[task.settings.method])(run)
    phase: Phase = "building" if task.start is None else "repairing"
    due = 0.0
    while _advance(steps):
        reporter.observe()
        if budget.exhausted or run.evaluator.exhausted:
            break
        if phase != "improving" and reporter.first_feasible_seconds is not None and not run.is_resuming:
            yield reporter.snapshot("repaired" if phase == "repairing" else "improving")
            phase = "improving"
        elif time.perf_counter() >= due:
            yield reporter.snapshot(phase)
            due = time.perf_counter() + min(max(SHORTEST_WAIT, budget.seconds / 2), LONGEST_WAIT)
        else:
            yield None
    _store_unfinished_levels(run)
    yield reporter.snapshot("repaired" if phase == "repairing" else phase, final=True)


def _advance(steps: Steps) -> bool:
    with np.errstate(all="ignore"):  # overflow and NaN are ordinary values here
        return next(steps, False) is None


def _store_unfinished_levels(run: Run) -> None:
    last = len(run.task.hierarchy.levels)
    for number in range(1, last + 1):
        if run.evaluator.spent and (number == last or not run.store.get("level", number)):
            run.keep("level", number, run.evaluator.best)
