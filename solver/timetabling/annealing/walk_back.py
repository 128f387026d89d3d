"""Walks back through the increments until one takes a change well (thesis figure 6.11).

Exams join as a level cools, so an increment is also a temperature to resume from. A late one keeps the fine
work of the last solve, and an early one leaves room for a new shape. Short trials tell which matters more.
"""

import math
from collections.abc import Iterator

from problems.project import PartialSolution
from problems.timetabling.timetable import Timetable
from solver.increments import INCREMENT_SHARE
from solver.question import top_soft_level
from solver.timetabling.annealing.population import cool
from solver.timetabling.annealing.restart import Restart
from solver.timetabling.annealing.schedule import Schedule
from solver.timetabling.run import Run, Work


def walk_back(run: Run, level: int) -> Work[list[Restart]]:
    """Returns the restart that promises most for this level, then those that lie further back."""
    budget, tuning = run.budget, run.parameters.walk_back
    effort = (
        tuning.trial_seconds if budget.limit is None else tuning.trial_share * (budget.limit - budget.spent)
    )
    restarts, chosen, lowest = list(_restarts(run, level)), 0, math.inf
    for place, restart in enumerate(restarts if effort > 0 else ()):
        reached = yield from cool(run, level, effort, restart)
        if reached == math.inf and restart.joining:  # the season is too tight for exams to join late
            restarts[place] = Restart(joining=False, share=restart.share)
            reached = yield from cool(run, level, effort, restarts[place])
        doubt = tuning.benefit_of_doubt if restart.share else 1
        if not run.best.cost[level] or reached > doubt**2 * lowest:
            break
        if reached <= doubt * lowest:
            chosen = place
        lowest = min(lowest, reached)
    return restarts[chosen:]


def _restarts(run: Run, level: int) -> Iterator[Restart]:
    tuning, source = run.parameters.walk_back, run.source
    whole = source.solution if source else run.task.start
    yield Restart(joining=False, share=tuning.whole_share)
    if not whole or (source and source.stage == "increment"):  # one that the planner chose is not left behind
        return
    for share in tuning.increment_shares:
        present = Schedule.of(run, level, Restart(True, share)).present(0)
        if (
            len(present) > (1 - INCREMENT_SHARE) * len(run.timetable)
            or not run.parameters.ingredients.joining
        ):
            yield Restart(joining=False, share=share)
        else:
            exams = [run.task.problem.exams[exam].id for exam in present.tolist()]
            yield Restart(True, share, _increment(run, whole, exams), whole)
    if not _is_well_shaped(run):
        yield Restart(joining=run.parameters.ingredients.joining)


def _increment(run: Run, whole: Timetable, present: list[str]) -> PartialSolution[Timetable]:
    """The stored increment of that size if it is part of this timetable and has most of them, else a cut."""
    number = max(1, round(len(present) / math.ceil(INCREMENT_SHARE * run.instance.model.exams)))
    for entry in run.store.inherited:
        if (entry.stage, entry.number) == ("increment", number) and entry.solution.kept_from(
            whole
        ) == entry.size:
            covered = sum(exam in entry.solution for exam in present)
            if covered >= 0.8 * min(len(present), entry.size):
                return entry
    part = whole.only(present)
    return PartialSolution("increment", number, part, len(part))


def _is_well_shaped(run: Run) -> bool:
    """Whether more search has gone into the stored timetable's top level than this run has to give."""
    source = run.source
    if not source or top_soft_level(source.question) != top_soft_level(run.store.question):
        return False
    return source.steps >= run.budget.expected_steps
