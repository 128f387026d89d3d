"""The keys sort as the thesis's formulas do, which Python's integers can hold at any size."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.preference_fitness import fewest_unwanted, most_met_then_fewest_unwanted, most_preferred


def eq_6_7(counts, most):
    return sum(count * (most + 2) ** (len(counts) - 1 - p) for p, count in enumerate(counts))


def eq_6_8(counts, most):
    return sum((most - count) * (most + 2) ** p for p, count in enumerate(counts))


def eq_6_9(counts, most):
    return (most + 2) ** len(counts) * sum(counts) + eq_6_8(counts, most)


def order(a, b):
    return (a > b) - (a < b)


@pytest.mark.parametrize(
    ("key", "formula"),
    [
        (most_preferred, eq_6_7),
        (fewest_unwanted, eq_6_8),
        (lambda counts: most_met_then_fewest_unwanted(sum(counts), counts), eq_6_9),
    ],
)
@settings(max_examples=150)
@given(draws=st.data(), constraints=st.sampled_from([1, 2, 10, 682]))
def test_keys_sort_as_the_formulas(key, formula, draws, constraints):
    most = constraints**2
    count = st.sampled_from([0, 1, most - 1, most]) | st.integers(0, most)
    a, b = (draws.draw(st.lists(count, min_size=5, max_size=5)) for _ in range(2))
    assert order(key(a), key(b)) == order(formula(a, most), formula(b, most))


def test_the_worked_examples_of_a2():
    assert most_preferred((5, 4, 0, 1)) > most_preferred((5, 3, 0, 2))
    assert fewest_unwanted((3, 5, 2, 2)) > fewest_unwanted((5, 1, 3, 2))
