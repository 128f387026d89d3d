"""Imports and solves a generated university, and one a tenth of its size, to show how the cost grows."""

import argparse
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from ichea_app.bench.large_season import write_season
from ichea_app.bench.memory import in_fresh_process, peak_megabytes
from ichea_app.bench.table import Column, Table
from problems import InputError, load
from problems.timetabling.exports import export
from problems.timetabling.season import MAX_EXAMS
from solver import Snapshot, solve

_STEP = 500  # exams, so that a tenth is a whole number of departments


class Measured(NamedTuple):
    exams: int
    enrolments: int
    import_seconds: float
    feasible_seconds: float | None  # by the wall clock, from the end of the import
    workbook_seconds: float  # with the seating
    megabytes: float


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--exams", type=int, default=5_000, help="in the larger season (default 5000)")
    parser.add_argument("--time", type=float, default=10, help="seconds of search allowed (default 10)")
    parser.add_argument("--threads", type=int, help="default: the machine's cores")
    parser.add_argument("--format", choices=("csv", "xlsx"), action="append", help="default: both")


def run(args: argparse.Namespace) -> int:
    if args.exams < _STEP or args.exams % _STEP or args.exams > MAX_EXAMS:
        raise InputError(f"--exams takes a multiple of {_STEP}, up to {MAX_EXAMS:,}")
    print("Generated seasons with durations, rooms and 45 dated periods, under the default rules.\n")
    _measure_generated(_STEP // 10, ".csv", 1, args.threads)  # compiles the kernels
    table = Table(
        Column("file", width=12),
        *(Column(name, ",d", 9) for name in ("exams", "enrolments")),
        *(Column(name, ".2f") for name in ("import s", "feasible s", "workbook s")),
        Column("peak MB", ",.0f"),
    )
    feasible = True
    for name in args.format or ("csv", "xlsx"):
        small, large = (
            _measure_generated(exams, f".{name}", args.time, args.threads)
            for exams in (args.exams // 10, args.exams)
        )
        table.add(name, *small)
        table.add(name, *large)
        table.add(
            "  growth", *(f"×{b / a:.1f}" if a and b else None for a, b in zip(small, large, strict=True))
        )
        feasible &= large.feasible_seconds is not None
    return 0 if feasible else 1


def _measure_generated(exams: int, suffix: str, seconds: float, threads: int | None) -> Measured:
    with tempfile.TemporaryDirectory() as folder:
        return in_fresh_process(measure, write_season(Path(folder), exams, suffix), seconds, threads)


def measure(files: dict[str, Path], seconds: float, threads: int | None) -> Measured:
    """Loading the compiled kernels counts towards the time to a feasible timetable."""
    began = time.perf_counter()
    project = load(
        files["source"], exams=files["exams"], rooms=files["rooms"], periods=files["periods"]
    ).project
    imported = time.perf_counter()
    feasible_at: list[float] = []

    def watch(snapshot: Snapshot) -> None:
        if snapshot.score.feasible:
            feasible_at.append(time.perf_counter() - imported)

    season = project.scenario.problem
    watch(best := solve(season, project.scenario.hierarchy, seconds=seconds, threads=threads, watch=watch))
    solved = time.perf_counter()
    export(files["source"].with_name("timetable.xlsx"), project.with_scenario(solution=best.solution))
    written = time.perf_counter() - solved
    counts = len(season.exams), len(season.enrolments[0])
    return Measured(*counts, imported - began, min(feasible_at, default=None), written, peak_megabytes())
