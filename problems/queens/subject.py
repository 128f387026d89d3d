"""What the rest of the program asks of N-Queens."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from problems.assessment import Score, score_levels
from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level
from problems.project import Project, Scenario
from problems.queens import rules
from problems.queens.board import MAX_SIZE, UNPLACED, Board, Rows
from problems.queens.board_file import read_rows, write_rows

RULE_TYPES = rules.RULE_TYPES
SOLUTION_SUFFIXES = (".csv",)


def score(problem: Board, hierarchy: Hierarchy, solution: Sequence[int] | None) -> Score:
    """The unplaced queens go by their columns, from 1."""
    rows = problem.fitted(solution)
    levels = score_levels(problem, hierarchy, lambda rule: rule.count(rows))
    unplaced = tuple(str(column + 1) for column, row in enumerate(rows) if row == UNPLACED)
    return Score(levels, sum(level.cost for level in levels if not level.hard), unplaced)


def built_in(name: str) -> Scenario | None:
    kind, _, size = (part.strip() for part in name.lower().partition(":"))
    if kind != "queens":
        return None
    if not size.isdecimal() or len(size) > 20:
        raise InputError(f"'{name}' needs a number of queens from 1 to {MAX_SIZE:,}, as in queens:8")
    return scenario_for(Board(int(size)))


def scenario_for(board: Board) -> Scenario:
    return Scenario(board, Hierarchy((Level((rules.NoAttacks(),), hard=True),)))


def problem_to_data(problem: Board) -> dict[str, Any]:
    return {"size": problem.size}


def problem_from_data(data: dict[str, Any]) -> Board:
    return Board(data["size"])


def solution_to_data(solution: Rows) -> list[int]:
    return list(solution)


def solution_from_data(data: list[int]) -> Rows:
    if not all(type(row) is int for row in data):
        raise InputError("the rows of a board must be whole numbers")
    return tuple(data)


def read_solution(path: Path, problem: Board) -> Rows:
    return read_rows(_checked(path), problem)


def write_solution(path: Path, project: Project) -> None:
    write_rows(_checked(path), project.scenario.problem.fitted(project.scenario.solution))


def report(problem: Board, solution: Rows) -> dict[str, Any]:
    """Rows count from 1, as in rules and files."""
    return {"x": [None if row == UNPLACED else row + 1 for row in problem.fitted(solution)]}


def _checked(path: Path) -> Path:
    if Path(path).suffix.lower() not in SOLUTION_SUFFIXES:
        raise InputError("a board of queens is kept in a .csv file", path)
    return Path(path)
