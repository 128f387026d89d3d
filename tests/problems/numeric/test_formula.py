import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.numeric.formula import (
    MAX_DEPTH,
    MAX_LENGTH,
    FormulaError,
    parse_constraint,
    parse_expression,
    renamed,
)
from problems.numeric.operations import OPERATIONS, apply_to_arrays, apply_to_numbers
from problems.numeric.problem import NumericProblem, Variable
from problems.numeric.scoring import Values

PROBLEM = NumericProblem(variables=(Variable("x", -9, 9), Variable("y", -9, 9)))


def value(text):
    return Values(PROBLEM, (3.0, 2.0), t=5).of(parse_expression(text))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + x * y", 7),
        ("x - y - 1", 0),
        ("12 / x / y", 2),
        ("-x^2", -9),
        ("y^x^2", 512),
        ("y ** -1", 0.5),
        ("(1 + x) × −y", -8),
        ("max(1, x, y) + min(x, y)", 5),
        ("1.5e1 + .5 + t", 20.5),
        ("cos(pi) + log(e)", 0),
    ],
)
def test_formulas_read_as_in_mathematics(text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    "text",
    ["1/0", "1/(1/0)", "sqrt(-1)", "log(0)", "(-8)^0.5", "9^9^9", "min(1, 0/0)", "(0/0)^0", "1e300*1e300"],
)
def test_what_has_no_value_never_regains_one(text):
    assert math.isnan(value(text))


@pytest.mark.parametrize(
    ("text", "position", "words"),
    [
        ("x + * 2 <= 1", 4, "missing"),
        ("2x <= 1", 1, "operator"),
        ("(x + 1 <= 2", 0, "never closed"),
        ("x) <= 2", 1, "never opened"),
        ("1 <= sinn(x)", 5, "did you mean 'sin'"),
        ("sin x <= 1", 0, "brackets"),
        ("sin(x, y) <= 1", 0, "one value"),
        ("max(x) <= 1", 0, "two values"),
        ("x <= 1,5", 6, "decimals"),
        ("x + 1", 5, "comparison"),
        ("x <=", 4, "missing"),
        ("x <= 1e999", 5, "too large"),
        ("x.real <= 1", 1, "cannot hold"),
        ("open('f') <= 1", 0, "no function"),
        ("  ", 0, "empty"),
    ],
)
def test_a_mistake_is_named_at_its_position(text, position, words):
    with pytest.raises(FormulaError, match=words) as caught:
        parse_constraint(text)
    assert caught.value.position == position


def test_an_unknown_name_is_marked_whole():
    with pytest.raises(FormulaError, match="'speed' is unknown") as caught:
        parse_expression("x + speed").check_names(PROBLEM.known_names)
    assert (caught.value.position, caught.value.length) == (4, 5)


def test_the_limits_are_where_they_are_stated():
    assert value("(" * MAX_DEPTH + "x" + ")" * MAX_DEPTH) == 3
    assert value("+x" * (MAX_LENGTH // 2)) == 3 * (MAX_LENGTH // 2)
    for text in ("(" * (MAX_DEPTH + 1) + "x", "-" * 900 + "x", "x^" * 900 + "x", "x" + "+x" * MAX_LENGTH):
        with pytest.raises(FormulaError, match="at most"):
            parse_expression(text)


@given(st.text("xy12.e+-*/^(),<>=! sinmax"))
def test_any_text_parses_or_is_refused_at_a_place_within_it(text):
    try:
        assert parse_constraint(text)
    except FormulaError as error:
        assert 0 <= error.position <= len(text)


@pytest.mark.parametrize("name", OPERATIONS)
def test_plots_compute_what_the_scorer_does(name):
    numbers = [-2.5, -1.0, 0.0, 0.3, 1.0, 2.5, 800.0, math.nan]
    arguments = [grid.ravel() for grid in np.meshgrid(*[numbers] * OPERATIONS[name].arity)]
    expected = [apply_to_numbers(name, *map(float, each)) for each in zip(*arguments, strict=True)]
    np.testing.assert_allclose(apply_to_arrays(name, *arguments), expected)


def test_renaming_touches_whole_names_only():
    assert renamed("e + 1e5*e2 - exp(e)", "e", "z") == "z + 1e5*e2 - exp(z)"
