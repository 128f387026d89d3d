"""Serves the levels one after another, each as well as those above it allow."""

import itertools
from collections.abc import Iterator

from solver.timetabling.insisting import try_again, worth_trying
from solver.timetabling.run import Run, Work
from solver.timetabling.tuned.cooling import cool

_PILOT_SHARE = 0.04
_FIRST_ROUND_SECONDS = 1.0
_TOP_SHARE = 0.6  # of a round's remaining effort, for the highest level that still costs something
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

    A short first pass gives a good timetable to whoever stops early. With no limit, passes double for ever.
    """
    budget = run.budget
    if budget.limit is None:
        yield from (_FIRST_ROUND_SECONDS * 2**number for number in itertools.count())
    else:
        yield _PILOT_SHARE * (budget.limit - budget.spent)
        yield budget.limit - budget.spent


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
            yield from cool(run, level, left * (1.0 if level == _open_levels(run)[-1] else _TOP_SHARE))
        if run.task.hierarchy.levels[level].rules:
            run.store_best("level", level + 1)
    if tidying > 0 and run.best.cost[moves]:
        yield from cool(run, moves, min(tidying, max(end - budget.spent, tidying / 2)))
