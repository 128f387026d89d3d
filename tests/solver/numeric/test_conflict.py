from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.numeric.constraint import Constraint
from problems.numeric.operations import OPERATIONS, apply_to_arrays
from problems.numeric.problem import Variable
from problems.numeric.problem_file import built_in
from solver import solve
from solver.numeric.intervals import Range, apply_to_ranges
from solver.numeric.proof import proves_impossible

ENDS = st.sampled_from([0.0, 1, -1, 2, -2, 3, -3, 0.5, np.pi / 2, 800]) | st.floats(-12, 12)
SPANS = st.tuples(ENDS, ENDS).map(sorted) | ENDS.map(lambda end: [end, end])


def conflict_of(problem, hierarchy, **options):
    conflict = solve(problem, hierarchy, steps=20_000, **options).conflict
    return [rule.formula for rule in conflict.rules], conflict.proved, conflict.reason


@pytest.mark.parametrize("name", OPERATIONS)
@settings(max_examples=60)
@given(one=SPANS, other=SPANS)
def test_a_range_holds_every_value_in_its_box(name, one, other):
    spans = (one, other)[: OPERATIONS[name].arity]
    lines = [np.clip([*np.linspace(*span, 41), *range(-3, 4)], *span) for span in spans]
    values = apply_to_arrays(name, *np.meshgrid(*lines))
    values = values[np.isfinite(values)]
    low, high = apply_to_ranges(name, *(Range(*np.array(span, float)) for span in spans))
    assert ((low <= values) & (values <= high)).all()


@pytest.mark.parametrize("method", ["tuned", "thesis"])
@pytest.mark.parametrize("name", ["g24_4", "g02", "g22"])
def test_an_innocent_rule_is_not_blamed(name, method):
    scenario = built_in(name)
    hierarchy = scenario.hierarchy
    for formula in ("x1 >= 1", "x1 <= 0.5"):
        hierarchy = hierarchy.add_hard_rule(Constraint(formula=formula))
    formulas, proved, reason = conflict_of(scenario.problem, hierarchy, method=method)
    assert (formulas, proved) == (["x1 >= 1", "x1 <= 0.5"], True) and "when t" not in reason


def test_three_rules_of_which_any_two_hold(posed):
    rules = ["x >= -9", "x >= 1", "y >= 1", "y <= x + 5", "x^2 + y^2 <= 1.9"]
    assert conflict_of(*posed("", [rules]))[:2] == (["x >= 1", "y >= 1", "x^2 + y^2 <= 1.9"], True)


def test_a_conflict_that_comes_with_time_says_when(posed):
    problem, hierarchy = posed("x", [["x >= late", "y <= 0"]], definitions=(("late", "t"),))
    formulas, proved, reason = conflict_of(problem, hierarchy)
    assert (formulas, proved) == (["x >= late"], True) and "when t is 11" in reason


def test_what_intervals_cannot_rule_out_is_not_called_proved(posed):
    variables = tuple(Variable(f"x{i}", 0, 1) for i in range(30))
    total = " + ".join(variable.name for variable in variables)
    rules = [f"{total} >= 15.1", "x1 <= 0.9", f"{total} <= 15"]
    formulas, proved, reason = conflict_of(*posed("", [rules], variables=variables))
    assert (formulas, proved) == (rules[::2], False) and "no proof" in reason


@pytest.mark.parametrize(
    ("formula", "whole", "proved"),
    [
        ("0.2 <= x <= 0.8", True, True),
        ("0.2 <= x <= 0.8", False, False),
        ("2 <= x^2 <= 2", False, False),  # no double meets it, but a real number does
        ("sqrt(-1 - x^2) >= 0", False, True),
        ("sin(x) + cos(x) = 1.5", False, True),
        ("sin(x) + cos(x) = 1.41", False, False),
    ],
)
def test_a_proof_is_given_only_where_no_point_exists(posed, formula, whole, proved):
    problem = replace(posed()[0], variables=(Variable("x", -10, 10, whole),))
    assert proves_impossible(problem, [Constraint(formula=formula)], 0) == proved
