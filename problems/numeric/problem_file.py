"""Numeric problems as .toml files. Projects hold the same keys, without the levels."""

import tomllib
from importlib import resources
from pathlib import Path
from typing import Any, cast

import tomli_w

from problems.atomic import write_text
from problems.errors import InputError
from problems.hierarchy import Hierarchy
from problems.numeric.constraint import Constraint
from problems.numeric.problem import NumericProblem, Variable
from problems.project import Scenario
from problems.rule_data import hint
from problems.rules_file import HierarchyError, hierarchy_from_data, hierarchy_to_data
from problems.sheets.text import read_text

RULE_TYPES = {Constraint.type: Constraint}
_OBJECTIVES = {"minimise": False, "minimize": False, "maximise": True, "maximize": True}
_KEYS = ("name", *_OBJECTIVES, "tolerance", "variables", "definitions", "time", "level")
_TIME_KEYS = {"environments": "environments", "evaluations": "evaluations_per_environment"}
_BUILT_INS = resources.files("resources") / "problems"


def read_problem(path: Path | str) -> Scenario:
    return _parse(read_text(Path(path)), path)


def write_problem(path: Path | str, scenario: Scenario) -> None:
    data = problem_to_data(scenario.problem) | {"level": hierarchy_to_data(scenario.hierarchy)}
    write_text(path, tomli_w.dumps(data))


def built_in_names() -> list[str]:
    return sorted(
        file.name.removesuffix(".toml") for file in _BUILT_INS.iterdir() if file.name.endswith(".toml")
    )


def built_in(name: str) -> Scenario | None:
    name = name.strip().lower()
    if name not in built_in_names():
        return None
    return _parse((_BUILT_INS / f"{name}.toml").read_text(encoding="utf-8"), name)


def problem_to_data(problem: NumericProblem) -> dict[str, Any]:
    objective = (
        {"maximise" if problem.maximise else "minimise": problem.objective} if problem.objective else {}
    )
    return {
        "name": problem.name,
        **objective,
        "tolerance": problem.tolerance,
        "variables": {
            v.name: {"min": v.lower, "max": v.upper, "integer": v.integer} for v in problem.variables
        },
        "definitions": dict(problem.definitions),
        "time": {key: getattr(problem, field) for key, field in _TIME_KEYS.items()},
    }


def problem_from_data(data: dict[str, Any]) -> NumericProblem:
    _check_keys(data, _KEYS, "a numeric problem")
    if not data.get("variables"):
        raise InputError("a numeric problem needs a [variables] table, with lines such as x = [0, 10]")
    variables = _typed(data["variables"], "variables", "a table", dict)
    definitions = _typed(data.get("definitions", {}), "definitions", "a table", dict)
    return NumericProblem(
        name=_typed(data.get("name", ""), "name", "text in quotes", str),
        variables=tuple(_variable(name, bounds) for name, bounds in variables.items()),
        definitions=tuple((name, _formula(text, name)) for name, text in definitions.items()),
        tolerance=_typed(
            data.get("tolerance", NumericProblem.tolerance), "tolerance", "a number", int, float
        ),
        **_objective(data),
        **_time(_typed(data.get("time", {}), "time", "a table", dict)),
    )


def _parse(text: str, file: Path | str) -> Scenario:
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"is not valid TOML: {error}", file) from None
    try:
        problem = problem_from_data(data)
        return Scenario(problem, _hierarchy(data.get("level", []), problem))
    except HierarchyError as error:
        level, position = error.place
        rule = "" if position is None else f", rule {position + 1}"
        raise InputError(error.cause, f"{file}, level {level + 1}{rule}") from None
    except InputError as error:
        raise InputError(error.cause, file) from None


def _hierarchy(levels: Any, problem: NumericProblem) -> Hierarchy:
    for level in _typed(levels, "level", "tables that each start with [[level]]", list):
        if isinstance(level, dict) and isinstance(level.get("rules"), list):
            level["rules"] = [_spelled_out(rule) for rule in level["rules"]]
    return hierarchy_from_data(
        levels, RULE_TYPES, lambda rule: cast(Constraint, rule).check_names(problem) if rule.enabled else None
    )


def _spelled_out(rule: Any) -> Any:
    """A problem file may give the formula alone, or leave out the type."""
    rule = {"formula": rule} if isinstance(rule, str) else rule
    return {"type": Constraint.type} | rule if isinstance(rule, dict) else rule


def _variable(name: str, bounds: Any) -> Variable:
    if isinstance(bounds, list) and len(bounds) == 2:
        bounds = {"min": bounds[0], "max": bounds[1]}
    if isinstance(bounds, dict):
        _check_keys(bounds, ("min", "max", "integer"), f"the variable '{name}'")
    if not isinstance(bounds, dict) or not {"min", "max"} <= set(bounds):
        example = f"{name} = [0, 10] or {name} = {{ min = 0, max = 10, integer = true }}"
        raise InputError(f"the variable '{name}' needs two bounds, as in {example}")
    lower, upper = (_typed(bounds[key], name, "numbers as its bounds", int, float) for key in ("min", "max"))
    return Variable(
        name, lower, upper, _typed(bounds.get("integer", False), "integer", "true or false", bool)
    )


def _objective(data: dict[str, Any]) -> dict[str, Any]:
    given = [key for key in _OBJECTIVES if key in data]
    if len(given) > 1:
        raise InputError(f"give one objective, not both '{given[0]}' and '{given[1]}'")
    return (
        {"objective": _formula(data[given[0]], given[0]), "maximise": _OBJECTIVES[given[0]]} if given else {}
    )


def _time(table: dict[str, Any]) -> dict[str, Any]:
    _check_keys(table, tuple(_TIME_KEYS), "[time]")
    return {_TIME_KEYS[key]: _typed(value, key, "a whole number", int) for key, value in table.items()}


def _formula(value: Any, key: str) -> str:
    return str(_typed(value, key, "a formula in quotes", str, int, float))


def _typed(value: Any, key: str, expected: str, *types: type) -> Any:
    if type(value) not in types:
        raise InputError(f"'{key}' takes {expected}, not {value!r:.40}")
    return value


def _check_keys(table: dict[str, Any], known: tuple[str, ...], owner: str) -> None:
    for key in table:
        if key not in known:
            raise InputError(f"{owner} has no key '{key}'{hint(key, known)}")
