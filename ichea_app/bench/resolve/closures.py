"""Closes one period: the moves of the repair, a short re-solve against a full fresh one, and the way back."""

from argparse import Namespace
from functools import partial
from pathlib import Path
from random import Random
from statistics import fmean
from tempfile import TemporaryDirectory

import problems
import solver
from ichea_app.bench.resolve.instances import instances
from ichea_app.bench.results import Record, Results
from ichea_app.bench.table import Column, Table
from problems import Hierarchy, Project, Scenario, Season, rules

_ABOUT = """
Costs are of the top soft level, with a tenth of the steps and no limit on moves, against a fresh solve with
all the steps. "Back" is the longest that dropping the rule took to give a timetable as good as the first.
"""
_STEPS = 10_000_000
_MEANS = ("moves", "bound", "repair", "stored", "alone", "fresh")


def run(args: Namespace, results: Results) -> int:
    table = Table(
        Column("season", width=10),
        Column("closures", "d"),
        Column("repair moves", ".1f"),
        Column("lower bound", ".1f"),
        Column("repair s", ".2f"),
        Column("with the store", "+.1%"),
        Column("last timetable alone", "+.1%"),
        Column("fresh", "+.1%"),
        Column("back ms", ".0f"),
    )
    everything, steps = [], args.steps or _STEPS
    for name, season, hierarchy in instances(args):
        key = {"suite": "closures", "instance": name, "steps": steps}
        measure = partial(_measure, season, hierarchy, steps)
        runs = [
            results.get(key | {"seed": n}, partial(measure, n))
            for n in range(args.seed, args.seed + args.seeds)
        ]
        everything += (feasible := [each for each in runs if each])
        _add_row(table, name, feasible)
    _add_row(table, "all", everything)
    print(_ABOUT)
    return 0 if all(each["back"] is not None for each in everything) else 1


def _add_row(table: Table, name: str, runs: list[Record]) -> None:
    means = [fmean(each[key] for each in runs) if runs else None for key in _MEANS]
    back = [each["back"] for each in runs]
    table.add(name, len(runs), *means, "never" if None in back else 1000 * max(back) if back else None)


def _measure(season: Season, hierarchy: Hierarchy, steps: int, seed: int) -> Record:
    """Empty if no timetable is found without that period."""
    solve = partial(solver.solve, season, threads=1)
    closed = hierarchy.add_hard_rule(rules.NotIn(periods=(Random(seed).randrange(len(season.periods)),)))
    first, full = solve(hierarchy, steps=steps, seed=seed), solve(closed, steps=steps, seed=seed + 1)
    short = partial(solve, closed, steps=steps // 10, seed=seed + 2)
    stored = short(start=first.solution, store=first.store, max_moves="all")
    account = stored.account
    if not (full.score.feasible and stored.score.feasible and account and account.repaired):
        return {}
    others = {"alone": short(start=first.solution, max_moves="all"), "fresh": short()}
    top = hierarchy.hard_count
    return {
        "moves": len(account.repaired.moved_from(first.solution)),
        "bound": account.least_moves or 0,
        "repair": account.repair_seconds,
        "back": _seconds_back(Scenario(season, hierarchy, stored.solution, stored.store), first.score),
        **{
            key: found.score.levels[top].cost / max(1, full.score.levels[top].cost) - 1
            for key, found in {"stored": stored, **others}.items()
        },
    }


def _seconds_back(dropped: Scenario, wanted: problems.Score) -> float | None:
    """After saving and opening again."""
    with TemporaryDirectory() as folder:
        problems.save(path := Path(folder) / "dropped.ichea", Project((dropped,)))
        now = problems.load(path).project.scenario
    seen: list[solver.Snapshot] = []
    solver.solve(
        now.problem,
        now.hierarchy,
        start=now.solution,
        store=now.store,
        steps=0,
        max_moves="all",
        watch=seen.append,
    )
    return next((each.seconds for each in seen if each.score.rank <= wanted.rank), None)
