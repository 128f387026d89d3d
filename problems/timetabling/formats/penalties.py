"""Penalties on periods and rooms, as one weighted rule for each size of penalty."""

from collections import defaultdict
from collections.abc import Mapping
from typing import TypeVar

from problems.hierarchy import Rule
from problems.timetabling.rules import NotIn, NotRooms

T = TypeVar("T")


def period_penalties(penalties: Mapping[int, float], exams: tuple[str, ...] = ()) -> list[Rule]:
    return [NotIn(exams=exams, periods=periods, weight=weight) for weight, periods in _by_size(penalties)]


def room_penalties(penalties: Mapping[str, float], exams: tuple[str, ...] = ()) -> list[Rule]:
    return [NotRooms(exams=exams, rooms=rooms, weight=weight) for weight, rooms in _by_size(penalties)]


def _by_size(penalties: Mapping[T, float]) -> list[tuple[float, tuple[T, ...]]]:
    found = defaultdict(list)
    for item, penalty in penalties.items():
        if penalty > 0:
            found[penalty].append(item)
    return [(penalty, tuple(found[penalty])) for penalty in sorted(found, reverse=True)]
