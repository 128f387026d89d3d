"""Bans exams from their periods, one at a time, and times the repair against solving from scratch."""

import random
from argparse import Namespace
from functools import partial
from pathlib import Path

import numpy as np

import problems
import solver
from ichea_app.bench.data import read_reference, suite_folder
from ichea_app.bench.resolve.oracle import fewer_moves_suffice
from ichea_app.bench.results import Record, Results
from ichea_app.bench.table import Column, Table
from problems import rules

_INSTANCES = ["hec-s-92", "tre-s-92", "uta-s-92", "pur-s-93"]
_STEPS_FOR_THE_FIRST_TIMETABLE = 20_000_000
_SECONDS_ALLOWED = 10


def run(args: Namespace, results: Results) -> int:
    folder = suite_folder(args.data, "toronto")
    reference = read_reference(folder, ["periods"], args.only or _INSTANCES)
    table = Table(
        Column("instance", width=8),
        Column("feasible", "d"),
        Column("median ms", ".1f"),
        Column("95% ms", ".1f"),
        Column("mean moves", ".2f"),
        Column("most moves", "d"),
        Column("fewest possible", "d"),
        Column("scratch ms", ".1f"),
        Column("scratch moves", ".0f"),
        Column("proved fewest", "d"),
    )
    all_feasible = True
    for name, row in reference.items():
        key = {
            "suite": "resolve",
            "instance": name,
            "bans": args.bans,
            "seed": args.seed,
            "oracle": args.oracle,
        }
        found = results.get(key, partial(_measure, folder / f"{name}.stu", int(row["periods"]), args))
        all_feasible &= all(found["feasible"])
        table.add(
            name,
            sum(found["feasible"]),
            *1000 * np.percentile(found["seconds"], [50, 95]),
            np.mean(found["moves"]),
            max(found["moves"]),
            sum(found["fewest"]) if args.oracle else None,
            1000 * np.median(found["scratch seconds"]),
            np.mean(found["scratch moves"]),
            sum(found["proved"]) if "proved" in found else None,
        )
    print("\nFrom scratch, the time is to the first feasible timetable, before any improvement.\n")
    return 0 if all_feasible else 1


def _measure(path: Path, periods: int, args: Namespace) -> Record:
    scenario = problems.load(path, periods=periods).project.scenario
    season = scenario.problem
    first = solver.solve(
        season, scenario.hierarchy, steps=_STEPS_FOR_THE_FIRST_TIMETABLE, seed=args.seed, threads=1
    )
    cases = []
    for exam in random.Random(args.seed).sample(season.exams, min(args.bans, len(season.exams))):
        ban = rules.NotIn(exams=(exam.id,), periods=(first.solution[exam.id].period,))
        again = partial(solver.solve, season, scenario.hierarchy.add_hard_rule(ban), seed=args.seed)
        seen: list[solver.Snapshot] = []
        again(
            seconds=_SECONDS_ALLOWED, start=first.solution, store=first.store, max_moves=0, watch=seen.append
        )
        repair, scratch = next(snapshot for snapshot in seen if snapshot.phase == "repaired"), again(steps=0)
        moves = len(repair.solution.moved_from(first.solution))
        beaten = fewer_moves_suffice(season, first.solution, exam.id, moves) if args.oracle else None
        cases.append(
            {
                "feasible": repair.score.feasible,
                "seconds": repair.seconds,
                "moves": moves,
                "proved": bool(repair.account and repair.account.least_moves == moves),
                "fewest": repair.score.feasible and beaten is False,
                "scratch seconds": scratch.seconds,
                "scratch moves": len(scratch.solution.moved_from(first.solution)),
            }
        )
    return {key: [case[key] for case in cases] for key in cases[0]}
