"""The rota's engine: build or repair, recall a stored rota, then serve the soft levels."""

from collections.abc import Generator
from dataclasses import replace

from problems.project import default_move_budget
from problems.rota.rota import Assignment
from solver.budget import Budget
from solver.rota.annealing import NO_LIMIT, descend
from solver.rota.kernels.arrays import CHANGES
from solver.rota.kernels.duties import return_to_best
from solver.rota.repair import build, repair
from solver.rota.run import Run, Slices
from solver.rota.shortage import proved_conflict, unproved_conflict
from solver.task import Snapshot, Task

_LEAST_SECONDS_BETWEEN_SNAPSHOTS = 0.1
_REST_FOR_EACH_SECOND_OF_A_SNAPSHOT = 10

Snapshots = Generator[Snapshot | None, None, None]


def prepare() -> None:
    """The kernels compile on import."""


def search(task: Task, budget: Budget) -> Snapshots:
    run = Run(task, budget)
    if run.start is None:
        yield from _shown(run, build(run))
    else:
        yield from repair(run, run.start)
    _explain(run)
    run.phase = "improving" if run.start is None else "repaired"
    yield (last := run.snapshot())
    if run.model.people and run.model.sessions and (run.start is None or task.settings.max_moves != 0):
        run.phase, most = "improving", NO_LIMIT
        if run.start is not None:
            most = _within_budget(run, run.start)
            if _recall(run, most):
                yield run.snapshot()
        yield from _shown(run, descend(run, [*run.model.soft_slots, CHANGES], budget.limit, most))
        _explain(run)
        last = run.snapshot()
    yield replace(last, phase="improving", progress=None if last.progress is None else 1.0)


def _explain(run: Run) -> None:
    """Of the best as it now stands, since the reasons name where people are."""
    run.conflict = None if run.feasible else proved_conflict(run)[0] or unproved_conflict(run)


def _within_budget(run: Run, start: Assignment) -> int:
    """From here on, changes count from the baseline and rank last. Returns how many there may be."""
    task, repaired = run.task, run.best()
    run.count_changes_from(
        start if task.baseline is None else Assignment.of(run.problem, task.baseline), False
    )
    run.place(repaired.person, repaired.session)
    run.keep()
    run.floor[CHANGES] *= task.baseline is None
    most = task.settings.max_moves
    if most == "all":
        return NO_LIMIT
    return max(run.changes, default_move_budget(len(run.rules.session)) if most is None else most)


def _recall(run: Run, most_changes: int) -> bool:
    """Go on from the best stored rota, if one is better and within the budget."""
    for entry in run.store.others():
        stored, before = Assignment.of(run.problem, entry.solution), run.state.best_cost.copy()
        run.place(stored.person, stored.session)
        if most_changes == NO_LIMIT or run.state.cost[CHANGES] <= most_changes:
            run.keep()
        if (run.state.best_cost != before).any():
            run.store.use(entry)
            run.restarted_from = entry
            run.account = replace(run.account, recalled=entry, came_back=entry.question == run.store.question)
    return_to_best(run.rules, run.state)
    return run.account.recalled is not None


def _shown(run: Run, slices: Slices) -> Snapshots:
    """Show a new best now and then."""
    shown, due = run.state.best_cost.copy(), run.budget.seconds + _LEAST_SECONDS_BETWEEN_SNAPSHOTS
    for _ in slices:
        if (began := run.budget.seconds) < due or (run.state.best_cost == shown).all():
            yield None
            continue
        shown, snapshot = run.state.best_cost.copy(), run.snapshot()
        rest = _REST_FOR_EACH_SECOND_OF_A_SNAPSHOT * (run.budget.seconds - began)
        due = began + max(_LEAST_SECONDS_BETWEEN_SNAPSHOTS, rest)
        yield snapshot
