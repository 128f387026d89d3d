"""What the sign on each door of a split exam says, such as 'Surnames A to Kha'."""

from collections import defaultdict
from itertools import pairwise, takewhile

import numpy as np

from problems.timetabling.seating.seats import NO_ROOM, Seats, sort_key

_LEAST_IN_A_RANGE = 2  # a room for one would single that student out


def door_signs(seats: Seats, rows: np.ndarray) -> dict[int, str]:
    """For each room of one exam, whose `rows` these are. A room that no range describes has none."""
    season, by_site = seats.season, defaultdict(list)
    for row in rows[np.argsort(seats.rank[seats.student[rows]])].tolist():
        if seats.room[row] != NO_ROOM and not seats.shift[row]:
            by_site[season.rooms[seats.room[row]].site].append(row)
    return {room: sign for own in by_site.values() for room, sign in _ranges(seats, np.array(own)).items()}


def _ranges(seats: Seats, rows: np.ndarray) -> dict[int, str]:
    students, room = (
        [seats.season.students[index] for index in seats.student[rows].tolist()],
        seats.room[rows],
    )
    plain = np.array([not (student.room_needs or student.most_in_room) for student in students])
    rooms = [
        r for r in np.unique(room).tolist() if np.count_nonzero(plain & (room == r)) >= _LEAST_IN_A_RANGE
    ]
    rooms.sort(key=lambda r: float(np.median(np.flatnonzero(plain & (room == r)))))
    if len(rooms) < 2:
        return {}
    cuts = [0]
    for first, second in pairwise(rooms):  # where the fewest are on the wrong side
        lead = np.cumsum((room == first).astype(int) - (room == second))
        cuts.append(min(len(rows) - 1, cuts[-1] + 1 + int(lead[cuts[-1] :].argmax())))
    named = seats.order == "surname" and all(student.name for student in students)
    if not named and any(student.name for student in students) and seats.order == "surname":
        return {}
    keys = [sort_key(student, seats.order)[0].title() if named else student.id for student in students]
    signs = {}
    for r, (start, end) in zip(rooms, pairwise([*cuts, len(rows)]), strict=True):
        if end > start:
            low, high = (
                (_initials(keys, start, start - 1), _initials(keys, end - 1, end))
                if named
                else (keys[start], keys[end - 1])
            )
            elsewhere = np.count_nonzero(room[start:end] != r)
            shared = named and any(0 < cut < len(keys) and keys[cut - 1] == keys[cut] for cut in (start, end))
            doubt = "; some are in other rooms, so check the list" if elsewhere or shared else ""
            signs[r] = f"{'Surnames' if named else 'Ids'} {low} to {high}{doubt}"
    return signs


def _initials(surnames: list[str], own: int, other: int) -> str:
    """No more of a surname than tells it from the one across the divide."""
    if not 0 <= other < len(surnames):
        return surnames[own][:1]
    pairs = zip(surnames[own], surnames[other], strict=False)
    return surnames[own][: 1 + len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))]
