"""The one call that most programs need."""

from collections.abc import Callable
from typing import Any

from problems.hierarchy import Hierarchy
from problems.project import MoveBudget, PartialSolution
from solver.task import Method, Settings, Snapshot, Task, available_cores
from solver.worker import run_task

DEFAULT_SECONDS = 10.0


def solve(
    problem: Any,
    hierarchy: Hierarchy,
    *,
    seconds: float | None = None,
    steps: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    method: Method = "tuned",
    start: Any = None,
    store: tuple[PartialSolution, ...] = (),
    max_moves: MoveBudget = None,
    watch: Callable[[Snapshot], object] | None = None,
) -> Snapshot:
    """Search for ten seconds, or as told, and return the best found. With a `start`, re-solve from it."""
    settings = Settings(
        seconds=DEFAULT_SECONDS if seconds is None and steps is None else seconds,
        steps=steps,
        seed=seed,
        threads=available_cores() if threads is None else threads,
        method=method,
        max_moves=max_moves,
    )
    return run_task(Task(problem, hierarchy, settings, start, store), watch)
