"""Generates the sheets of a large university, as an office would hand them over."""

import csv
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from problems.sheets.writer import new_workbook

ENROLMENTS_AN_EXAM = 60
_EXAMS_A_STUDENT = 6
_EXAMS_A_DEPARTMENT = 50
_ELECTIVES = 1  # of each student's exams, from anywhere in the university
_DAYS = 15
_STARTS = ("08:30", "12:00", "15:30")
_ROOM_SIZES = (30, 40, 60, 80, 120, 200, 400)
_SEATS_FILLED = 0.65


def write_season(folder: Path, exams: int, suffix: str, seed: int = 0) -> dict[str, Path]:
    """The four files, by their keyword in `problems.load`. The enrolments are a .csv or an .xlsx."""
    random = np.random.default_rng(seed)
    tables = {
        "source": (("Student ID", "Course Code"), _enrolments(exams, random)),
        "exams": (("Course Code", "Title", "Duration", "Department"), _exams(exams, random)),
        "rooms": (("Room", "Capacity"), _rooms(exams)),
        "periods": (("Date", "Start", "Length"), _periods()),
    }
    paths = {key: folder / f"{key}{suffix if key == 'source' else '.csv'}" for key in tables}
    for key, (headings, rows) in tables.items():
        _write(paths[key], headings, rows)
    return paths


def _code(exam: int) -> str:
    department, number = divmod(exam, _EXAMS_A_DEPARTMENT)
    return f"D{department:03}-{number + 100}"


def _enrolments(exams: int, random: np.random.Generator) -> Iterator[tuple[str, str]]:
    """Most of a student's exams are in one department, where a few courses are far larger than the rest."""
    popularity = 1 / np.arange(3, _EXAMS_A_DEPARTMENT + 3)
    popularity /= popularity.sum()
    for student in range(exams * ENROLMENTS_AN_EXAM // _EXAMS_A_STUDENT):
        first = student % (exams // _EXAMS_A_DEPARTMENT) * _EXAMS_A_DEPARTMENT
        own = random.choice(_EXAMS_A_DEPARTMENT, _EXAMS_A_STUDENT - _ELECTIVES, False, popularity)
        taken = set((first + own).tolist())
        while len(taken) < _EXAMS_A_STUDENT:
            taken.add(int(random.integers(exams)))
        yield from ((f"{student:08}", _code(exam)) for exam in sorted(taken))


def _exams(exams: int, random: np.random.Generator) -> Iterator[tuple[str, ...]]:
    for exam, duration in enumerate(random.choice(("1:30", "2:00", "3:00"), exams)):
        yield (
            _code(exam),
            f"Course {exam + 1}",
            str(duration),
            f"Department {exam // _EXAMS_A_DEPARTMENT + 1}",
        )


def _rooms(exams: int) -> Iterator[tuple[str, str]]:
    wanted, number = exams * ENROLMENTS_AN_EXAM / (_DAYS * len(_STARTS)) / _SEATS_FILLED, 0
    while wanted > 0 or number < len(_ROOM_SIZES):
        seats = _ROOM_SIZES[number % len(_ROOM_SIZES)]
        wanted, number = wanted - seats, number + 1
        yield f"Room {number}", str(seats)


def _periods() -> Iterator[tuple[str, ...]]:
    for day in range(_DAYS):
        when = date(2027, 5, 3) + timedelta(weeks=day // 5, days=day % 5)
        yield from ((when.isoformat(), start, "3:00") for start in _STARTS)


def _write(path: Path, headings: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> None:
    if path.suffix == ".xlsx":
        with new_workbook(path) as book:
            book.add("Enrolments", dict.fromkeys(headings, 16), rows)
    else:
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([headings, *rows])
