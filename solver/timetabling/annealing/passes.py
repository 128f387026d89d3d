"""Serves the levels one after another, each as well as those above it allow."""

import itertools
import math
from collections.abc import Iterator

from solver.question import levels_in_force, shared_levels
from solver.timetabling.annealing.population import cool
from solver.timetabling.annealing.restart import Restart
from solver.timetabling.annealing.walk_back import walk_back
from solver.timetabling.annealing.walls import clear_level, raise_walls
from solver.timetabling.construction.remainder import retry_remainder, worth_retrying
from solver.timetabling.run import Run, Work

_PLAIN = Restart(joining=False)


def improve(run: Run) -> Work[None]:
    """Short passes give a good timetable to whoever stops early, and show how a long one should begin."""
    run.note(settled_levels=_settled_levels(run))
    if not run.task.start:
        restarts = yield from _try_joining(run)
    elif run.moves_are_free:
        restarts = yield from _resume(run)
    else:
        restarts = [_PLAIN]
        yield from _one_pass(run, _preview_effort(run), _PLAIN)
    for effort in _efforts(run):
        if run.budget.limit is None and worth_retrying(run):
            yield from retry_remainder(run, effort / 2)
        elif not _open_levels(run):
            return
        before = run.best.cost.tolist()
        yield from _one_pass(run, effort, restarts[0])
        if len(restarts) > 1 and run.best.cost[:-1].tolist() == before[:-1]:
            del restarts[0]


def _try_joining(run: Run) -> Work[list[Restart]]:
    """Joining does not pay where a season is so tight that exams which join late find no place."""
    budget, tuning, reached = run.budget, run.parameters.passes, []
    joining = Restart(joining=run.parameters.ingredients.joining)
    for number, restart in enumerate((_PLAIN, joining, _PLAIN)):
        effort = tuning.trial_seconds[number]
        if budget.limit is not None:
            effort = tuning.trial_shares[number] * (budget.limit - budget.spent)
        reached.append((yield from _one_pass(run, effort, restart)))
    chosen = joining if reached[1] <= tuning.benefit_of_doubt * reached[2] else _PLAIN
    if budget.limit is not None:
        yield from _one_pass(run, _preview_effort(run), chosen)
    return [chosen]


def _preview_effort(run: Run) -> float:
    budget, tuning = run.budget, run.parameters.passes
    return (
        tuning.trial_seconds[-1]
        if budget.limit is None
        else tuning.preview_share * (budget.limit - budget.spent)
    )


def _resume(run: Run) -> Work[list[Restart]]:
    """Walk back for the top level that cannot be met in full."""
    restarts, warm = [_PLAIN], Restart(joining=False, share=run.parameters.walk_back.whole_share)
    if run.account.settled_levels:  # the level that changed is served first; with moves free, all are then
        yield from _one_pass(run, _preview_effort(run), warm)
        run.note(settled_levels=0)
    for level in range(run.instance.model.walls, run.instance.model.levels - 1):
        yield from clear_level(run, level)
        if level in _open_levels(run):
            raise_walls(run, level)
            if level > run.instance.model.walls:  # under a level that costs something, all exams must stay
                return [warm, _PLAIN]
            restarts = yield from walk_back(run, level)
            if run.best.cost[level]:
                break
    return restarts


def _efforts(run: Run) -> Iterator[float]:
    """All that is left. With no limit, passes double for ever."""
    budget = run.budget
    if budget.limit is None:
        yield from (2.0**number for number in itertools.count())
    else:
        yield budget.limit - budget.spent


def _open_levels(run: Run) -> list[int]:
    """The user's levels that still cost something, without those whose best the store had."""
    costly = run.best.cost[:-1].nonzero()[0].tolist()
    return [level for level in costly if level >= run.account.settled_levels]


def _settled_levels(run: Run) -> int:
    """How many top levels need no search: they are as they were, and it is one below them that changed."""
    source = run.source
    if not source or not source.steps or run.account.in_part:
        return 0
    same = shared_levels(source.question, run.store.question)
    count = levels_in_force(run.task.hierarchy)[same - 1] + 1 if same else 0
    return count if run.best.cost[:count].any() and run.best.cost[count:-1].any() else 0


def _one_pass(run: Run, effort: float, restart: Restart) -> Work[float]:
    """Cool each level from the top, then send back exams that moved for no gain.

    Returns the cost that this pass reached on the first level that it cooled.
    """
    budget, moves = run.budget, run.instance.model.levels - 1
    end, tuning = budget.spent + effort, run.parameters.passes
    reached: list[float] = []
    tidying = tuning.tidying_share * effort if run.baseline and not restart.joining else 0.0
    for level in range(run.instance.model.walls, moves):
        left = end - tidying - budget.spent
        if left > 0 and level in (open_levels := _open_levels(run)):
            share = 1.0 if level == open_levels[-1] else tuning.lower_share if reached else tuning.top_share
            raise_walls(run, level)
            reached.append((yield from cool(run, level, share * left, restart)))
            yield from clear_level(run, level)
    if tidying > 0 and run.best.cost[moves]:
        yield from cool(run, moves, tidying, _PLAIN)
    return reached[0] if reached else math.inf
