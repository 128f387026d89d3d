"""How many periods a season needs, by plain counting, while its calendar is still easy to change."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from problems.phrases import counted, listed
from problems.timetabling.conflict_graph import student_graph
from problems.timetabling.importing.plan import Plan
from problems.timetabling.season import MAX_PERIODS, Season

_FEWEST_OFFERED = 10
_ROOM_TO_SPARE = 1.4


def ample_periods(season: Season) -> int:
    """Enough to avoid clashes and seat everyone, with some to spare for spreading the exams."""
    needed = max(_periods_to_seat(season), _periods_without_clash(season))
    return min(MAX_PERIODS // 2, max(_FEWEST_OFFERED, math.ceil(needed * _ROOM_TO_SPARE)))


def shortfalls(season: Season) -> Iterator[str]:
    """What no timetable can meet."""
    periods, seats = len(season.periods), sum(room.seats for room in season.rooms)
    busiest = max(season.students, key=lambda student: len(student.exams), default=None)
    if busiest and len(busiest.exams) > periods:
        yield f"Student {busiest.id} takes {len(busiest.exams)} exams, in {counted(periods, 'period')}."
    large = [exam.id for exam, size in zip(season.exams, season.demand, strict=True) if size > seats]
    if season.rooms and large:
        yield f"All rooms together have {counted(seats, 'seat')}, too few for {listed(large)}."
    if (needed := _periods_to_seat(season)) > periods:
        yield f"To seat everyone takes at least {needed:,} periods, not {periods:,}."
    lengths = season.clock.length
    if lengths.all() and (long := [exam.id for exam in season.exams if exam.duration > lengths.max()]):
        yield f"The longest period has {lengths.max()} minutes, too few for {listed(long)}."


def _periods_to_seat(season: Season) -> int:
    seats = sum(room.seats for room in season.rooms)
    return math.ceil(season.demand.sum() / seats) if seats else 0


def _periods_without_clash(season: Season) -> int:
    """As many as it takes to give each exam, the most entangled first, the first period that is free."""
    graph = student_graph(season)
    exams, others = np.r_[graph.first, graph.second], np.r_[graph.second, graph.first]
    degrees = np.bincount(exams, minlength=len(season.exams))
    neighbours = np.split(others[np.argsort(exams)], np.cumsum(degrees))
    period = np.zeros(len(season.exams), np.int64)  # from 1
    for exam in np.argsort(-degrees):
        period[exam] = 1 + np.argmin(np.bincount(period[neighbours[exam]], minlength=period.max() + 2)[1:])
    return int(period.max(initial=0))


def without_dates(plan: Plan) -> Plan:
    """For reading a sheet before there is a calendar."""
    return replace(plan, columns={key: c for key, c in plan.columns.items() if key not in ("closed", "away")})
