"""Treats a soft level as hard where it can be met in full."""

from solver.timetabling.compiling import compile_instance
from solver.timetabling.completing import complete
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.run import Run, Work
from solver.timetabling.states import new_state, unplaced
from solver.timetabling.tuned.schedule import nearly_met

_PATIENCE = 2_000


def _may_become_walls(run: Run, levels: int) -> bool:
    return run.moves_are_free and not run.best.cost[:levels].any() and not len(unplaced(run.best))


def raise_walls(run: Run, level: int) -> None:
    """Levels above this one that cost nothing can be held there, which is cheaper than guarding them."""
    if level > run.instance.model.walls and _may_become_walls(run, level):
        run.recompile(level)


def try_for_nothing(run: Run, level: int) -> Work[None]:
    """Where few breaches are left, ejection can clear what annealing leaves."""
    if not nearly_met(run.best, level) or run.budget.exhausted or not _may_become_walls(run, level):
        return
    strict = compile_instance(run.task.problem, run.task.hierarchy, level + 1, run.home)
    state = new_state(strict, run.task.settings.seed, run.budget.steps)
    fuse(state, run.best, strict.largest_degree_first)
    for _ in complete(state, strict.largest_degree_first, _PATIENCE):
        if run.budget.exhausted:
            return
        yield None
    if not len(unplaced(state.now)):
        run.keep(state.now)
