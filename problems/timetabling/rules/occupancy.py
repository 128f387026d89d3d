"""Who is in each room at each start time, worked out plainly for the rules' checks."""

from collections import defaultdict

from problems.timetabling.season import Season, Student
from problems.timetabling.timetable import Timetable

Occupancy = dict[tuple[int, str], dict[str, int]]  # by period and room, each exam's seats


def occupancy(season: Season, timetable: Timetable) -> Occupancy:
    """At the first period of each start time. After its end, an exam holds seats for all who run late."""
    found: Occupancy = defaultdict(dict)
    starts = season.clock.start.tolist()
    openers = [p for p in range(len(starts)) if p == 0 or starts[p] > starts[p - 1]]
    for exam, (period, rooms) in timetable.items():
        minutes = max(1, season.exam(exam).span or season.periods[period].length)
        for moment in (
            (p for p in openers if starts[p] >= starts[period]) if season.clock.may_overlap else [period]
        ):
            ended = starts[moment] >= starts[period] + minutes
            late = len(still_writing(season, exam, period, moment)) if ended else 0
            if ended and not late:
                break
            for room, seats in rooms:
                if not season.rooms[season.room_index[room]].virtual:
                    found[moment, room][exam] = min(seats, late) if ended else seats
    return found


def still_writing(season: Season, exam: str, period: int, later: int) -> list[Student]:
    """Those who go on, after the others have finished, into the later period."""
    minutes = season.exam(exam).span or season.periods[period].length
    apart = int(season.clock.start[later] - season.clock.start[period])
    slow = season.remember("slow sitters", lambda: _slow_sitters(season)).get(exam, ())
    return [student for student in slow if max(1, minutes) <= apart < student.time_for(minutes)]


def _slow_sitters(season: Season) -> dict[str, list[Student]]:
    found = defaultdict(list)
    for student in season.arranged.values():
        for exam in season.exams_sat(student) if any(student.allowance) else ():
            found[exam].append(student)
    return dict(found)
