import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.numeric.problem import Variable
from solver.native.random import new_stream
from solver.numeric.evaluator import Evaluator
from solver.numeric.kernels.differential import evolve
from solver.numeric.kernels.projection import project
from solver.numeric.sampling import even_points
from solver.numeric.tuned.newton import repair
from solver.numeric.tuned.piece import Pieces
from solver.numeric.tuned.quadratic import descend
from solver.numeric.tuned.walker import Walker


def walker_at(scenario, *x):
    evaluator = Evaluator(*scenario)
    walker = Walker(evaluator, evaluator.evaluate(np.array([x], float))[0])
    return evaluator, walker, Pieces(evaluator, np.random.default_rng(0))


@given(st.integers(0, 10**6), st.integers(1, 8), st.integers(1, 20))
def test_a_projection_meets_the_conditions_of_an_optimum(seed, size, count):
    random = np.random.default_rng(seed)
    normals = random.normal(size=(count, size))
    limits = normals @ random.normal(size=size) + random.random(count)
    y, multipliers = project(normals, limits)
    slack = limits - normals @ y
    assert slack.min() > -1e-9 and multipliers.min() > -1e-9
    assert multipliers * slack == pytest.approx(0, abs=1e-8)
    assert y == pytest.approx(-multipliers @ normals, abs=1e-8)


def test_contradictory_inequalities_have_no_projection():
    assert project(np.array([[1.0, 1], [-1, -1]]), np.array([1.0, -2])) is None


def test_newton_repair_goes_to_the_nearest_point_of_an_equality(posed):
    evaluator, walker, pieces = walker_at(posed("", [["x^2 + y^2 = 25"]]), 6, 8)
    list(repair(walker, pieces.meeting_levels(1)))
    assert walker.row[:2] == pytest.approx([3, 4], abs=1e-4)
    assert evaluator.spent < 25


def test_newton_repair_leaves_integers_alone(posed):
    variables = Variable("x", 0, 9, integer=True), Variable("y", 0, 9)
    _, walker, pieces = walker_at(posed("", [["x * y = 7"]], variables=variables), 2, 1)
    list(repair(walker, pieces.meeting_levels(1)))
    assert walker.row[:2] == pytest.approx([2, 3.5], abs=1e-4)


def test_quadratic_steps_end_on_a_curved_edge_and_inside_it(posed):
    evaluator, walker, pieces = walker_at(posed("x + y", [["x^2 + y^2 <= 2"]]), 5, -3)
    list(descend(walker, pieces.improving(1, walker.row)))
    assert evaluator.is_feasible(walker.best) and walker.best[-1] == pytest.approx(-2, abs=1e-8)
    assert evaluator.spent < 150


def test_differential_moves_never_worsen_a_member(posed):
    evaluator = Evaluator(*posed("abs(x - 1) + abs(y)"))
    rows = evaluator.evaluate(even_points(evaluator, np.random.default_rng(0), 20))
    stream, habits = new_stream(0), np.full((20, 2), 0.5)
    for _ in range(60):
        before = rows[:, -1].copy()
        evolve(evaluator.model, stream, rows, habits, evaluator.best, 0, 20, evaluator.model.tolerance)
        assert (rows[:, -1] <= before).all()
    assert rows[:, -1].min() < 1e-3 and evaluator.spent == 20 * 61
