"""Serves the levels one after another, each as well as those above it allow."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

from solver.timetabling.insisting import try_again, worth_trying
from solver.timetabling.run import Run, Work
from solver.timetabling.tuned.cooling import cool
from solver.timetabling.tuned.recipe import Recipe
from solver.timetabling.tuned.walls import raise_walls, try_for_nothing

_TRIAL_SHARES = (0.005, 0.015, 0.015)
_TRIAL_SECONDS = (0.06, 0.25, 0.25)  # where there is no limit to take a share of
_PREVIEW_SHARE = 0.08  # a long pass shows nothing new until its end
_BENEFIT_OF_DOUBT = 1.15  # joining gains more from a long pass than a short one shows
_TOP_SHARE = 0.8  # of a pass's effort, for the highest level that still costs something
_LOWER_SHARE = 0.45  # of what is left, for each level below it
_TIDYING_SHARE = 0.05


def improve(run: Run, recipe: Recipe) -> Work[None]:
    """Three short passes give a good timetable to whoever stops early, and show whether joining pays.

    It does not where a season is so tight that exams which join late find no place.
    """
    efforts, plain = _efforts(run), replace(recipe, joining=False)
    yield from _one_pass(run, plain, next(efforts))
    joined = yield from _one_pass(run, recipe, next(efforts))
    whole = yield from _one_pass(run, plain, next(efforts))
    for effort in efforts:
        insisting = run.budget.limit is None and worth_trying(run)
        if insisting:
            yield from try_again(run, effort / 2)
        elif not _open_levels(run):
            return
        yield from _one_pass(run, recipe if joined <= _BENEFIT_OF_DOUBT * whole else plain, effort)


def _efforts(run: Run) -> Iterator[float]:
    """The trials' efforts, a preview's, then all that is left. With no limit, passes double for ever."""
    budget = run.budget
    if budget.limit is None:
        yield from _TRIAL_SECONDS
        yield from (2.0**number for number in itertools.count())
    else:
        yield from (share * (budget.limit - budget.spent) for share in (*_TRIAL_SHARES, _PREVIEW_SHARE, 1))


def _open_levels(run: Run) -> list[int]:
    """The user's levels that still cost something."""
    return run.best.cost[:-1].nonzero()[0].tolist()


def _one_pass(run: Run, recipe: Recipe, effort: float) -> Work[float]:
    """Cool each level from the top, then send back exams that moved for no gain.

    Returns the cost that this pass reached on the first level that it cooled.
    """
    budget, moves = run.budget, run.instance.model.levels - 1
    end = budget.spent + effort
    reached: list[float] = []
    tidying = _TIDYING_SHARE * effort if run.home else 0.0
    for level in range(run.instance.model.walls, moves):
        left = end - tidying - budget.spent
        if left > 0 and level in (open_levels := _open_levels(run)):
            share = 1.0 if level == open_levels[-1] else _LOWER_SHARE if reached else _TOP_SHARE
            raise_walls(run, level)
            reached.append((yield from cool(run, recipe, level, share * left)))
            yield from try_for_nothing(run, level)
        if run.task.hierarchy.levels[level].rules:
            run.store_best("level", level + 1)
    if tidying > 0 and run.best.cost[moves]:
        yield from cool(run, recipe, moves, tidying)
    return reached[0] if reached else math.inf
