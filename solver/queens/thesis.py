"""The `thesis` method for queens: partial boards grow by intermarriage (thesis 6.2, 6.5 and figure 6.12).

A step is one chromosome made, whether at the start, by intermarriage or by mutation.
"""

from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from problems.queens.board import UNPLACED
from solver.increments import increments
from solver.queens.domains import difficulty
from solver.queens.kernels.intermarriage import fuse, mutate, tally_alleles
from solver.queens.kernels.squares import Domains, empty_lines
from solver.queens.run import Run, Slices
from solver.selection import survivors

POPULATION = 100
MUTATION_RATE = 0.1


class Breeder:
    """Makes chromosomes. Pinned columns come first in `order`, so every chromosome starts with the pins."""

    def __init__(self, domains: Domains, stream: np.ndarray, checks: np.ndarray) -> None:
        self.size = len(domains.pinned)
        self.domains = domains
        self.increments = increments(difficulty(domains))
        self.order = np.concatenate(self.increments)
        self.pins = domains.pinned[self.order[: np.count_nonzero(domains.pinned >= 0)]]
        self._stream, self._checks = stream, checks
        self._lines = empty_lines(self.size)
        self._tally = np.zeros(self.size, np.int8)
        self._child = np.zeros(self.size, np.int32)

    def offspring(self, parent: np.ndarray, partner: np.ndarray) -> np.ndarray:
        tally_alleles(parent, partner, self._tally)
        length = fuse(
            parent, partner, self._tally, self._child, self.order, self.domains, self._lines, self._checks
        )
        return self._child[:length].copy()

    def mutant(self, parent: np.ndarray) -> np.ndarray:
        """The parent must have a queen and lack a row."""
        self._checks[0] += len(parent)
        length = mutate(parent, self._child, self.order, self.domains, self._lines, self._stream)
        return self._child[: max(length, len(self.pins))].copy()

    def board(self, chromosome: np.ndarray) -> np.ndarray:
        rows = np.full(self.size, UNPLACED, np.int32)
        rows[self.order[: len(chromosome)]] = chromosome
        return rows


def evolve(run: Run, domains: Domains) -> Slices[None]:
    """Runs until the board is full, so the pins must not attack each other."""
    breeder = Breeder(domains, run.stream, run.checks)
    marks = list(accumulate(len(columns) for columns in breeder.increments))
    longest = 0
    for chromosome in _chromosomes(run, breeder):
        run.budget.steps += 1
        if len(chromosome) > longest:
            for number, mark in enumerate(marks, 1):
                if longest < mark <= len(chromosome):
                    run.store_increment(number, breeder.board(chromosome[:mark]))
            longest = len(chromosome)
            run.adopt(breeder.board(chromosome))
        if longest == breeder.size:
            return
        yield


def _chromosomes(run: Run, breeder: Breeder) -> Iterator[np.ndarray]:
    """Each chromosome as it is made. Its fitness is its length (eq. 6.4)."""
    population = []
    for _ in range(POPULATION):
        population.append(
            breeder.offspring(breeder.pins, run.random.integers(breeder.size, size=1, dtype=np.int32))
        )
        yield population[-1]
    while True:
        children = []
        for first, second in _parents(population, run.random):
            for child in (breeder.offspring(first, second), breeder.offspring(second, first)):
                yield child
                if len(child) and run.random.random() < MUTATION_RATE:
                    child = breeder.mutant(child)
                    yield child
                children.append(child)
        distinct = {chromosome.tobytes(): chromosome for chromosome in children + population}
        population = survivors(sorted(distinct.values(), key=len, reverse=True), POPULATION)


def _parents(population: list[np.ndarray], random: np.random.Generator) -> list[list[np.ndarray]]:
    """A pool of half the population, in pairs (figure 6.11), each the winner of a tournament of two."""
    drawn = random.integers(len(population), size=(POPULATION // 4, 2, 2)).tolist()
    return [[max(population[a], population[b], key=len) for a, b in pair] for pair in drawn]
