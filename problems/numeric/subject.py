"""What the rest of the program asks of numeric problems."""

import math
from typing import Any

from problems.errors import InputError
from problems.numeric.point_file import SOLUTION_SUFFIXES, read_solution, report, write_solution
from problems.numeric.problem import Point
from problems.numeric.problem_file import (
    RULE_TYPES,
    built_in,
    problem_from_data,
    problem_to_data,
    read_problem,
)
from problems.numeric.scoring import score

__all__ = [
    "RULE_TYPES",
    "SOLUTION_SUFFIXES",
    "built_in",
    "problem_from_data",
    "problem_to_data",
    "read_problem",
    "read_solution",
    "report",
    "score",
    "solution_from_data",
    "solution_to_data",
    "write_solution",
]


def solution_to_data(solution: Point) -> dict[str, Any]:
    return {"x": dict(zip(solution.names, solution.x, strict=True)), "t": solution.t}


def solution_from_data(data: dict[str, Any]) -> Point:
    x = tuple(data["x"].values())
    if not all(type(value) in (int, float) and math.isfinite(value) for value in (*x, data["t"])):
        raise InputError("the values of a point must be numbers")
    return Point(tuple(data["x"]), x, int(data["t"]))
