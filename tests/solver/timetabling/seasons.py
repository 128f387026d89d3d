"""Generated seasons and short, repeatable runs for the engine's tests."""

import random

from problems import Exam, Hierarchy, Level, Season, Student
from problems.timetabling.season import numbered_periods
from solver import solve


def season_of(takers, periods, exams=""):
    """One student for each string of one-letter exams."""
    ids = sorted({*"".join(takers), *exams})
    students = tuple(Student(f"S{number}", tuple(taken)) for number, taken in enumerate(takers))
    return Season(tuple(map(Exam, ids)), students, numbered_periods(periods))


def college(exams=60, students=150, periods=12, seed=0, each=3):
    rng = random.Random(seed)
    ids = [f"E{number}" for number in range(exams)]
    sitters = tuple(Student(f"S{number}", tuple(rng.sample(ids, each))) for number in range(students))
    return Season(tuple(map(Exam, ids)), sitters, numbered_periods(periods))


def ranked(hard, *soft):
    return Hierarchy((Level(tuple(hard), hard=True), *(Level(tuple(level)) for level in soft)))


def quick(season, hierarchy, **options):
    return solve(season, hierarchy, **{"steps": 30_000, "threads": 1} | options)


def costs(snapshot):
    return [level.cost for level in snapshot.score.levels]
