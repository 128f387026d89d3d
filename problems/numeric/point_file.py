"""A result as CSV or JSON. Both keep every digit, so a point read back scores as it did."""

import csv
import json
import math
from dataclasses import asdict
from pathlib import Path
from typing import Any

from problems.atomic import replacing, write_text
from problems.errors import InputError
from problems.numeric.operations import TIME
from problems.numeric.problem import MAX_ENVIRONMENTS, NumericProblem, Point
from problems.numeric.scoring import score
from problems.project import Project, Scenario
from problems.sheets.text import read_text

SOLUTION_SUFFIXES = (".csv", ".json")
_HEADER = ["variable", "value"]
_Entry = tuple[str, Any, int | None]  # a name, its value as the file has it, and its row


def report(problem: NumericProblem, solution: Point | None) -> dict[str, Any]:
    point = problem.fitted(solution)
    return {"x": list(point.x), "variables": list(point.names)} | ({TIME: point.t} if point.t else {})


def write_solution(path: Path, project: Project) -> None:
    (_write_csv if _suffix(path) == ".csv" else _write_json)(path, project.scenario)


def read_solution(path: Path, problem: NumericProblem) -> Point:
    read = _csv_entries if _suffix(path) == ".csv" else _json_entries
    values: dict[str, float] = {}
    for name, value, row in read(read_text(Path(path)), path, problem):
        if name in values:
            raise InputError(f"'{name}' is given twice", path, row)
        try:
            values[name] = _checked(problem, name, value)
        except InputError as error:
            raise InputError(error.cause, path, row) from None
    if absent := [name for name in problem.names if name not in values]:
        raise InputError(f"there is no value for '{absent[0]}'", path)
    return Point(problem.names, tuple(values[name] for name in problem.names), int(values.get(TIME, 0)))


def _suffix(path: Path) -> str:
    if (suffix := Path(path).suffix.lower()) not in SOLUTION_SUFFIXES:
        raise InputError("the result of a numeric problem is kept in a .csv or a .json file", path)
    return suffix


def _write_csv(path: Path, scenario: Scenario) -> None:
    point = scenario.problem.fitted(scenario.solution)
    rows = [_HEADER, *zip(point.names, point.x, strict=True), *[(TIME, point.t)] * (point.t > 0)]
    # Excel needs the byte-order mark to read names outside ASCII.
    encoding = "utf-8" if "".join(point.names).isascii() else "utf-8-sig"
    with replacing(path) as temporary, temporary.open("w", encoding=encoding, newline="") as file:
        csv.writer(file).writerows(rows)


def _write_json(path: Path, scenario: Scenario) -> None:
    found = score(scenario.problem, scenario.hierarchy, scenario.solution)
    data = {
        "feasible": found.feasible,
        "cost": found.cost,
        **report(scenario.problem, scenario.solution),
        "levels": [asdict(level) for level in found.levels],
    }
    write_text(path, json.dumps(data, indent=2, ensure_ascii=False) + "\n")


def _csv_entries(text: str, path: Path, problem: NumericProblem) -> list[_Entry]:
    lines = text.splitlines()
    delimiter = next((mark for mark in ";\t" if mark in text), ",")
    try:
        rows = [[cell.strip() for cell in row] for row in csv.reader(lines, delimiter=delimiter)]
    except csv.Error as error:
        raise InputError(f"is not valid CSV: {error}", path) from None
    entries: list[_Entry] = []
    for number, cells in enumerate(rows, 1):
        if not any(cells) or [cell.lower() for cell in cells[:2]] == _HEADER:
            continue
        if len(cells) < 2 or any(cells[2:]):
            raise InputError("each row needs two cells: variable and value", path, number)
        entries.append((cells[0], cells[1].replace(",", "."), number))
    return entries


def _json_entries(text: str, path: Path, problem: NumericProblem) -> list[_Entry]:
    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"is not valid JSON: {error}", path) from None
    if not isinstance(data, dict) or not isinstance(data.get("x"), list):
        raise InputError('needs a list of values, as in {"x": [1.5, 2]}', path)
    names = data.get("variables", list(problem.names))
    if not isinstance(names, list) or len(names) != len(data["x"]):
        raise InputError("'x' needs one value for each variable", path)
    pairs = [*zip(map(str, names), data["x"], strict=True), (TIME, data.get(TIME, 0))]
    return [(name, value, None) for name, value in pairs]


def _checked(problem: NumericProblem, name: str, value: Any) -> float:
    try:
        number = float(str(value))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"the value of '{name}' must be a number, not '{value}'")
    if name == TIME:
        if not (number.is_integer() and 0 <= number < MAX_ENVIRONMENTS):
            raise InputError(f"'{TIME}' must be a whole number from 0 to {MAX_ENVIRONMENTS - 1}, not {value}")
        return number
    if name not in problem.names:
        raise InputError(f"the problem has no variable '{name}'")
    variable = problem.variables[problem.names.index(name)]
    if variable.nearest(number) != number:
        kind = "a whole number " * variable.integer
        raise InputError(f"'{name}' must be {kind}from {variable.lower:g} to {variable.upper:g}, not {value}")
    return variable.nearest(number)
