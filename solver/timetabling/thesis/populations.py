"""The feasible and the infeasible population, and the traffic between them (thesis 6.4)."""

import math
from collections.abc import Iterable
from random import Random

import numpy as np

from problems.project import PartialSolution
from problems.timetabling.timetable import Timetable
from solver.preference_fitness import most_met_then_fewest_unwanted
from solver.selection import survivors
from solver.timetabling.kernels.arrays import UNPLACED, Assignment
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.kernels.placement import become, copy_assignment
from solver.timetabling.run import Run, Work
from solver.timetabling.states import ranked_weights, set_weights
from solver.timetabling.thesis.hill_climbing import Climber
from solver.timetabling.thesis.kernels.climbing import wander
from solver.timetabling.thesis.kernels.clones import EXAMS, Scope
from solver.timetabling.thesis.kernels.partials import (
    influence,
    intermarry,
    is_whole,
    marry_a_stranger,
    stray,
)
from solver.timetabling.thesis.parameters import (
    COMMUNITIES,
    COMMUNITY_SIZE,
    DEGREE_OF_INFLUENCE,
    FEASIBLE,
    INFEASIBLE,
)

MUTATIONS_OF_AN_OFFSPRING = 10  # the thesis gives no number
STORED_MEMBERS = 6  # beside the best, for each increment; the thesis keeps them all
STORED_PLACEMENTS = 10_000  # in the members of the last increment, so fewer on large seasons


def fitness(solution: Assignment) -> tuple[float, ...]:
    """Eq. 6.9, where a placed exam is a constraint met and the top level's cost is the least wanted."""
    placed = int(np.count_nonzero(solution.period != UNPLACED))
    return most_met_then_fewest_unwanted(placed, solution.cost[::-1].tolist())


def new_scope(run: Run) -> Scope:
    model = run.instance.model
    return Scope(
        exams=np.zeros(model.exams),
        changed=np.zeros(model.exams),
        is_changed=np.zeros(model.exams),
        counts=np.zeros(2),
        region=np.full(model.exams, UNPLACED),
        most_moves=[math.inf],
        priced_exactly=not (model.rooms.count or model.tallies.bins or len(model.pairs.link_other)),
    )


class Populations:
    """A solution is feasible if it has every exam of the scope. Each solution made is one step.

    They start as the run's best alone.
    """

    def __init__(self, run: Run) -> None:
        self.run = run
        self.instance = run.instance
        self.scope = new_scope(run)
        self.random = Random(run.task.settings.seed)
        self.feasible: list[Climber] = []
        self.infeasible: list[Assignment] = []
        # Making arrays takes longer than most operators, so those that are let go are used again.
        self._spare: list[Climber] = []
        self._spare_copies: list[Assignment] = []
        self._stranger = self.instance.assignment()
        self.start_from(run.best)

    @property
    def exams(self) -> np.ndarray:
        return self.scope.exams[: self.scope.counts[EXAMS]]

    def start_from(self, solution: Assignment) -> None:
        """Make this the only solution, and its exams the scope."""
        order = self.instance.largest_degree_first
        self._set_scope(order[solution.period[order] != UNPLACED])
        self._spare += self.feasible
        self.feasible, self.infeasible = [], []
        self.admit(solution)

    def admit(self, solution: Assignment, origin: PartialSolution[Timetable] | None = None) -> None:
        self._admit(self._borrow(solution, origin))

    def stored(self) -> tuple[Timetable, ...]:
        """The runners-up, as many as the store has room for."""
        count = min(STORED_MEMBERS, STORED_PLACEMENTS // max(1, self.instance.model.exams))
        return tuple(
            self.instance.timetable(self.instance.layout(c.solution)) for c in self.feasible[1 : count + 1]
        )

    def revive(self, exams: np.ndarray, members: Iterable[Timetable]) -> Work[None]:
        """Start from stored solutions of these exams, each without those that break a rule now."""
        self._set_scope(exams)
        self._spare += self.feasible
        self.feasible, self.infeasible = [], []
        for member in members:
            climber = self._borrow(self.instance.assignment())
            fuse(climber.state, self.instance.assignment(member), self.exams)
            self._file(climber, self.infeasible)
            yield None

    def add_increment(self, exams: np.ndarray) -> Work[None]:
        """Each feasible solution marries a random chromosome. Those that fall short become infeasible."""
        self._set_scope(np.concatenate((self.exams, exams)))
        climbers, self.feasible, self.infeasible = self.feasible, [], []
        for climber in climbers:
            marry_a_stranger(climber.state, self.scope, self._stranger)
            self._file(climber, self.infeasible)
            yield None

    def breed(self, count: int) -> Work[None]:
        """Offspring of infeasible parents, each picked by a tournament of two."""
        children: list[Assignment] = []
        for _ in range(count):
            if self.infeasible:
                parent = self._tournament(len(self.infeasible))
                if self._file(self._offspring(self.infeasible[parent]), children):
                    del self.infeasible[parent]
                yield None
        self._select(children)

    def refill(self) -> Work[None]:
        """One try for each vacancy among the feasible, from a neighbour of one that is left.

        The infeasible population, which takes the failures, breeds one offspring meanwhile.
        """
        vacancies, failures = FEASIBLE - len(self.feasible), list[Assignment]()
        for _ in range(vacancies):
            climber = self._neighbour(self.pick())
            marry_a_stranger(climber.state, self.scope, self._stranger)
            self._file(climber, failures)
            yield None
        if vacancies > 0:
            self._select(failures)
            yield from self.breed(1)

    def influence_communities(self) -> Work[None]:
        """Operator 7: each of the best solutions draws its own infeasible neighbours towards it."""
        for leader in self.feasible[:COMMUNITIES]:
            followers, still_infeasible = leader.community, list[Assignment]()
            for place in range(COMMUNITY_SIZE):
                if place < len(followers):
                    climber = self._borrow(followers[place], leader.origin)
                    influence(climber.state, self.scope, leader.solution, DEGREE_OF_INFLUENCE)
                else:
                    climber = self._neighbour(leader)
                intermarry(climber.state, self.scope, leader.solution)
                self._file(climber, still_infeasible)
                yield None
            self._spare_copies += followers
            leader.community = still_infeasible

    def pick(self) -> Climber:
        return self.feasible[self._tournament(len(self.feasible))]

    def sort(self) -> None:
        """Put the best first, and let go of those beyond the population's size."""
        self.feasible.sort(key=lambda climber: climber.cost)
        self._spare += self.feasible[FEASIBLE:]
        del self.feasible[FEASIBLE:]

    def remove(self, climber: Climber) -> None:
        self.feasible.remove(climber)
        self._spare.append(climber)

    def _tournament(self, size: int) -> int:
        """The better of two random ranks."""
        return int(min(self.random.random(), self.random.random()) * size)

    def _select(self, children: list[Assignment]) -> None:
        if children:
            everyone = sorted(children + self.infeasible, key=fitness, reverse=True)
            self.infeasible = survivors(everyone, INFEASIBLE)
            self._spare_copies += [solution for solution in everyone if solution not in self.infeasible]

    def _set_scope(self, exams: np.ndarray) -> None:
        self.scope.exams[: len(exams)] = exams
        self.scope.counts[EXAMS] = len(exams)

    def _offspring(self, parent: Assignment) -> Climber:
        climber = self._borrow(parent)
        intermarry(climber.state, self.scope, self.random.choice(self.infeasible))
        for _ in range(MUTATIONS_OF_AN_OFFSPRING):
            if is_whole(climber.state, self.scope):
                break
            copy_assignment(climber.solution, climber.state.best)
            wander(climber.state, self.scope)
            marry_a_stranger(climber.state, self.scope, self._stranger)
            self.run.budget.steps += 1
        return climber

    def _neighbour(self, leader: Climber) -> Climber:
        climber = self._borrow(leader.solution, leader.origin)
        stray(climber.state, self.scope)
        return climber

    def _file(self, climber: Climber, infeasible: list[Assignment]) -> bool:
        """Say if a new solution is whole. If so it joins the feasible ones, bar twins; else this list."""
        self.run.budget.steps += 1
        if not is_whole(climber.state, self.scope):
            infeasible.append(self._spare_copies.pop() if self._spare_copies else self.instance.assignment())
            copy_assignment(climber.solution, infeasible[-1])
            self._spare.append(climber)
            return False
        if climber.solution.cost[-1] > self.scope.most_moves[0] or self._has_twin(climber.solution):
            self._spare.append(climber)
        else:
            self._admit(climber)
        return True

    def _has_twin(self, solution: Assignment) -> bool:
        cost = solution.cost.tolist()
        return any(
            c.cost == cost and np.array_equal(c.solution.period, solution.period) for c in self.feasible
        )

    def _admit(self, climber: Climber) -> None:
        climber.start_afresh()
        self.feasible.append(climber)

    def _borrow(self, solution: Assignment, origin: PartialSolution[Timetable] | None = None) -> Climber:
        climber = self._spare.pop() if self._spare else self._new_climber()
        become(climber.state, solution)
        climber.origin = origin
        return climber

    def _new_climber(self) -> Climber:
        """Its prices only pick rooms or rule out clones early. What wins is decided by exact costs."""
        state, model = self.run.new_state(), self.instance.model
        weights = ranked_weights(model.levels)
        if self.scope.priced_exactly:
            soft = [level for _, level, _ in self.instance.ranked if level >= model.walls]
            weights = np.eye(model.levels)[min(soft, default=-1)]
        set_weights(state, weights)
        return Climber(self.instance, state)
