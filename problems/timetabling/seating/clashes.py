"""Resolves a student's clash: one exam with its class, and the other straight after or before it."""

import numpy as np

from problems.timetabling.arrangements import requirement_of, site_for
from problems.timetabling.clock import MINUTES_A_DAY
from problems.timetabling.seating.earlier import Earlier
from problems.timetabling.seating.seats import NO_ROOM, Resolution, Seats

BREAK_MINUTES = 15
_EARLIEST, _LATEST = 7 * 60, 22 * 60  # of the day, for a sitting that has a choice


def shift_clashes(seats: Seats) -> None:
    since, until = seats.spans()
    rows = np.flatnonzero(seats.sat)
    rows = rows[np.lexsort((since[rows], seats.student[rows]))]
    offset = seats.student[rows].astype(np.int64) * 2**40
    overlaps = (since[rows] + offset)[1:] < np.maximum.accumulate(until[rows] + offset)[:-1]
    students = seats.student[rows]
    for student in np.unique(students[1:][overlaps]).tolist():
        own = rows[np.searchsorted(students, student) : np.searchsorted(students, student, "right")]
        _shift(seats, {row: (int(since[row]), int(until[row])) for row in own.tolist()})


def _shift(seats: Seats, spans: dict[int, tuple[int, int]]) -> None:
    """The larger exam keeps its time."""
    season, fixed, clashing = seats.season, dict[int, tuple[int, int]](), []
    for row in sorted(spans, key=lambda row: (-season.sizes[seats.exam[row]], row)):
        if (other := _overlap(fixed, *spans[row])) is None:
            fixed[row] = spans[row]
        else:
            clashing.append((row, other))
    for row, other in clashing:
        start, length = spans[row][0], spans[row][1] - spans[row][0]
        after = before = fixed[other][0]
        while (next_ := _overlap(fixed, after, after + length)) is not None:
            after = fixed[next_][1] + BREAK_MINUTES
        while (last := _overlap(fixed, before, before + length)) is not None:
            before = fixed[last][0] - BREAK_MINUTES - length
        midnight = start - int(season.clock.start[seats.period[row]]) % MINUTES_A_DAY
        suits_before = season.dated and before >= midnight + _EARLIEST
        straight_after = after == fixed[other][1] + BREAK_MINUTES and after + length <= midnight + _LATEST
        begins = before if suits_before and not straight_after else after
        fixed[row], seats.shift[row] = (begins, begins + length), begins - start
        exam, kept = (season.exams[seats.exam[each]].id for each in (row, other))
        seats.resolutions.append(
            Resolution(season.students[seats.student[row]].id, exam, kept, begins == before)
        )


def _overlap(spans: dict[int, tuple[int, int]], since: int, until: int) -> int | None:
    return next((row for row, (start, end) in spans.items() if start < until and since < end), None)


def find_rooms(seats: Seats, earlier: Earlier) -> None:
    """For the separate sittings: the room that they had, or the exam's own, or the smallest that is empty."""
    season, (since, until) = seats.season, seats.spans()
    caps = np.array([student.most_in_room or 10**9 for student in season.students], np.int64)
    kin: dict[int, list[int]] = {}
    for part, whole in season.parts_and_wholes:
        kin.setdefault(part, []).append(whole)
        kin.setdefault(whole, []).append(part)
    closing = seats.opening + np.maximum(season.clock.length, 1)
    for row in np.flatnonzero(seats.shift).tolist() if season.rooms else ():
        student, exam = season.students[seats.student[row]], season.exams[seats.exam[row]]
        if exam.roomless:
            continue
        there = np.flatnonzero((since < until[row]) & (since[row] < until) & (seats.room != NO_ROOM))
        people = np.bincount(seats.room[there], minlength=len(season.rooms))
        limit = np.array([room.seats for room in season.rooms], np.int64)
        np.minimum.at(limit, seats.room[there], caps[seats.student[there]])
        closed = season.closed[(seats.opening < until[row]) & (since[row] < closing)].any(axis=0)
        own = {season.room_index[part.room] for part in seats.timetable[exam.id].rooms}
        need, sites = requirement_of(season, student, exam), {season.rooms[room].site for room in own}
        site = site_for(season, student, exam)
        usable = [
            (
                not need.is_met(room, people[index] + 1) or not set(exam.needs) <= set(room.features),
                room.site != site and room.site not in sites,
                index != earlier.room[row],
                people[index] > 0,
                index not in own,
                room.seats,
                index,
            )
            for index, room in enumerate(season.rooms)
            if people[index] < limit[index] and not closed[index] and not people[kin.get(index, [])].any()
            if not room.virtual or index in own
        ]
        seats.room[row] = min(usable)[-1] if usable else NO_ROOM
