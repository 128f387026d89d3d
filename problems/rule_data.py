"""Rules as plain values, the way rules files and projects hold them. `Rule.settings()` drives it all."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from datetime import date, time
from difflib import get_close_matches
from typing import Any

from problems.errors import InputError
from problems.hierarchy import Rule, Setting
from problems.phrases import listed

GREATEST_INTEGER = 10**9
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_LISTS = ("exams", "students", "rooms", "examiners", "invigilators", "periods", "dates", "weekdays")
_COMMON = (
    Setting("name", "text", "Name", "", 0),
    Setting("weight", "number", "Weight", 1, 0),
    Setting("enabled", "flag", "Switched on", True, 0),
)


def rule_to_data(rule: Rule) -> dict[str, Any]:
    """The type, and each value that is not its default."""
    data: dict[str, Any] = {"type": rule.type}
    for declared in (*_COMMON, *rule.settings()):
        value = getattr(rule, declared.key)
        # Numbers are always written, so that a saved rule keeps its meaning if a default changes.
        if value != declared.default or (declared.kind in ("integer", "number") and declared not in _COMMON):
            write = _WRITERS.get(declared.kind, _plain)
            data[declared.key] = list(map(write, value)) if declared.kind in _LISTS else write(value)
    return data


def rule_from_data(data: Any, rule_types: Mapping[str, type[Rule]]) -> Rule:
    if not isinstance(data, dict) or not isinstance(data.get("type"), str):
        raise InputError(f'a rule needs a type, such as {{ type = "{next(iter(rule_types))}" }}')
    name = data["type"].strip()
    if name not in rule_types:
        raise InputError(f"there is no rule type '{name}'{hint(name, rule_types)}")
    settings = {declared.key: declared for declared in (*_COMMON, *rule_types[name].settings())}
    values = {}
    for key, value in data.items():
        if key in settings:
            values[key] = _read(settings[key], value)
        elif key != "type":
            raise InputError(f"'{name}' has no key '{key}'{hint(key, settings)}")
    return rule_types[name](**values)


def near_miss(word: str, known: Iterable[str]) -> str:
    """Such as "; did you mean 'no-clash'?", or nothing."""
    plain = {_bare(name): name for name in known}
    close = get_close_matches(_bare(word), plain, n=1, cutoff=0.7)
    return f"; did you mean '{plain[close[0]]}'?" if close else ""


def hint(word: str, known: Iterable[str]) -> str:
    """The near miss, or else all the choices."""
    return near_miss(word, known) or f"; the choices are {listed(known, most=40)}"


def _bare(word: str) -> str:
    return re.sub(r"[\W_]", "", word).casefold().lstrip("0")


def _read(declared: Setting, value: Any) -> Any:
    read, expected = _READERS.get(declared.kind, (_id, "text in quotes"))
    found = []
    for item in value if declared.kind in _LISTS and isinstance(value, list) else [value]:
        try:
            found.append(read(item))
        except (ValueError, OverflowError):
            shown = (
                str(item).lower() if isinstance(item, bool) else f"'{item}'" if item == str(item) else item
            )
            raise InputError(f"'{declared.key}' takes {expected}, not {shown}") from None
    return tuple(found) if declared.kind in _LISTS else found[0]


def _typed(value: Any, *types: type) -> Any:
    if type(value) not in types:  # not isinstance: true is no number, and a date with a time is no date
        raise ValueError(value)
    return value


def _id(value: Any) -> str:
    return str(_typed(value, str, int))


def _number(value: Any) -> float:
    if not math.isfinite(_typed(value, int, float)):
        raise ValueError(value)
    return value


def _integer(value: Any) -> int:
    if _number(value) != int(value) or abs(value) > GREATEST_INTEGER:
        raise ValueError(value)
    return int(value)


def _period(value: Any) -> int:
    if _integer(value) < 1:
        raise ValueError(value)
    return int(value) - 1


def _date(value: Any) -> date:
    return date.fromisoformat(str(_typed(value, str, date)).strip())


def _time(value: Any) -> time:
    found = time.fromisoformat(re.sub(r"^(\d:)", r"0\1", str(_typed(value, str, time)).strip()))
    return found.replace(tzinfo=None)


def _weekday(value: Any) -> int:
    word = _typed(value, str).strip().capitalize()
    (day,) = (number for number, name in enumerate(_WEEKDAYS) if name.startswith(word))
    return day


def _plain(value: Any) -> Any:
    return value.item() if hasattr(value, "item") else value  # numpy's numbers are not JSON's


_READERS: dict[str, tuple[Callable[[Any], Any], str]] = {
    "periods": (_period, "period numbers, which count from 1"),
    "dates": (_date, "dates such as 2027-01-11"),
    "weekdays": (_weekday, 'names of days such as "Monday"'),
    "time": (_time, 'a time such as "13:30"'),
    "integer": (_integer, f"a whole number up to {GREATEST_INTEGER:,}"),
    "number": (_number, "a number"),
    "flag": (lambda value: _typed(value, bool), "true or false"),
}
_WRITERS: dict[str, Callable[[Any], Any]] = {
    "periods": lambda period: int(period) + 1,
    "dates": date.isoformat,
    "weekdays": _WEEKDAYS.__getitem__,
    "time": lambda value: value.isoformat("seconds" if value.second else "minutes"),
}
