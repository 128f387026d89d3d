"""The generations of discrete ICHEA (thesis figure 6.12), over increments and then over the whole."""

import itertools
import math
from collections.abc import Iterable

import numpy as np

from problems.project import PartialSolution
from problems.timetabling.timetable import Timetable
from solver.increments import increments
from solver.timetabling.construction.ejection import complete
from solver.timetabling.kernels.arrays import UNPLACED, Assignment
from solver.timetabling.run import Run, Work
from solver.timetabling.states import unplaced
from solver.timetabling.thesis.hill_climbing import Climber
from solver.timetabling.thesis.kernels.climbing import INFLUENCE, KEMPE_CROSSOVER, contains, wander
from solver.timetabling.thesis.parameters import CLONES, GENERATIONS_BEFORE_BACKTRACK, INFEASIBLE
from solver.timetabling.thesis.populations import Populations, fitness
from solver.timetabling.thesis.stagnation import OperatorCycle, TabuRegion

# These are ours. The thesis runs for hours, on problems that have a solution.
INCREMENTS_SHARE = 0.5  # of a limited budget, at most
GENERATIONS_TO_PLACE = 40  # an increment, with no gain, before the `tuned` method's insertion helps
GENERATIONS_TO_ASSIMILATE = 4  # a change, with no gain, before an earlier increment is tried
MUTATIONS_TO_LEAVE_A_REGION = 20


def build(run: Run) -> Work[None]:
    """Place the exams in increments, and optimise each but the last, which is left to `improve`."""
    populations = Populations(run)
    steps = increments(run.instance.degree)
    for number, exams in enumerate(steps, 1):
        yield from _place(populations, exams)
        if number < len(steps):
            generations = range(run.task.settings.increment_generations)
            yield from _Optimiser(populations).run_for(generations, INCREMENTS_SHARE * number / len(steps))
        run.store.put_increment(number, run.timetable, populations.stored())
        yield run.snapshot()


def improve(run: Run) -> Work[None]:
    """Grow populations around the run's best, until the budget is spent or no level costs anything."""
    populations = Populations(run)
    populations.scope.most_moves[0] = run.most_moves
    last = len(increments(run.instance.degree))
    if run.task.start:
        yield from _reuse(run, populations)
    stored = None
    for snapshot in _Optimiser(populations).run_for(itertools.count(), 1.0):
        if snapshot and run.timetable is not stored:
            run.store.put_increment(last, stored := run.timetable, populations.stored())
            snapshot = run.snapshot()
        yield snapshot
    if last:
        run.store.put_increment(last, run.timetable, populations.stored())


def _reuse(run: Run, populations: Populations) -> Work[None]:
    """Walk back to a stored population that can take the change, and add the later increments to it.

    Its descendants join the repaired timetable. Within a move budget, only the newest is near enough.
    """
    stored = [entry for entry in run.store.inherited if entry.stage == "increment"]
    if run.source and run.source.stage == "increment":
        return
    # The thesis steps back by one. Doubling strides reach an early increment before the budget is gone.
    places = [len(stored) - 2**n for n in range(len(stored).bit_length() if run.moves_are_free else 1)]
    for entry in [stored[place] for place in places if place >= 0]:
        if _spent(run, INCREMENTS_SHARE):
            return
        branch = Populations(run.branch())
        if not (yield from _assimilate(branch, entry, run.best)):
            continue
        found = {entry.number: (branch.run.timetable, branch.stored())}
        for number, exams in enumerate(increments(run.instance.degree), 1):
            later = exams[(run.best.period[exams] != UNPLACED) & ~np.isin(exams, branch.exams)]
            if len(later):
                yield from _place(branch, later)
                found[max(number, entry.number)] = branch.run.timetable, branch.stored()
        for climber in branch.feasible if len(branch.exams) == len(populations.exams) else ():
            if climber.cost[-1] <= run.most_moves:
                populations.admit(climber.solution, entry)
        for number, (timetable, population) in found.items():
            run.store.put_increment(number, timetable, population)
        populations.sort()
        _keep_if_best(populations)
        return


def _keep_if_best(populations: Populations) -> bool:
    run, leader = populations.run, populations.feasible[0]
    improved = leader.cost < run.best.cost.tolist()
    if improved:
        run.keep(leader.solution)
        if run.task.start:
            run.restarted_from = leader.origin or run.source
            run.note(increment=leader.origin)
    return improved


def _assimilate(
    populations: Populations, entry: PartialSolution[Timetable], placeable: Assignment
) -> Work[bool]:
    """Figure 6.11: breed a stored population under the new rules, until a member has all its exams again."""
    run = populations.run
    order, had = run.instance.largest_degree_first, run.instance.assignment(entry.solution)
    exams = order[(had.period[order] != UNPLACED) & (placeable.period[order] != UNPLACED)]
    yield from populations.revive(exams, (entry.solution, *entry.population))
    yield from _breed(populations, GENERATIONS_TO_ASSIMILATE)
    if populations.feasible:
        populations.sort()
        run.keep(populations.feasible[0].solution)
    return bool(populations.feasible)


def _breed(populations: Populations, patience: int) -> Work[None]:
    """Until a solution is feasible, or the fullest stops growing."""
    fewest, idle = math.inf, 0
    while not populations.feasible and idle < patience and not _spent(populations.run, 1.0):
        yield from populations.breed(INFEASIBLE)
        missing = min((len(unplaced(solution)) for solution in populations.infeasible), default=0)
        fewest, idle = (missing, 0) if missing < fewest else (fewest, idle + 1)


def _place(populations: Populations, exams: np.ndarray) -> Work[None]:
    """Breed until a solution has the new exams too, and make it the run's best."""
    run = populations.run
    if fitness(run.best) > fitness(populations.feasible[0].solution):
        populations.admit(run.best)
    yield from populations.add_increment(exams)
    yield from _breed(populations, GENERATIONS_TO_PLACE)
    if not populations.feasible:
        state = run.new_state(max(populations.infeasible, key=fitness))
        yield from complete(state, populations.exams, run.parameters.ejection.brief)
        populations.start_from(state.now)
    populations.sort()
    run.keep(populations.feasible[0].solution)


def _spent(run: Run, share: float) -> bool:
    return (progress := run.budget.progress) is not None and progress >= share


class _Optimiser:
    """Improves the run's best, for one scope of exams."""

    def __init__(self, populations: Populations) -> None:
        self.populations = populations
        self.run = populations.run
        self.scope = populations.scope
        self.cycle = OperatorCycle()
        self.region = TabuRegion(self.scope.region)
        self.region.new_best(self.run.best.period)

    def run_for(self, generations: Iterable[int], share: float) -> Work[None]:
        """Stops early once `share` of the run's budget is spent."""
        run, populations = self.run, self.populations
        if run.instance.model.periods < 2 or not len(populations.exams):
            return
        for _ in generations:
            if _spent(run, share) or not run.best.cost[:-1].any():
                return
            yield from populations.refill()
            if self.cycle.operator == INFLUENCE:
                yield from populations.influence_communities()
            else:
                yield from self._climb()
            populations.sort()
            if improved := _keep_if_best(populations):
                self.region.new_best(run.best.period)
            self.cycle.record(improved)
            if self.cycle.stalled:
                yield from self._leave_the_region()
            yield run.snapshot_if_due()

    def _climb(self) -> Work[None]:
        populations, operator = self.populations, self.cycle.operator
        for place, climber in enumerate(list(populations.feasible), 1):
            clones = CLONES
            self.run.budget.steps += clones
            climber.idle += 1
            if operator == KEMPE_CROSSOVER:
                climber.climb(self.scope, operator, clones // 2, populations.pick().solution)
                clones -= clones // 2
            climber.climb(self.scope, operator, clones, self.run.best)
            if place > 1 and climber.idle >= GENERATIONS_BEFORE_BACKTRACK and not climber.revert():
                if self.cycle.is_stagnant:
                    self._accept_worse(climber)
                else:
                    populations.remove(climber)
            yield None

    def _leave_the_region(self) -> Work[None]:
        self.region.shrink()
        for climber in self.populations.feasible:
            for _ in range(MUTATIONS_TO_LEAVE_A_REGION):
                if not contains(climber.solution.period, self.region.pattern):
                    break
                self._accept_worse(climber)
            yield None
        self.populations.sort()

    def _accept_worse(self, climber: Climber) -> None:
        wander(climber.state, self.scope)
        climber.start_afresh()
        self.run.budget.steps += 1
