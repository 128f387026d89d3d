"""Checks a seating from its rows alone, one student at a time. It shares no code with the seater."""

from collections import defaultdict
from datetime import datetime, timedelta
from itertools import combinations


def broken(season, timetable, seats):
    """The students' exams at which something is lacking. It asserts what may never be."""
    rows = list(seats.rows())
    assert sorted((r.student, r.exam) for r in rows) == sorted(
        (s.id, e) for s in season.students for e in s.exams
    )
    students, rooms = {s.id: s for s in season.students}, {room.id: room for room in season.rooms}
    sat = [r for r in rows if r.exam in timetable and r.exam in season.exams_sat(students[r.student])]
    span = {r: _span(season, r) for r in sat}
    by_room, found = defaultdict(list), set()
    for r in sat:
        by_room[r.room].append(r)
    for a, b in combinations(sat, 2):
        if span[a] and span[b] and span[a][0] < span[b][1] and span[b][0] < span[a][1]:
            assert a.student != b.student, f"{a} and {b} are at once"
            assert not a.seat or (a.room, a.seat) != (b.room, b.seat), f"{a} and {b} have one seat"
    for r in sat:
        student, exam, room = students[r.student], season.exam(r.exam), rooms.get(r.room)
        ordinary = exam.duration or max(0, season.periods[r.period].length - exam.delay)
        assert (r.period, r.minutes) == (timetable[r.exam].period, student.time_for(ordinary))
        assert not room or r.separately or r.room in [part.room for part in timetable[r.exam].rooms]
        assert not room or 0 <= r.seat <= room.seats
        fine = r.period not in student.away
        if rooms and not exam.roomless:
            fine &= bool(r.seat or (room and room.virtual))
        if room:
            fine &= {*student.needs, *exam.needs} <= set(room.features) and _is_on_site(
                season, student, exam, room
            )
            others = [span[other] for other in by_room[r.room] if span[other]]
            if student.most_in_room and span[r] and not room.virtual:
                moments = [start for start, _ in others if span[r][0] <= start < span[r][1]]
                fine &= max(sum(a <= m < b for a, b in others) for m in moments) <= student.most_in_room
        found |= set() if fine else {(r.student, r.exam)}
    return found


def _is_on_site(season, student, exam, room):
    sites = {each.site for each in season.rooms} - {""}
    if not sites:
        return True
    own = student.site if len(exam.sites) != 1 and student.site in (exam.sites or sites) else ""
    return room.site in ((own,) if own else exam.sites or (room.site,))


def _span(season, row):
    """From the start of its period. None for a separate sitting with no clock to tell it by."""
    delay = timedelta(minutes=season.exam(row.exam).delay)
    if season.clock.may_overlap:
        start = row.start - delay
    elif row.separately:
        return None
    else:
        start = datetime(2000, 1, 1) + timedelta(days=100 * row.period)
    return start, start + max(delay + timedelta(minutes=row.minutes), timedelta(minutes=1))
