import pytest

from problems.hierarchy import Hierarchy, Level
from problems.numeric.constraint import Constraint
from problems.numeric.problem import NumericProblem, Variable


@pytest.fixture(scope="session")
def posed():
    """Makes (problem, hierarchy) over x and y in [-10, 10]. Each level is a list of formulas."""

    def pose(objective="", hard=(), soft=(), **fields):
        fields.setdefault("variables", (Variable("x", -10, 10), Variable("y", -10, 10)))
        levels = [
            Level(
                [Constraint(formula=rule) if isinstance(rule, str) else rule for rule in rules], hard=is_hard
            )
            for is_hard, group in ((True, hard), (False, soft))
            for rules in group
        ]
        return NumericProblem(objective=objective, **fields), Hierarchy(levels)

    return pose
