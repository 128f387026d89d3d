"""Shows that the top soft level loses little to those below it, and that each of those still gains."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import fmean

import problems
import solver
from ichea_app.bench.data import data_root
from ichea_app.bench.nottingham import read_nottingham
from ichea_app.bench.results import Record, Results
from ichea_app.bench.seeds import check_seeds
from ichea_app.bench.table import Column, Table
from problems import Hierarchy, Level, Season, rules
from solver.task import available_cores


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--time", type=float, default=60, metavar="SECONDS", help="for each run (default 60)")
    parser.add_argument("--threads", type=int, default=available_cores(), metavar="N")
    parser.add_argument("--seeds", type=int, default=1, metavar="N", help="runs to average (default 1)")
    parser.add_argument("--only", nargs="+", choices=("sample", "nottingham"), help="default: both")
    parser.add_argument("--results", type=Path, metavar="FILE", help="keep runs here, and resume from them")


def run(args: Namespace) -> int:
    check_seeds(args.seeds)
    found = [each for each in seasons(data_root(args.data)) if not args.only or each[0] in args.only]
    if args.only and len(found) < len(set(args.only)):
        raise problems.InputError("'nottingham' needs --data, the folder of public benchmark data")
    results = Results(args.results)
    table = Table(
        Column("season", width=10),
        Column("soft level", width=44),
        Column("all levels", ",.0f"),
        Column("alone", ",.0f"),
        Column("left out", ",.0f"),
    )
    for name, season, hierarchy in found:
        key = {"suite": "levels", "season": name, "time": args.time, "threads": args.threads}
        soft = list(range(hierarchy.hard_count, len(hierarchy.levels)))
        costs = []
        for dropped in ([], soft[1:], *([level] for level in soft[1:])):
            keys = (key | {"without": dropped, "seed": seed} for seed in range(args.seeds))
            runs = [results.get(each, partial(_measure, season, hierarchy, each))["costs"] for each in keys]
            costs.append([fmean(level) for level in zip(*runs, strict=True)])
        for level, other in zip(soft, costs[1:], strict=True):
            kinds = ", ".join(dict.fromkeys(rule.type for rule in hierarchy.levels[level].rules))
            compared = (other[level], None) if level == soft[0] else (None, other[level])
            table.add(name, kinds, costs[0][level], *compared)
    return 0


def seasons(data: Path | None) -> Iterator[tuple[str, Season, Hierarchy]]:
    """The sample as it ships, and Nottingham where the data is at hand."""
    sample = problems.load("sample").project.scenario
    yield "sample", sample.problem, sample.hierarchy
    if data and (data / "nottingham").is_dir():
        season, office = read_nottingham(data / "nottingham")
        hard = tuple(rule for rule in office.levels[0].rules if _can_stay_hard(season, rule))
        students = Level((rules.BackToBack(weight=3), rules.TwoInADay(), rules.Spread(gap=3)))
        yield "nottingham", season, Hierarchy((Level(hard, hard=True), students, *office.levels[1:]))


def _can_stay_hard(season: Season, rule: problems.Rule) -> bool:
    if isinstance(rule, rules.SamePeriod):
        return not any(
            len(set(rule.exams) & set(season.exams_sat(student))) > 1 for student in season.students
        )
    return not isinstance(rule, rules.BackToBack)


def _measure(season: Season, hierarchy: Hierarchy, key: Record) -> Record:
    kept = tuple(level for number, level in enumerate(hierarchy.levels) if number not in key["without"])
    best = solver.solve(
        season, Hierarchy(kept), seconds=key["time"], threads=key["threads"], seed=key["seed"]
    )
    return {"costs": [level.cost for level in problems.score(season, hierarchy, best.solution).levels]}
