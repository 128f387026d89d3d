"""Serves the levels one after another, each as well as those above it allow."""

import itertools
import math
from collections.abc import Iterator

from solver.timetabling.annealing.population import cool
from solver.timetabling.annealing.walls import clear_level, raise_walls
from solver.timetabling.feasibility import retry_remainder, worth_retrying
from solver.timetabling.run import Run, Work


def improve(run: Run) -> Work[None]:
    """Three short passes give a good timetable to whoever stops early, and show whether joining pays.

    It does not where a season is so tight that exams which join late find no place.
    """
    efforts, joining = _efforts(run), run.parameters.ingredients.joining
    yield from _one_pass(run, next(efforts), joining=False)
    joined = yield from _one_pass(run, next(efforts), joining)
    whole = yield from _one_pass(run, next(efforts), joining=False)
    for effort in efforts:
        retrying = run.budget.limit is None and worth_retrying(run)
        if retrying:
            yield from retry_remainder(run, effort / 2)
        elif not _open_levels(run):
            return
        yield from _one_pass(
            run, effort, joining and joined <= run.parameters.passes.benefit_of_doubt * whole
        )


def _efforts(run: Run) -> Iterator[float]:
    """The trials' efforts, a preview's, then all that is left. With no limit, passes double for ever."""
    budget, tuning = run.budget, run.parameters.passes
    if budget.limit is None:
        yield from tuning.trial_seconds
        yield from (2.0**number for number in itertools.count())
    else:
        yield from (
            share * (budget.limit - budget.spent) for share in (*tuning.trial_shares, tuning.preview_share, 1)
        )


def _open_levels(run: Run) -> list[int]:
    """The user's levels that still cost something."""
    return run.best.cost[:-1].nonzero()[0].tolist()


def _one_pass(run: Run, effort: float, joining: bool) -> Work[float]:
    """Cool each level from the top, then send back exams that moved for no gain.

    Returns the cost that this pass reached on the first level that it cooled.
    """
    budget, moves = run.budget, run.instance.model.levels - 1
    end, tuning = budget.spent + effort, run.parameters.passes
    reached: list[float] = []
    tidying = tuning.tidying_share * effort if run.baseline else 0.0
    for level in range(run.instance.model.walls, moves):
        left = end - tidying - budget.spent
        if left > 0 and level in (open_levels := _open_levels(run)):
            share = 1.0 if level == open_levels[-1] else tuning.lower_share if reached else tuning.top_share
            raise_walls(run, level)
            reached.append((yield from cool(run, level, share * left, joining)))
            yield from clear_level(run, level)
        if run.task.hierarchy.levels[level].rules:
            run.store_best("level", level + 1)
    if tidying > 0 and run.best.cost[moves]:
        yield from cool(run, moves, tidying, joining)
    return reached[0] if reached else math.inf
