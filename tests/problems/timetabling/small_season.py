"""Seasons small enough to work out by hand."""

from datetime import datetime

from problems.hierarchy import Hierarchy, Level
from problems.timetabling.season import Exam, Period, Season, Student
from problems.timetabling.timetable import Placement, Seating, Timetable


def at(day, hour, length=180, minute=0):
    """A period in January 2027, whose 11th is a Monday."""
    return Period(datetime(2027, 1, day, hour, minute), length)


def mornings_and_afternoons(*days):
    return tuple(at(day, hour) for day in days for hour in (9, 14))


def takers(count, *exams, **fields):
    return [Student(f"{'+'.join(exams)}/{number}", exams, **fields) for number in range(count)]


def season_of(students, periods, exams=(), rooms=()):
    """Exams that only the students name are added with no details."""
    known = {exam.id: exam for exam in exams}
    ids = sorted({*known, *(exam for student in students for exam in student.exams)})
    return Season(tuple(known.get(exam, Exam(exam)) for exam in ids), tuple(students), periods, rooms)


def table(**places):
    """`A=0` is a period alone, and `A=(0, {"Hall": 5})` a period with seats in rooms."""
    return Timetable(
        (exam, Placement(place) if isinstance(place, int) else _seated(*place))
        for exam, place in places.items()
    )


def _seated(period, rooms):
    return Placement(period, tuple(Seating(*part) for part in rooms.items()))


def ranked(hard, *soft):
    return Hierarchy((Level(hard, hard=True), *(Level(rules) for rules in soft)))
