import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from problems.errors import InputError
from problems.numeric.constraint import Constraint
from problems.numeric.formula import RELATIONS
from problems.numeric.operations import FUNCTIONS, OPERATIONS
from problems.numeric.problem import Point
from problems.numeric.scoring import UNDEFINED, score
from solver.numeric.change_detection import ChangeDetector
from solver.numeric.evaluator import Evaluator
from solver.numeric.kernels.evaluation import evaluate_rows
from solver.numeric.kernels.model import OPCODES
from solver.numeric.offline_error import offline_errors

UNARY = [name for name, operation in FUNCTIONS.items() if operation.arity == 1]
FORMULAS = st.recursive(
    st.sampled_from(["x", "y", "0", "2", "0.5", "pi"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/^"), inner)
        | st.builds("{}({})".format, st.sampled_from([*UNARY, "-"]), inner)
        | st.builds("{}({}, {})".format, st.sampled_from(["min", "max"]), inner, inner)
    ),
    max_leaves=8,
)
POINTS = np.array([[0, 0], [1, -1], [0.3, 2.5], [-7.1, 0.5], [10, 9.9]])


def assert_kernel_equals_scorer(problem, hierarchy):
    evaluator = Evaluator(problem, hierarchy)
    for row in evaluator.evaluate(POINTS):
        found = score(problem, hierarchy, Point(problem.names, tuple(row[:2])))
        assert evaluator.is_feasible(row) == found.feasible
        if found.cost != UNDEFINED:
            assert evaluator.rank(row) == [*(level.cost for level in found.levels), found.cost]


@given(FORMULAS, FORMULAS, FORMULAS, st.sampled_from(RELATIONS))
@example("x", "max(1/x, y)", "(1/x)^y", "<")
def test_the_kernel_equals_the_plain_scorer(posed, objective, left, right, relation):
    wish = Constraint(formula=f"{right} {relation} y", weight=3)
    assert_kernel_equals_scorer(*posed(objective, [[f"{left} {relation} {right}"]], [[wish, "x <= 0"]]))


@pytest.mark.parametrize("name", UNARY)
def test_each_function_rounds_as_the_scorer_does(posed, name):
    assert_kernel_equals_scorer(*posed(f"{name}(x)", [[f"{name}(y) <= 0"]]))


def test_every_operation_has_an_opcode():
    assert set(OPCODES) == set(OPERATIONS)


def test_a_new_problem_compiles_nothing(posed):
    for scenario in (posed("x"), posed("tan(y)", [["x = y^3"]], [["t < 2"]])):
        Evaluator(*scenario).evaluate(POINTS)
    assert len(evaluate_rows.signatures) == 1


def test_evaluations_stop_at_the_limit(posed):
    evaluator = Evaluator(*posed("-x"), steps=3)
    evaluator.evaluate(POINTS)
    assert (evaluator.spent, evaluator.best[0]) == (3, 1)


def test_a_problem_past_the_limits_is_refused(posed):
    with pytest.raises(InputError, match="at most 1,000 comparisons"):
        Evaluator(*posed("", [["x" + " <= y" * 1001]]))


def test_time_rises_with_evaluations_and_the_best_starts_anew(posed):
    evaluator = Evaluator(*posed("x + t", evaluations_per_environment=100))
    rows = evaluator.evaluate(np.zeros((201, 2)))
    assert rows[[0, 99, 100, 200], -1].tolist() == [0, 0, 1, 2]
    assert evaluator.best[-1] == evaluator.point(evaluator.best).t == 2


def test_a_change_is_found_once_by_evaluating_again(posed):
    evaluator = Evaluator(*posed("x * t", evaluations_per_environment=100))
    detector = ChangeDetector(evaluator, np.random.default_rng(0))
    noticed = [evaluator.spent for _ in range(150) if detector.changed()]
    assert len(noticed) == 1 and 100 < noticed[0] < 105


def test_a_static_problem_pays_nothing_for_change_detection(posed):
    evaluator = Evaluator(*posed("x"))
    assert not ChangeDetector(evaluator, np.random.default_rng(0)).changed()
    assert evaluator.spent == 0


def test_the_best_is_sampled_every_25_evaluations(posed):
    evaluator = Evaluator(*posed("x + t", [["x <= 5"]]))
    evaluator.evaluate(np.repeat([[7.0, 0], [2.0, 0]], 25, axis=0))
    assert evaluator.model.samples[:2].tolist() == [[7, 0], [2, 1]]


def test_the_two_offline_errors_differ_only_while_infeasible():
    samples = np.array([[-1, 0], [1, 1], [12, 1], [10, 1]])
    assert offline_errors(samples, optima=np.array([0, 10]), worst=np.array([9, 20])) == (1, 3)
