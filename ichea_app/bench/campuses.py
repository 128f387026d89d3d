"""A real season on three campuses, read from its sheets and scored by its authors' formula."""

from argparse import ArgumentParser, Namespace
from collections import Counter
from importlib.resources import as_file, files
from pathlib import Path
from typing import NamedTuple

import problems
import solver
from ichea_app.bench.data import data_root
from ichea_app.bench.memory import in_fresh_process, peak_megabytes
from ichea_app.bench.seeds import check_seeds
from ichea_app.bench.table import Column, Table
from problems import InputError, Scenario, Season, Timetable
from problems.timetabling.exports import read_timetable_csv
from solver.task import available_cores

PERIODS = 20
_PRICES = (90, 2.9385, 1.5, 1, 1.3)


class Tally(NamedTuple):
    clashes: int  # a student's exams beyond the first in a period
    neighbours: int  # pairs of neighbouring periods in which a student is busy
    one_between: int
    rooms: int
    buildings: int  # of an exam, after its first

    @property
    def cost(self) -> float:
        return sum(price * count for price, count in zip(_PRICES, self, strict=True))


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--time", type=float, default=60, metavar="SECONDS", help="for each run (default 60)")
    parser.add_argument("--threads", type=int, default=available_cores(), metavar="N")
    parser.add_argument("--seeds", type=int, default=1, metavar="N", help="runs (default 1)")


def run(args: Namespace) -> int:
    check_seeds(args.seeds)
    root = data_root(args.data)
    folder = (
        next((f for f in (root / "campuses", root) if (f / "published-timetable.csv").is_file()), None)
        if root
        else None
    )
    if not folder:
        raise InputError("the suite 'campuses' needs --data, the folder of public benchmark data")
    scenario = read_campuses(folder)
    published = read_timetable_csv(folder / "published-timetable.csv", scenario.problem)
    table = Table(
        Column("timetable", width=10),
        Column("hard rules"),
        *(Column(name.replace("_", " "), ",d") for name in Tally._fields),
        Column("cost", ",.1f", 9),
        Column("against published", "+.1%"),
        Column("peak MB", ",.0f"),
    )
    mark, held = tally(scenario.problem, published).cost, []

    def add(name: str, timetable: Timetable, megabytes: float | None) -> None:
        held.append(problems.score(scenario.problem, scenario.hierarchy, timetable).feasible)
        found = tally(scenario.problem, timetable)
        table.add(
            name, "hold" if held[-1] else "broken", *found, found.cost, found.cost / mark - 1, megabytes
        )

    add("published", published, None)
    for seed in range(args.seeds):
        add(f"seed {seed}", *in_fresh_process(_solve, folder, args.time, args.threads, seed))
    return 0 if all(held[1:]) else 1


def read_campuses(folder: Path) -> Scenario:
    with as_file(files("resources") / "rules" / "campuses.toml") as rules:
        sheets = folder / "exams.csv", folder / "rooms.csv"
        loaded = problems.load(
            folder / "enrolments.csv", periods=PERIODS, exams=sheets[0], rooms=sheets[1], rules=rules
        )
    return loaded.project.scenario


def tally(season: Season, timetable: Timetable) -> Tally:
    """Counted plainly, without the rules."""
    clashes, apart = 0, Counter[int]()
    for student in season.students:
        periods = [timetable[exam].period for exam in student.exams if exam in timetable]
        busy = set(periods)
        clashes += len(periods) - len(busy)
        apart.update(gap for period in busy for gap in (1, 2) if period + gap in busy)
    building = {room.id: room.building for room in season.rooms}
    rooms = [[building[part.room] for part in placement.rooms] for placement in timetable.values()]
    return Tally(
        clashes, apart[1], apart[2], sum(map(len, rooms)), sum(len(set(own)) - 1 for own in rooms if own)
    )


def _solve(folder: Path, seconds: float, threads: int, seed: int) -> tuple[Timetable, float]:
    scenario = read_campuses(folder)
    best = solver.solve(scenario.problem, scenario.hierarchy, seconds=seconds, threads=threads, seed=seed)
    return best.solution, peak_megabytes()
