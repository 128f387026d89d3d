"""The generations of figure 3.5, with the additions of chapters 4 and 5."""

from collections.abc import Generator, Sequence

import numpy as np

from solver.numeric.change_detection import ChangeDetector
from solver.numeric.kernels.intermarriage import MOST_STEPS, intermarry, new_bench
from solver.numeric.run import Run, Steps
from solver.numeric.sampling import bound_heavy_points, even_points
from solver.numeric.strength import growing_rule_sets, strengths
from solver.numeric.thesis.arranged_marriage import Repertoire
from solver.numeric.thesis.forced_violations import ForcedViolations
from solver.numeric.thesis.marriages import telling_marriage
from solver.numeric.thesis.mutation import mutation_as_in_the_program, mutation_as_in_the_text
from solver.numeric.thesis.novelty import novelty_tournaments
from solver.numeric.thesis.parameters import VARIANTS, Parameters
from solver.numeric.thesis.slots import fill_slots, two_populations
from solver.numeric.thesis.suspension import Suspension
from solver.numeric.tolerance import ShrinkingTolerance

CORNERS_TO_SATISFY, CORNERS_TO_OPTIMISE = 10, 2  # 3.2.1 and 4.3.2


def search(run: Run, parameters: Parameters = VARIANTS["IICHEA"]) -> Steps:
    ichea = _Ichea(run, parameters)
    yield
    rule_sets = yield from _rule_sets(run, parameters)
    for number, rules in enumerate(rule_sets, 1):
        ichea.take_up(rules)
        yield
        is_last = number == len(rule_sets)
        until = np.inf if is_last else run.generations + parameters.generations_per_increment
        while run.generations < until and not ichea.has_solved():
            if run.generations >= parameters.generations:
                return
            yield from ichea.generation()
        run.keep("increment", number, run.population[0])
    while run.evaluator.is_dynamic or (run.generations < parameters.generations and not ichea.is_finished()):
        yield from ichea.generation()


def _rule_sets(run: Run, parameters: Parameters) -> Generator[None, None, list[np.ndarray]]:
    """ρ is not measured where time would run away meanwhile, or where there is nothing to order."""
    evaluator = run.evaluator
    if parameters.order is None or evaluator.is_dynamic or evaluator.hard_rules.sum() < 2:
        return [evaluator.hard_rules]
    # Under a limit on evaluations, measuring takes at most a tenth of them.
    count = min(parameters.strength_sample, 1 + (run.task.settings.steps or 10**9) // 10)
    rho = np.zeros(len(evaluator.hard_rules))
    for done in range(0, count, evaluator.slice_size):
        sample = evaluator.evaluate(
            even_points(evaluator, run.random, min(evaluator.slice_size, count - done))
        )
        rho += strengths(evaluator, sample) * len(sample) / count
        yield
    return growing_rule_sets(evaluator, rho, tightest_first=parameters.order == "rising")


class _Ichea:
    """The hard rules are its constraints. Soft levels and the objective rank those that meet them."""

    def __init__(self, run: Run, parameters: Parameters) -> None:
        self._run, self._evaluator, self._parameters = run, run.evaluator, parameters
        evaluator = run.evaluator
        self._optimises = bool(run.task.problem.objective) or not evaluator.hard_rules.all()
        # The author's program tracks change. His static optima are reached by the text's choices instead.
        self._by_the_text = self._optimises and not evaluator.is_dynamic
        self._size = parameters.population or (100 if self._optimises or evaluator.size <= 6 else 25)
        self._corners = CORNERS_TO_OPTIMISE if self._optimises else min(CORNERS_TO_SATISFY, 2**evaluator.size)
        self._tolerance = ShrinkingTolerance(evaluator)
        self._forced = ForcedViolations(evaluator.size)
        self._suspension = Suspension(self._size)
        self._repertoire = Repertoire(self._size, len(evaluator.best), self._meets)
        self._bench = new_bench(evaluator.model, run.lens)
        run.population = self._first_population()
        self._detector = ChangeDetector(evaluator, run.random)

    def take_up(self, rules: np.ndarray) -> None:
        self._run.lens = self._run.lens._replace(active=rules, tolerance=self._tolerance.value)
        self._run.population, _ = self._sorted(self._run.population)
        self._forced.restart_count()

    def has_solved(self) -> bool:
        """Whether the best member meets the constraints so far, at the tolerance so far."""
        if self._evaluator.is_feasible(self._evaluator.best) and self.is_finished():
            return True
        return not self._evaluator.misses(self._run.population[:1], self._run.lens).any()

    def is_finished(self) -> bool:
        evaluator, task = self._evaluator, self._run.task
        return not task.problem.objective and evaluator.meets(evaluator.best, len(task.hierarchy.levels))

    def generation(self) -> Steps:
        run = self._run
        if self._detector.changed():
            self._start_environment()
        parents, mates = self._couples()
        offspring = np.empty_like(parents)
        yield from self._intermarry(parents, mates, offspring)
        run.marriage = telling_marriage(parents, mates, offspring, self._evaluator.size, self._meets)
        self._mutate(offspring)
        self._repertoire.add(offspring)
        self._sort_and_replace(np.vstack([run.population, offspring]))
        run.generations += 1
        yield

    def _first_population(self) -> np.ndarray:
        run, evaluator = self._run, self._evaluator
        inherited = run.inherit()[: self._size // 2]
        if inherited:
            run.restarted_from = min(inherited, key=lambda pair: evaluator.rank(pair[0]))[1]
        return self._filled([row for row, _ in inherited])

    def _filled(self, rows: Sequence[np.ndarray] | np.ndarray) -> np.ndarray:
        """With new random points in the places that are vacant."""
        fresh = bound_heavy_points(self._evaluator, self._run.random, max(0, self._size - len(rows)))
        return np.vstack([*rows, self._evaluator.evaluate(fresh)])

    def _start_environment(self) -> None:
        """All that was measured is out of date."""
        self._forced = ForcedViolations(self._evaluator.size)
        self._suspension.clear()
        self._run.lens = self._run.lens._replace(spheres=self._forced.spheres)
        self._run.population, _ = self._sorted(self._evaluator.evaluate(self._run.population))
        self._repertoire.rows = self._run.population

    def _couples(self) -> tuple[np.ndarray, np.ndarray]:
        """Each couple stands twice, once from each side."""
        rows, random = self._run.population, self._run.random
        count = max(1, random.binomial(self._size // 2, self._parameters.crossover_rate))
        novelty_first = self._by_the_text and self._evaluator.is_feasible(self._evaluator.best)
        fitness = None if novelty_first else self._fitness(rows, self._evaluator.misses(rows, self._run.lens))
        winners = rows[novelty_tournaments(rows[:, : self._evaluator.size], fitness, random, 2 * count)]
        first, second = winners[:count], winners[count:]
        self._repertoire.arrange(first, second, self._parameters.arranged_rate, random)
        return winners, np.vstack([second, first])

    def _intermarry(self, parents: np.ndarray, mates: np.ndarray, offspring: np.ndarray) -> Steps:
        run, evaluator = self._run, self._evaluator
        focus = run.population[0, : evaluator.size if self._optimises else 0]
        batch = max(1, evaluator.slice_size // (MOST_STEPS * self._corners))
        for first in range(0, len(parents), batch):
            part = slice(first, first + batch)
            couples = parents[part], mates[part], self._corners, focus
            intermarry(evaluator.model, run.lens, self._bench, run.stream, *couples, offspring[part])
            if part.stop < len(parents):
                yield

    def _mutate(self, offspring: np.ndarray) -> None:
        evaluator, rate = self._evaluator, self._parameters.mutation_rate
        before = offspring[:, : evaluator.size]
        if self._by_the_text:
            after = mutation_as_in_the_text(before, evaluator.upper - evaluator.lower, rate, self._run.random)
        else:
            after = mutation_as_in_the_program(before, rate, self._run.random)
        moved = (after != before).any(axis=1)
        offspring[moved] = evaluator.evaluate(after[moved])

    def _sort_and_replace(self, rows: np.ndarray) -> None:
        run = self._run
        rows, misses = self._sorted(rows)
        broken = np.count_nonzero(misses, axis=1)
        survivors = self._survivors(broken)
        rows, broken = rows[survivors], broken[survivors]
        if self._parameters.forced_violations:
            self._forced.watch(rows[:, : self._evaluator.size], broken, misses[0].sum())
        if self._tolerance.admit(int((broken == 0).sum()), self._size):
            self._forced.restart_count()
        meets_any = self._meets(rows).sum(axis=1) > 0
        rows = self._suspension.random_death(rows, meets_any, run.generations, run.random)
        run.lens = run.lens._replace(tolerance=self._tolerance.value, spheres=self._forced.spheres)
        run.population, _ = self._sorted(self._filled(rows))

    def _survivors(self, broken: np.ndarray) -> np.ndarray:
        if self._optimises:
            return two_populations(broken, self._size)
        if self._parameters.violation_slots:
            return fill_slots(broken, self._size)
        return np.arange(min(len(broken), self._size))

    def _fitness(self, rows: np.ndarray, misses: np.ndarray) -> np.ndarray:
        """Columns to be low in turn: constraints broken, the error (eq. 3.2), soft levels, the objective."""
        wishes = rows[:, self._evaluator.keys][:, self._evaluator.model.hard_levels :]
        return np.column_stack((np.count_nonzero(misses, axis=1), misses.sum(axis=1), wishes))

    def _sorted(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """From the fittest, with their misses."""
        misses = self._evaluator.misses(rows, self._run.lens)
        order = np.lexsort(self._fitness(rows, misses).T[::-1])
        return rows[order], misses[order]

    def _meets(self, rows: np.ndarray) -> np.ndarray:
        lens = self._run.lens
        return (self._evaluator.misses(rows, lens)[:, :-1] == 0) & lens.active
