"""Exams, periods, rooms and students in a planner's words."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from problems.hierarchy import Rule
from problems.phrases import counted, listed
from problems.timetabling.rules.students import StudentRule
from problems.timetabling.season import Season
from solver.timetabling.conflicts.model.bits import members, set_of, to_flags

_MOST_EXAMS_TO_TIE = 60


def exam_ids(season: Season, exams: int) -> tuple[str, ...]:
    return tuple(season.exams[exam].id for exam in members(exams))


def exam_names(season: Season, exams: int) -> str:
    return listed(exam_ids(season, exams), most=6)


def period_names(season: Season, periods: int, joint: str = "and") -> str:
    return listed(map(season.period_name, members(periods)), joint)


def room_names(season: Season, rooms: int) -> str:
    ids = [season.rooms[room].id for room in members(rooms)]
    noun = "" if not all(map(str.isdigit, ids)) else "room " if len(ids) == 1 else "rooms "
    return noun + listed(ids)


def time_open(season: Season, periods: int) -> str:
    """Such as "the season's 12 periods" or "the only period open to them (period 3)"."""
    count = periods.bit_count()
    amount = counted(count, "period") if count > 1 else "only period"
    if count == len(season.periods):
        return f"the season's {amount}"
    return f"the {amount} open to them ({period_names(season, periods)})"


def students_behind(season: Season, rules: Sequence[Rule], exams: int) -> tuple[tuple[str, ...], str]:
    """The students who tie the exams together, and a sentence about them."""
    diaries = _diaries(season, rules, exams)
    if not diaries:
        return (), ""
    if everything := diaries.get(exams):
        who = f"Student {everything[0]} sits" if len(everything) == 1 else f"{len(everything):,} students sit"
        return tuple(everything), f"{who} {'both' if exams.bit_count() == 2 else 'all of them'}."
    if len(diaries) == 1:
        [(diary, sitters)] = diaries.items()
        return tuple(sitters), f"{exam_names(season, diary)} share {counted(len(sitters), 'student')}."
    students = tuple(diaries[diary][0] for diary in _tying(list(diaries)))
    return students, f"They are tied together by {counted(len(students), 'student')}."


def _diaries(season: Season, rules: Sequence[Rule], exams: int) -> dict[int, list[str]]:
    """Of the students whom the rules protect, those who sit each choice of two or more of the exams."""
    if exams.bit_count() > _MOST_EXAMS_TO_TIE:
        return {}
    protected = np.zeros(len(season.students), bool)
    for rule in rules:
        if isinstance(rule, StudentRule):
            protected[rule.sitters(season)] = True
    who, what = season.enrolments
    rows = np.flatnonzero(to_flags(exams, len(season.exams))[what] & protected[who])
    rows = rows[np.bincount(who[rows])[who[rows]] > 1]
    taken: dict[int, list[int]] = defaultdict(list)
    for student, exam in zip(who[rows].tolist(), what[rows].tolist(), strict=True):
        taken[student].append(exam)
    diaries = defaultdict(list)
    for student, sat in taken.items():
        diaries[set_of(sat)].append(season.students[student].id)
    return diaries


def _tying(diaries: list[int]) -> list[int]:
    """A few diaries that between them hold every pair of exams that any holds."""
    tied: dict[int, int] = defaultdict(int)
    chosen = []
    for diary in sorted(diaries, key=int.bit_count, reverse=True):
        if any(diary & ~tied[exam] for exam in members(diary)):
            chosen.append(diary)
            for exam in members(diary):
                tied[exam] |= diary
    return chosen
