"""Divides each exam's students among its rooms: by what they need, and then in order of surname or id."""

from collections import defaultdict

import numpy as np

from problems.timetabling.arrangements import ORDINARY, Requirement, choosiness, groups, requirement_of
from problems.timetabling.seating.earlier import Earlier
from problems.timetabling.seating.seats import Seats
from problems.timetabling.transport import share_out


def allocate_rooms(seats: Seats, earlier: Earlier) -> None:
    season, parts = seats.season, seats.layout.parts
    rows = np.flatnonzero(seats.sat & (seats.shift == 0))
    rows = rows[np.lexsort((seats.rank[seats.student[rows]], seats.exam[rows]))]
    exams = np.arange(len(season.exams) + 1)
    row_starts, part_starts = (
        np.searchsorted(column, exams).tolist() for column in (seats.exam[rows], parts.exam)
    )
    special = groups(season)
    for exam in np.unique(parts.exam).tolist():
        own, its = (
            rows[row_starts[exam] : row_starts[exam + 1]],
            slice(part_starts[exam], part_starts[exam + 1]),
        )
        if its.stop - its.start == 1 and parts.seats[its.start] >= len(own):
            seats.room[own] = parts.room[its.start]
        else:
            _divide(
                seats,
                earlier,
                _by_requirement(seats, own) if exam in special else {ORDINARY: own.tolist()},
                its,
            )


def _by_requirement(seats: Seats, rows: np.ndarray) -> dict[Requirement, list[int]]:
    season, found = seats.season, defaultdict(list)
    for row, student, exam in zip(
        rows.tolist(), seats.student[rows].tolist(), seats.exam[rows].tolist(), strict=True
    ):
        found[requirement_of(season, season.students[student], season.exams[exam])].append(row)
    return {need: found[need] for need in sorted(found, key=choosiness)}


def _divide(seats: Seats, earlier: Earlier, members: dict[Requirement, list[int]], parts: slice) -> None:
    rooms, free = seats.layout.parts.room[parts].tolist(), seats.layout.parts.seats[parts].tolist()
    crowds = seats.layout.crowds[parts].tolist()
    suits = [
        [need.is_met(seats.season.rooms[r], n) for r, n in zip(rooms, crowds, strict=True)]
        for need in members
    ]
    place = {room: part for part, room in enumerate(rooms)}
    waiting: list[list[int]] = []
    for rows in members.values():
        waiting.append([])
        for row, room, pinned in zip(
            rows, earlier.room[rows].tolist(), earlier.pinned[rows].tolist(), strict=True
        ):
            if pinned and room in place and free[place[room]]:
                seats.room[row] = room
                free[place[room]] -= 1
            else:
                waiting[-1].append(row)
    # Whoever had one of these rooms, and is still suited by it, stays unless the flow needs their seat.
    before = [[place.get(room, -1) for room in earlier.room[rows].tolist()] for rows in waiting]
    left, start = list(free), []
    for had, fits in zip(before, suits, strict=True):
        start.append([min(had.count(part), left[part]) * fits[part] for part in range(len(rooms))])
        left = [spare - kept for spare, kept in zip(left, start[-1], strict=True)]
    shares = share_out(list(map(len, waiting)), free, suits, start)
    spare = [total - sum(share[part] for share in shares) for part, total in enumerate(free)]
    for rows, had, share in zip(waiting, before, shares, strict=True):
        for part in range(len(rooms)):  # better a room that does not suit than none
            extra = min(spare[part], len(rows) - sum(share))
            share[part], spare[part] = share[part] + extra, spare[part] - extra
        _hand_out(seats, rows, had, share, rooms)


def _hand_out(seats: Seats, rows: list[int], had: list[int], share: list[int], rooms: list[int]) -> None:
    """Those who stay first, then the others in order, room by room."""
    chosen, others = {}, []
    for row, part in zip(rows, had, strict=True):
        if part >= 0 and share[part]:
            share[part] -= 1
            chosen[row] = rooms[part]
        else:
            others.append(row)
    chosen.update(
        zip(
            others,
            (room for room, count in zip(rooms, share, strict=True) for _ in range(count)),
            strict=False,
        )
    )
    seats.room[list(chosen)] = list(chosen.values())
