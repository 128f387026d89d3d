"""Lets time pass by generations, as in the author's program, however many evaluations those take."""

from collections.abc import Callable

from solver.numeric.run import Run, Steps


class GenerationClock:
    """A search, with the count of evaluations wound on to the next environment after so many generations.

    The problem's own environments must be too long to end by themselves.
    """

    def __init__(self, search: Callable[[Run], Steps], generations: int) -> None:
        self._search, self._generations = search, generations
        self.samples: list[list[float]] = []  # after each generation: the best objective, and if feasible
        self.skipped = 0  # evaluations that were counted and never made

    def __call__(self, run: Run) -> Steps:
        evaluator = run.evaluator
        for _ in self._search(run):
            if run.generations > len(self.samples):
                self.samples.append([float(evaluator.best[-1]), float(evaluator.is_feasible(evaluator.best))])
                if run.generations % self._generations == 0:
                    self.skipped += -evaluator.spent % evaluator.model.period
                    evaluator.wind_to(run.generations // self._generations)
            yield
