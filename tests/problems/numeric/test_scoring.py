import pytest

from problems.hierarchy import Hierarchy, Level
from problems.numeric.constraint import Constraint
from problems.numeric.problem import NumericProblem, Point, Variable
from problems.numeric.scoring import UNDEFINED, score


def scored(formula, x, objective=""):
    problem = NumericProblem(variables=(Variable("x", -9, 9),), objective=objective, tolerance=0.25)
    return score(problem, Hierarchy([Level([Constraint(formula=formula)], hard=True)]), Point(("x",), (x,)))


@pytest.mark.parametrize(
    ("formula", "x", "distance"),
    [
        ("x <= 1", 1, 0),
        ("x <= 1", 3, 2),
        ("x >= 1", -1, 2),
        ("0 <= x <= 1", -2, 2),
        ("x = 1", 1.25, 0),
        ("x = 1", 0, 0.75),
        ("x != 1", 1, 1),
        ("x != 1", 2, 0),
        ("1/x >= 0", 0, UNDEFINED),
        ("gone >= 0", 0, UNDEFINED),
    ],
)
def test_a_violation_is_a_distance(formula, x, distance):
    found = scored(formula, x)
    assert found.levels[0].rules[0].violations == distance
    assert found.feasible == (distance == 0)


def test_a_strict_comparison_fails_on_its_edge():
    assert not scored("x < 1", 1).feasible


def test_an_objective_without_a_value_is_infeasible():
    assert scored("x <= 1", 1, "log(x)").feasible
    assert not scored("x <= 1", 0, "log(x)").feasible


def test_a_point_outlives_an_edit_of_the_variables():
    problem = NumericProblem(
        variables=(Variable("new", 0, 4), Variable("b", 0, 5, True), Variable("a", 0, 1))
    )
    assert problem.fitted(Point(("a", "b", "gone"), (7.0, 2.6, 1.0))).x == (2, 3, 1)
