from hypothesis import given
from hypothesis import strategies as st

from solver.selection import survivor_ranks, survivors


def test_the_worked_example_of_a3():
    assert survivor_ranks(50, 10) == (0, 1, 2, 3, 4, 5, 8, 15, 27, 49)


@given(st.integers(2, 200), st.integers(1, 300))
def test_distinct_survivors_run_from_the_best_to_the_worst(places, extra):
    ranks = survivor_ranks(places + extra, places)
    assert list(ranks) == sorted(set(ranks))
    assert (len(ranks), ranks[0], ranks[-1]) == (places, 0, places + extra - 1)


def test_few_candidates_or_places():
    assert survivors("abc", 5) == ["a", "b", "c"]
    assert survivors("abc", 1) == ["a"]
    assert survivors("", 5) == []
