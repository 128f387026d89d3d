"""A whole hierarchy as a TOML file, top level first."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import tomli_w

from problems.atomic import write_text
from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level, Rule
from problems.phrases import listed
from problems.rule_data import hint, near_miss, rule_from_data, rule_to_data
from problems.sheets.text import read_text
from problems.subjects import subject_for

# Texts and comments come first, so that nothing inside them is taken for a level or a rule.
_LANDMARKS = re.compile(
    r"""  "{3}.*?"{3} | '{3}.*?'{3} | "(?:\\.|[^"\\])*" | '[^']*' | \#[^\n]*
        | (?P<level> \[\[ \s* level \s* \]\] )
        | (?P<rule> \{ | \[\[ \s* level\.rules \s* \]\] )""",
    re.VERBOSE | re.DOTALL,
)
_TYPOGRAPHY = str.maketrans("\xa0“”", ' ""')  # what mail and word processors make of spaces and quotes


class HierarchyError(InputError):
    """A fault in a level, or in one of its rules. Both count from 0."""

    def __init__(self, cause: str, level: int, position: int | None = None) -> None:
        super().__init__(cause)
        self.place = level, position


def read_rules(path: Path | str, problem: object) -> Hierarchy:
    """The hierarchy in a rules file. Rules that are switched on may name only what the problem has."""
    text = read_text(Path(path))
    data = _parse(text, path)
    if stray := [key for key in data if key != "level"]:
        raise InputError(f"'{stray[0]}' is unknown: each level starts with [[level]]", path)
    if not data.get("level") or not isinstance(data["level"], list):
        raise InputError("has no levels: each starts with [[level]]", path)
    try:
        rule_types = subject_for(problem).RULE_TYPES
        return hierarchy_from_data(data["level"], rule_types, lambda rule: _check_names(rule, problem))
    except HierarchyError as error:
        raise InputError(error.cause, f"{path}, {_describe_place(text, *error.place)}") from None


def write_rules(path: Path | str, hierarchy: Hierarchy) -> None:
    """Write the hierarchy as a rules file, in TOML."""
    blocks = []
    for level in hierarchy_to_data(hierarchy):
        rules = [f"  {{ {', '.join(_entries(rule))} }}," for rule in level["rules"]]
        blocks.append("\n".join(["[[level]]", *["hard = true"] * level["hard"], "rules = [", *rules, "]\n"]))
    write_text(path, "\n".join(blocks))


def hierarchy_to_data(hierarchy: Hierarchy) -> list[dict[str, Any]]:
    return [{"hard": level.hard, "rules": list(map(rule_to_data, level.rules))} for level in hierarchy.levels]


def hierarchy_from_data(
    levels: list[Any], rule_types: Mapping[str, type[Rule]], check: Callable[[Rule], None] | None = None
) -> Hierarchy:
    found: list[Level] = []
    for number, level in enumerate(levels):
        with _at(number):
            _check_level(level, below_soft=bool(found) and not found[-1].hard)
        rules = []
        for position, data in enumerate(level.get("rules", [])):
            with _at(number, position):
                rules.append(rule_from_data(data, rule_types))
                if check:
                    check(rules[-1])
        found.append(Level(tuple(rules), level.get("hard", False)))
    return Hierarchy(tuple(found))


def _parse(text: str, path: Path | str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        with suppress(ValueError, RecursionError):
            return tomllib.loads(text.translate(_TYPOGRAPHY))
        raise InputError(f"is not valid TOML: {error}", path) from None


@contextmanager
def _at(level: int, position: int | None = None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise HierarchyError(error.cause, level, position) from None


def _check_level(level: Any, below_soft: bool) -> None:
    if not isinstance(level, dict) or not isinstance(level.get("rules", []), list):
        raise InputError("a level needs a list of rules: rules = [ ... ]")
    if stray := [key for key in level if key not in ("hard", "rules")]:
        raise InputError(f"a level has no key '{stray[0]}'{hint(stray[0], ('hard', 'rules'))}")
    if not isinstance(level.get("hard", False), bool):
        raise InputError(f"'hard' takes true or false without quotes, not '{level['hard']}'")
    if level.get("hard") and below_soft:
        raise InputError("hard levels must stand above all soft levels")


def _check_names(rule: Rule, problem: Any) -> None:
    missing = getattr(rule, "missing", None)
    if rule.enabled and missing and (absent := missing(problem)):
        raise InputError(
            f"'{rule.type}' needs {listed(absent)}, which the data lacks{_advice(absent[0], problem)}"
        )


def _advice(absent: str, problem: Any) -> str:
    """`absent` reads like "exam 'X'" or "period 40", and the problem lists such things under the plural."""
    noun, _, name = absent.partition(" ")
    known = getattr(problem, f"{noun}s", ())
    if noun == "period":
        return f"; periods run from 1 to {len(known)}"
    return near_miss(name[1:-1], (str(getattr(item, "id", item)) for item in known))


def _describe_place(text: str, level: int, position: int | None) -> str:
    """The line where it can be found, since the TOML parser keeps none."""
    levels: list[list[int]] = []  # the offset of each level's heading, then of each of its rules
    for found in _LANDMARKS.finditer(text):
        if found["level"]:
            levels.append([found.start()])
        elif found["rule"] and levels:
            levels[-1].append(found.start())
    index = 0 if position is None else position + 1
    if level < len(levels) and index < len(levels[level]):
        return "line " + str(text.count("\n", 0, levels[level][index]) + 1)
    return f"level {level + 1}" + (f", rule {index}" if index else "")


def _entries(rule: dict[str, Any]) -> Iterator[str]:
    for key, value in rule.items():
        yield (
            f"{key} = [{', '.join(map(_toml, value))}]"
            if isinstance(value, list)
            else f"{key} = {_toml(value)}"
        )


def _toml(value: Any) -> str:
    """tomli-w spreads lists over many lines; by the value, it lets each rule keep to one."""
    return tomli_w.dumps({"v": value}).removeprefix("v = ").rstrip("\n")
