"""Take the hard constraints in increments, then serve each level in turn and last the objective."""

import math

import numpy as np

from problems.numeric.problem import Point
from problems.project import PartialSolution
from solver.numeric.change_detection import ChangeDetector
from solver.numeric.run import Run, Steps
from solver.numeric.sampling import points_of_all_sizes
from solver.numeric.strength import growing_rule_sets, strengths
from solver.numeric.tuned.evolution import Evolution, is_gain
from solver.numeric.tuned.newton import repair
from solver.numeric.tuned.piece import Pieces
from solver.numeric.tuned.quadratic import descend
from solver.numeric.tuned.walker import Walker

GROWTH, MOST_GROWTH = 1.3, 10.0  # of the population from one round to the next, and in all
FRESH_DESCENTS = 3  # from random points, at the start of each round
AGREEING_ROUNDS = 4  # a goal is reached when this many rounds end on the best value,
IDLE_ROUNDS = 12  # or this many in a row fail to better it
HARD_ROUNDS = 40  # a hard level is not given up so soon
SAME_VALUE = 1e-6
SPREADS = (1e-3, 1e-7)  # a population settles finely unless a rough one already confirms the best value
HARD_SHARE, SOFT_SHARE = 0.7, 0.4  # of the budget that is left, for a level that will not be met
ROUNDING = 1e-8  # the share of an unavoidable cost that lower levels may use
SCOUTS = 8  # random points from which to descend in each environment
MEMORY = 6  # best points of earlier environments


def search(run: Run) -> Steps:
    inherited = run.inherit()
    if run.evaluator.is_dynamic:
        yield from _track(run, [row for row, _ in inherited[:1]])
        return
    tuned = _Search(run)
    yield from tuned.resume(inherited)
    yield from tuned.build()
    yield from tuned.serve_levels()


def _track(run: Run, memory: list[np.ndarray]) -> Steps:
    """After each change, start again from the best points of earlier environments, which often return."""
    evaluator, tuned = run.evaluator, _Search(run)
    detector = ChangeDetector(evaluator, run.random)
    while True:
        leader = evaluator.best
        for _ in tuned.follow(memory):
            yield
            newest = evaluator.best
            if detector.changed():
                break
            leader = newest
        near = 1e-3 * (evaluator.upper - evaluator.lower)
        others = [row for row in memory if (np.abs(row - leader)[: evaluator.size] > near).any()]
        memory = [leader, *others][:MEMORY]


class _Search:
    def __init__(self, run: Run) -> None:
        self._run, self._evaluator = run, run.evaluator
        self._pieces = Pieces(run.evaluator, run.random)
        self._levels = len(run.task.hierarchy.levels)
        self._size = 16 + 3 * run.evaluator.size
        self._began = 0  # the evaluations spent when the last change was noticed

    def resume(self, inherited: list[tuple[np.ndarray, PartialSolution[Point] | None]]) -> Steps:
        """Go on from the best that holds. If none does, repair the newest, and walk back until one can."""
        evaluator, hard = self._evaluator, self._evaluator.model.hard_levels
        self._run.is_resuming = True
        holding = [pair for pair in inherited if evaluator.meets(pair[0], hard)]
        best = min(holding, key=lambda pair: evaluator.rank(pair[0]), default=None)
        for row, entry in [*inherited[:1], *([best] if best else inherited[1:])]:
            walker = Walker(evaluator, row)
            before = evaluator.rank(evaluator.best)
            yield from repair(walker, self._pieces.meeting_levels(hard))
            if evaluator.meets(walker.best, hard) and evaluator.rank(walker.best) <= before:
                self._run.restarted_from = entry
                break
        else:
            self._run.resume_failed = True
        self._run.is_resuming = False
        yield

    def build(self) -> Steps:
        """Carry one point through the increments, the tightest constraints first."""
        run, evaluator = self._run, self._evaluator
        is_resumed = evaluator.is_feasible(evaluator.best)
        run.population = self._sample(self._size)
        walker = Walker(evaluator, evaluator.best if is_resumed else evaluator.ranked(run.population)[0])
        for number, rules in enumerate(growing_rule_sets(evaluator, strengths(evaluator, run.population)), 1):
            run.lens = evaluator.lens(rules)
            yield from repair(walker, self._pieces.meeting(rules))
            yield
            if evaluator.misses(walker.row[None], run.lens).any():
                break
            run.keep("increment", number, walker.row)
        run.lens = evaluator.lens()

    def serve_levels(self) -> Steps:
        for level in range(self._levels):
            yield from self._pursue(level)
            self._concede(level)
            self._run.keep("level", level + 1, self._evaluator.best)
        if self._run.task.problem.objective:
            yield from self._pursue(self._levels)

    def follow(self, memory: list[np.ndarray]) -> Steps:
        """Search one environment, without end."""
        evaluator, self._began = self._evaluator, self._evaluator.spent
        for level in range(self._levels):
            evaluator.allow(level, 0.0)
        if memory:
            yield from self._polish_each(evaluator.evaluate(np.array(memory)))
        yield from self._polish_each(self._sample(SCOUTS))
        while True:
            yield
            yield from self.serve_levels()

    def _pursue(self, goal: int) -> Steps:
        """Search in rounds of growing size, until the goal is met or more rounds seem to add nothing."""
        evaluator, deadline = self._evaluator, self._deadline(goal)
        agreeing = idle = 0
        growth = 1.0
        is_hard = goal < evaluator.model.hard_levels
        while (idle < HARD_ROUNDS) if is_hard else (agreeing < AGREEING_ROUNDS and idle < IDLE_ROUNDS):
            before = self._value(evaluator.best, goal)
            ends: list[np.ndarray] = []
            for _ in self._round(goal, int(self._size * growth), ends):
                yield
                if self._is_met(goal) or self._progress() > deadline:
                    return
            best = self._value(evaluator.best, goal)
            agreeing, idle = (0, 0) if is_gain(before, best, SAME_VALUE) else (agreeing, idle + 1)
            agreeing += any(not is_gain(self._value(row, goal), best, SAME_VALUE) for row in ends)
            growth = min(growth * GROWTH, MOST_GROWTH)

    def _round(self, goal: int, size: int, ends: list[np.ndarray]) -> Steps:
        """Descents and an evolution that know nothing of earlier rounds. `ends` gets their last rows."""
        evaluator = self._evaluator
        yield
        yield from self._polish(Walker(evaluator, evaluator.best), goal)
        self._run.population = rows = self._sample(size)
        walkers = [Walker(evaluator, row.copy()) for row in rows[:: size // FRESH_DESCENTS][:FRESH_DESCENTS]]
        for walker in walkers:
            yield from self._polish(walker, goal)
        evolution = Evolution(self._run, rows, goal)
        for spread in SPREADS:
            known = self._value(evaluator.best, goal)
            yield from evolution.settle(spread)
            walkers.append(Walker(evaluator, evolution.best()))
            yield from self._polish(walkers[-1], goal)
            if math.isclose(self._value(walkers[-1].best, goal), known, rel_tol=SAME_VALUE):
                break
        ends += [walker.best for walker in walkers]

    def _polish_each(self, rows: np.ndarray) -> Steps:
        for row in self._evaluator.ranked(rows):
            yield from self._polish(Walker(self._evaluator, row), self._levels)

    def _polish(self, walker: Walker, goal: int) -> Steps:
        if goal < self._levels:
            yield from repair(walker, self._pieces.meeting_levels(goal + 1))
        if goal == self._levels or not self._evaluator.meets(walker.best, goal + 1):
            yield from descend(walker, self._pieces.improving(goal, walker.row))

    def _concede(self, level: int) -> None:
        """Accept what a level still costs. Otherwise gains in its last digit would shut out all below it."""
        model = self._evaluator.model
        cost = self._evaluator.rank(self._evaluator.best)[level]
        if 0 < cost < np.inf:
            cost += model.allowances[level]
            least_weight = model.comparisons["weight"][model.comparisons["level"] == level].min()
            self._evaluator.allow(level, cost + ROUNDING * max(cost, least_weight))

    def _deadline(self, goal: int) -> float:
        """The progress at which a level must make way for what stands below it."""
        is_last = goal >= self._levels - (not self._run.task.problem.objective)
        share = HARD_SHARE if goal < self._evaluator.model.hard_levels else SOFT_SHARE
        return np.inf if is_last else share + (1 - share) * self._progress()

    def _progress(self) -> float:
        """The share of the budget that is spent, or, where time passes, of one environment's."""
        if period := self._evaluator.model.period:
            return (self._evaluator.spent - self._began) / period
        return self._run.budget.progress or 0.0

    def _is_met(self, goal: int) -> bool:
        return goal < self._levels and self._evaluator.meets(self._evaluator.model.best, goal + 1)

    def _value(self, row: np.ndarray, goal: int) -> float:
        return self._evaluator.rank(row)[goal] if self._evaluator.meets(row, goal) else np.inf

    def _sample(self, count: int) -> np.ndarray:
        return self._evaluator.evaluate(points_of_all_sizes(self._evaluator, self._run.random, count))
