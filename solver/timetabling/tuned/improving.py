"""Serves the levels one after another, each as well as those above it allow."""

import itertools
from collections.abc import Iterator

from solver.timetabling.compiling import compile_instance
from solver.timetabling.completing import complete
from solver.timetabling.insisting import try_again, worth_trying
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.run import Run, Work
from solver.timetabling.states import new_state, unplaced
from solver.timetabling.tuned.cooling import cool

_PILOT_SHARES = (0.005, 0.03)
_FIRST_ROUND_SECONDS = 0.125
_TOP_SHARE = 0.75  # of a pass's effort, for the highest level that still costs something
_LOWER_SHARE = 0.45  # of what is left, for each level below it
_FEW_BREACHES = 0.3  # for each exam
_PATIENCE = 2_000
_TIDYING_SHARE = 0.05


def improve(run: Run) -> Work[None]:
    unlimited = run.budget.limit is None
    for effort in _rounds(run):
        if not _open_levels(run) and not (unlimited and worth_trying(run)):
            return
        yield from _one_pass(run, effort)
        if unlimited:
            yield from try_again(run, effort / 2)


def _rounds(run: Run) -> Iterator[float]:
    """The effort for each pass over the levels.

    Short first passes give a good timetable to whoever stops early. With no limit, passes double for ever.
    """
    budget = run.budget
    if budget.limit is None:
        yield from (_FIRST_ROUND_SECONDS * 2**number for number in itertools.count())
    else:
        yield from (share * (budget.limit - budget.spent) for share in (*_PILOT_SHARES, 1))


def _open_levels(run: Run) -> list[int]:
    """The user's levels that still cost something."""
    return run.best.cost[:-1].nonzero()[0].tolist()


def _one_pass(run: Run, effort: float) -> Work[None]:
    """One pass from the top level down. Last of all, exams that moved for no gain go back."""
    budget, moves = run.budget, run.instance.model.levels - 1
    end = budget.spent + effort
    tidying = _TIDYING_SHARE * effort if (run.instance.model.home >= 0).any() else 0.0
    for level in range(run.instance.model.walls, moves):
        left = end - tidying - budget.spent
        if left > 0 and level in _open_levels(run):
            _raise_walls(run, level)
            share = _TOP_SHARE if level == _open_levels(run)[0] else _LOWER_SHARE
            yield from cool(run, level, left if level == _open_levels(run)[-1] else share * left)
            yield from _try_for_nothing(run, level)
        if run.task.hierarchy.levels[level].rules:
            run.store_best("level", level + 1)
    if tidying > 0 and run.best.cost[moves]:
        yield from cool(run, moves, min(tidying, max(end - budget.spent, tidying / 2)))


def _may_become_walls(run: Run, levels: int) -> bool:
    return run.moves_are_free and not run.best.cost[:levels].any() and not len(unplaced(run.best))


def _raise_walls(run: Run, level: int) -> None:
    """Levels that have come to cost nothing can be held there, which is cheaper than guarding them."""
    if level > run.instance.model.walls and _may_become_walls(run, level):
        run.recompile(level)


def _try_for_nothing(run: Run, level: int) -> Work[None]:
    """Where few breaches are left, treat the level as hard: ejection can clear what annealing leaves."""
    few = 0 < run.best.cost[level] <= _FEW_BREACHES * run.instance.model.exams
    if not few or run.budget.exhausted or not _may_become_walls(run, level):
        return
    strict = compile_instance(run.task.problem, run.task.hierarchy, level + 1, run.home)
    state = new_state(strict, run.task.settings.seed, run.budget.steps)
    fuse(state, run.best, strict.largest_degree_first)
    if (yield from complete(state, strict.largest_degree_first, _PATIENCE)):
        run.keep(state.now)
