"""Treats a soft level as hard where it can be met in full."""

from solver.timetabling.annealing.schedule import nearly_met
from solver.timetabling.construction.ejection import complete
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.model import compile_instance
from solver.timetabling.run import Run, Work
from solver.timetabling.states import new_state, unplaced


def _may_become_walls(run: Run, levels: int) -> bool:
    return run.moves_are_free and not run.best.cost[:levels].any() and not len(unplaced(run.best))


def raise_walls(run: Run, level: int) -> None:
    """Levels above this one that cost nothing can be held there, which is cheaper than guarding them."""
    if level > run.instance.model.walls and _may_become_walls(run, level):
        run.recompile(level)


def clear_level(run: Run, level: int) -> Work[None]:
    """Where few breaches are left, ejection can clear what annealing leaves."""
    if (
        not nearly_met(run.parameters.schedule, run.best, level)
        or run.budget.exhausted
        or not _may_become_walls(run, level)
    ):
        return
    strict = compile_instance(run.task.problem, run.task.hierarchy, level + 1, run.baseline)
    state = new_state(strict, run.task.settings.seed, run.budget.steps)
    fuse(state, run.best, strict.largest_degree_first)
    for _ in complete(state, strict.largest_degree_first, run.parameters.ejection.clearing):
        if run.budget.exhausted:
            return
        yield None
    if not len(unplaced(state.now)):
        run.keep(state.now)
