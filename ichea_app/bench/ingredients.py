"""What each ingredient of the `tuned` method contributes, by leaving it out."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from functools import partial
from pathlib import Path
from statistics import fmean

import problems
from ichea_app.bench.data import read_reference, suite_folder
from ichea_app.bench.results import Record, Results
from ichea_app.bench.seeds import check_seeds
from ichea_app.bench.table import Column, Table
from solver.budget import Budget
from solver.task import Settings, Task
from solver.timetabling.parameters import Ingredients, Parameters

_TORONTO = ("car-s-91", "lse-f-91", "pur-s-93", "yor-f-83")
_ITC = ("exam_comp_set1", "exam_comp_set3", "exam_comp_set4")
_THREADS = 2


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--steps", type=int, default=40_000_000, metavar="N", help="for each run")
    parser.add_argument("--seeds", type=int, default=3, metavar="N", help="runs of each instance (default 3)")
    parser.add_argument("--results", type=Path, metavar="FILE", help="keep runs here, and resume from them")


def run(args: Namespace) -> int:
    check_seeds(args.seeds)
    results, scenarios = Results(args.results), _scenarios(args.data)

    def mean_cost(name: str, without: str) -> float:
        keys = [
            {"instance": name, "without": without, "steps": args.steps, "seed": n} for n in range(args.seeds)
        ]
        return fmean(results.get(key, partial(_measure, scenarios[name], key))["cost"] for key in keys)

    table = Table(Column("left out", width=11), *(Column(name, "+.1%") for name in scenarios))
    whole = {name: mean_cost(name, "") for name in scenarios}
    table.add("nothing", *(f"{cost:.5g}" for cost in whole.values()))
    for ingredient in fields(Ingredients):
        table.add(
            ingredient.name, *(mean_cost(name, ingredient.name) / whole[name] - 1 for name in scenarios)
        )
    return 0


def _scenarios(data: Path | None) -> dict[str, problems.Scenario]:
    toronto, itc = suite_folder(data, "toronto"), suite_folder(data, "itc2007")
    loaded = {
        name: problems.load(toronto / f"{name}.stu", periods=int(row["periods"]))
        for name, row in read_reference(toronto, ["periods"], _TORONTO).items()
    }
    loaded |= {name.removeprefix("exam_comp_"): problems.load(itc / f"{name}.exam") for name in _ITC}
    return {name: found.project.scenario for name, found in loaded.items()}


def _measure(scenario: problems.Scenario, key: Record) -> Record:
    # This compiles the kernels, which --help should not wait for.
    from solver.timetabling.engine import search

    settings = Settings(steps=key["steps"], seed=key["seed"], threads=_THREADS)
    parameters = Parameters(ingredients=Ingredients(**{key["without"]: False} if key["without"] else {}))
    *_, best = filter(
        None, search(Task(scenario.problem, scenario.hierarchy, settings), Budget(settings), parameters)
    )
    return {"cost": best.score.cost}
