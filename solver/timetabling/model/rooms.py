"""Rooms and their terms as arrays."""

import math

import numpy as np

from problems.timetabling.arrangements import groups
from problems.timetabling.layout import Layout
from problems.timetabling.room_terms import Exclusive, MixedDurations, Overflow, RoomTable, Splits
from problems.timetabling.season import Season
from solver.ranking import Ranked, of_kind
from solver.timetabling.kernels.arrays import RoomArrays
from solver.timetabling.model.extra import compile_extra, is_extended
from solver.timetabling.model.tables import table_rows

_SPARE_PARTS = 4  # rooms that others have part filled make an exam need more of them


def _max_parts(season: Season, capacity: np.ndarray) -> np.ndarray:
    """As many rooms as an exam would need if it got the smallest, unless it has a limit of its own."""
    needed = np.searchsorted(np.cumsum(np.sort(capacity)), season.demand) + 1 + _SPARE_PARTS
    for exam, wanted in groups(season).items():
        needed[exam] += sum(math.ceil(size / (need.most_in_room or size)) for need, size in wanted.items())
    in_person = np.array([not exam.roomless for exam in season.exams], bool)
    return np.minimum(np.minimum(needed, season.most_rooms), len(capacity)) * in_person


def _by_exam_and_level(entries: list[Ranked], exams: int, levels: int) -> np.ndarray:
    table = np.zeros((exams, levels))
    for term, level, weight in entries:
        table[term.exams, level] += weight
    return table


def compile_rooms(
    season: Season, ranked: list[Ranked], levels: int, walls: int, baseline: Layout
) -> RoomArrays:
    exams = len(season.exams)
    capacity = np.array([min(room.seats, 2**30) for room in season.rooms], np.int64)
    durations, duration = np.unique(season.durations, return_inverse=True)
    last_moment = np.array([season.clock.moments(minutes)[1] for minutes in durations.tolist() or [0]])
    row, cost = table_rows(of_kind(ranked, RoomTable), exams, levels, len(capacity))
    overflow = np.zeros(levels)
    for _, level, weight in of_kind(ranked, Overflow):
        overflow[level] += weight
    mixed = of_kind(ranked, MixedDurations)
    mixed_exams = np.zeros((len(mixed), exams), bool)
    for number, entry in enumerate(mixed):
        mixed_exams[number, entry.term.exams] = True
    exclusive = _by_exam_and_level(of_kind(ranked, Exclusive), exams, levels)
    max_parts = _max_parts(season, capacity)
    part = baseline.part_numbers
    baseline_rooms = np.full(
        (exams, max(max_parts.max(initial=bool(len(capacity))), part.max(initial=-1) + 1)), -1
    )
    baseline_rooms[baseline.parts.exam, part] = baseline.parts.room
    extra = compile_extra(season, ranked, levels)
    return RoomArrays(
        count=len(capacity),
        capacity=capacity,
        closed=season.closed,
        supply=~season.closed @ capacity
        if overflow[:walls].any() and not season.virtual.any()
        else np.full(len(season.periods), 2**60),
        size=season.demand,
        max_parts=max_parts,
        duration=duration,
        first_moment=season.clock.moments(0)[0],
        last_moment=last_moment,
        latest_moment=np.vstack((last_moment, extra.late_moment)).max(axis=0),
        row=row,
        cost=cost,
        overflow=overflow,
        splits=_by_exam_and_level(of_kind(ranked, Splits), exams, levels),
        exclusive=exclusive,
        any_exclusive=exclusive.any(),
        mixed_exams=mixed_exams,
        mixed_level=[entry.level for entry in mixed],
        mixed_weight=[entry.weight for entry in mixed],
        baseline_rooms=baseline_rooms,
        extended=is_extended(season, ranked),
        extra=extra,
    )
