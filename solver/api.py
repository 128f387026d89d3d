"""The one call that most programs need."""

from collections.abc import Callable

from problems.hierarchy import Hierarchy
from problems.project import MoveBudget, P, PartialSolution, S
from solver.task import Method, Settings, Snapshot, Task, available_cores
from solver.worker import run_task

DEFAULT_SECONDS = 10.0


def solve(
    problem: P,
    hierarchy: Hierarchy,
    *,
    seconds: float | None = None,
    steps: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    method: Method = "tuned",
    start: S | None = None,
    store: tuple[PartialSolution[S], ...] = (),
    max_moves: MoveBudget = None,
    watch: Callable[[Snapshot[P, S]], object] | None = None,
) -> Snapshot[P, S]:
    """Search, and return the best found.

    Args:
        problem: a `Season`, or a board or numeric problem from `problems.load`.
        hierarchy: the ranked rules.
        seconds: the search's wall time; ten, unless `steps` is given.
        steps: a budget in moves or evaluations. With a seed and a thread count, the result is repeatable.
        seed: of all random choices.
        threads: by default, the machine's cores.
        method: "tuned", or "thesis" for ICHEA as published.
        start: a solution to re-solve from. It is repaired with the fewest moves found, then improved.
        store: the `store` of the snapshot or scenario that `start` came from.
        max_moves: how many exams may differ from `start` after improving. None is a tenth of them, 0 is
            repair only, and "all" is no limit. Repair alone may exceed it.
        watch: called on this thread with each snapshot on the way.

    Raises:
        InputError: if a setting is out of range.
    """
    settings = Settings(
        seconds=DEFAULT_SECONDS if seconds is None and steps is None else seconds,
        steps=steps,
        seed=seed,
        threads=available_cores() if threads is None else threads,
        method=method,
        max_moves=max_moves,
    )
    return run_task(Task(problem, hierarchy, settings, start, store), watch)
