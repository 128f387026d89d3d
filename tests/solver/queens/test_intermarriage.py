import numpy as np

from problems.queens.attacks import attacking_pairs
from problems.queens.rules import Blocked, Pinned
from solver.native.random import new_stream
from solver.queens.domains import HeldRules
from solver.queens.kernels.intermarriage import tally_alleles
from solver.queens.thesis import Breeder


def breeder(size, *rules):
    return Breeder(HeldRules(size, rules).domains(), new_stream(0), np.zeros(1, np.int64))


def chromosome(*rows):
    """From rows as the thesis prints them, counting from 1."""
    return np.array(rows, np.int32) - 1


def test_figure_6_2():
    first, second = chromosome(3, 6), chromosome(6, 2, 5)
    assert (breeder(6).offspring(first, second) + 1).tolist() == [3, 6, 2, 5]
    assert (breeder(6).offspring(second, first) + 1).tolist() == [6, 2, 5]


def test_the_authors_count_adds_the_length_at_each_row_tried():
    checks = np.zeros(1, np.int64)
    Breeder(HeldRules(6, ()).domains(), new_stream(0), checks).offspring(
        chromosome(3, 6), chromosome(6, 2, 5)
    )
    assert checks[0] == 3 + 4


def test_figure_a_1():
    tally = np.ones(5, np.int8)
    tally_alleles(np.array([2, 3], np.int32), np.array([0, 2], np.int32), tally)
    assert tally.tolist() == [10, 0, 11, 1, 0]


def test_offspring_keep_off_blocked_squares():
    blocked = breeder(6, Blocked(column=1, row=3))
    assert (blocked.offspring(chromosome(), chromosome(3, 6)) + 1).tolist() == [6]


def test_a_mutant_trades_one_row_or_is_cut_and_keeps_its_pin():
    pinned = breeder(8, Pinned(column=1, row=1))
    parent, outcomes = chromosome(1, 3, 5, 2, 4), set()
    for _ in range(100):
        mutant = pinned.mutant(parent)
        changed = int((mutant != parent[: len(mutant)]).sum())
        outcomes.add((len(mutant) == len(parent), changed))
        assert mutant[0] == 0
        assert attacking_pairs(pinned.board(mutant)) == 0
    assert outcomes == {(True, 1), (False, 0)}
