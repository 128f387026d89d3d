"""Seats a large generated university, and again after one exam has moved."""

import tempfile
import time
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from random import Random

import problems
import solver
from ichea_app.bench.large_season import write_season
from ichea_app.bench.memory import in_fresh_process, peak_megabytes
from ichea_app.bench.table import Column, Table
from problems import InputError, Room, Season, Student, rules
from problems.timetabling.default_rules import default_hierarchy
from problems.timetabling.season import MAX_EXAMS

_STEP = 50


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--exams", type=int, default=5_000, help="with 60 enrolments each (default 5000)")


def run(args: Namespace) -> int:
    if args.exams < _STEP or args.exams % _STEP or args.exams > MAX_EXAMS:
        raise InputError(f"--exams takes a multiple of {_STEP}, up to {MAX_EXAMS:,}")
    print("Of the students, 4% have extra time, 0.5% need a step-free room and 0.1% a room alone.\n")
    table = Table(
        *(Column(name, ",d") for name in ("enrolments", "seated", "not met")),
        *(Column(name, ".2f") for name in ("seconds", "seconds again")),
        Column("reseated in exams that stayed", ",d"),
        Column("peak MB", ",.0f"),
    )
    solver.solve(problems.load("sample").project.scenario.problem, problems.Hierarchy(), steps=0)  # compiles
    with tempfile.TemporaryDirectory() as folder:
        row = in_fresh_process(measure, write_season(Path(folder), args.exams, ".csv"))
    table.add(*row)
    return 0 if row[0] == row[1] and not row[2] else 1


def measure(files: dict[str, Path]) -> tuple[float, ...]:
    """The memory includes that of reading the season and finding its timetable."""
    loaded = problems.load(
        files["source"], exams=files["exams"], rooms=files["rooms"], periods=files["periods"]
    )
    season = _with_arrangements(loaded.project.scenario.problem, Random(0))
    hierarchy = default_hierarchy(season)
    first = solver.solve(season, hierarchy, steps=0).solution
    began = time.perf_counter()
    seats = problems.seat(season, first)
    seconds = time.perf_counter() - began
    exam = season.exams[0].id
    banned = hierarchy.add_hard_rule(rules.NotIn(exams=(exam,), periods=(first[exam].period,)))
    second = solver.solve(season, banned, start=first, max_moves=0, steps=0).solution
    began = time.perf_counter()
    again = problems.seat(season, second, seats.plan)
    seconds_again = time.perf_counter() - began
    stayed = [first.get(each.id) == second.get(each.id) for each in season.exams]
    changed = (again.room != seats.room) | (again.seat != seats.seat)
    others = sum(stayed[index] for index in seats.exam[changed].tolist())
    return (
        len(seats.exam),
        int((seats.seat > 0).sum()),
        len(seats.faults),
        seconds,
        seconds_again,
        others,
        peak_megabytes(),
    )


def _with_arrangements(season: Season, random: Random) -> Season:
    def arranged(student: Student) -> Student:
        draw, name = random.random(), f"{random.getrandbits(24):x}, A"
        needs, alone = ("step-free",) * (0.04 < draw < 0.045), int(draw > 0.999)
        return replace(student, name=name, extra_percent=25 * (draw < 0.04), needs=needs, most_in_room=alone)

    halls = (
        replace(room, columns=10, features=("step-free",) * (n % 2)) for n, room in enumerate(season.rooms)
    )
    studies = (Room(f"Study {number}", 4) for number in range(3 + len(season.exams) // 250))
    return replace(season, students=tuple(map(arranged, season.students)), rooms=(*halls, *studies))
