"""Solves the instances of a public suite and sets each cost beside the published ones."""

import math
import tempfile
from argparse import ArgumentParser, Namespace
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from statistics import fmean, geometric_mean

from ichea_app.bench import data
from ichea_app.bench.memory import in_fresh_process, peak_megabytes
from ichea_app.bench.results import Record, Results
from ichea_app.bench.seeds import check_seeds
from ichea_app.bench.table import Column, Table
from problems import load
from problems.phrases import counted
from problems.subjects import subject_for
from solver.task import Settings, Task, available_cores
from solver.worker import run_task


@dataclass(frozen=True)
class Suite:
    name: str  # also its folder, and the judge's word for it
    input_suffix: str
    solution_suffix: str
    rival: str  # the column of reference.csv to match or beat
    record: str  # the column from which the gap counts
    decimals: int  # to which costs are published
    seconds: float
    needs_periods: bool = False


def add_arguments(parser: ArgumentParser, suite: Suite) -> None:
    add = parser.add_argument
    limit = parser.add_mutually_exclusive_group().add_argument
    limit("--time", type=float, metavar="SECONDS", help=f"for each run (default {suite.seconds:g})")
    limit("--steps", type=int, metavar="N", help="a number of steps in place of a time")
    add("--threads", type=int, default=available_cores(), metavar="N", help="default: all cores")
    add("--seeds", type=int, default=1, metavar="N", help="runs of each instance, from seed 0 (default 1)")
    add("--method", choices=("tuned", "thesis"), default="tuned")
    add(
        "--only",
        nargs="+",
        default=[],
        metavar="NAME",
        help="only instances whose name contains one of these",
    )
    add("--results", type=Path, metavar="FILE", help="keep each run here, and skip those already in it")
    add(
        "--keep",
        type=Path,
        default=Path("records"),
        metavar="DIR",
        help=f"for timetables that beat {suite.record}",
    )


def run(args: Namespace, suite: Suite) -> int:
    """Exit status 1 if any run is infeasible, or the judge disagrees with it."""
    check_seeds(args.seeds)
    seconds = suite.seconds if args.time is None and args.steps is None else args.time
    settings = Settings(seconds=seconds, steps=args.steps, threads=args.threads, method=args.method)
    folder = data.suite_folder(args.data, suite.name)
    columns = [suite.rival, suite.record, *["periods"] * suite.needs_periods]
    reference = data.read_reference(folder, columns, args.only)
    results = Results(args.results)
    limit = counted(args.steps, "step") if seconds is None else f"{seconds:g} s"
    effort = f"{limit}, {counted(args.threads, 'thread')}, {counted(args.seeds, 'seed')}"
    print(f"{suite.name}: {args.method}, {effort}\n")
    table = _table(suite, max(map(len, reference), default=0))
    found = {}
    for name, figures in reference.items():
        trials = (
            _Trial(
                suite, folder / (name + suite.input_suffix), figures, replace(settings, seed=seed), args.keep
            )
            for seed in range(args.seeds)
        )
        found[name] = [trial.result(results) for trial in trials]
        table.add(name, *_row(suite, figures, found[name]))
    _summarise(suite, reference, found)
    return int(not all(_sound(result) for runs in found.values() for result in runs))


@dataclass(frozen=True)
class _Trial:
    suite: Suite
    instance: Path
    figures: dict[str, float]
    settings: Settings
    keep: Path

    def result(self, results: Results) -> Record:
        key = {"instance": self.instance.name, **asdict(self.settings)}
        return results.get(key, lambda: in_fresh_process(self._measure))

    def _measure(self) -> Record:
        periods = int(self.figures["periods"]) if self.suite.needs_periods else None
        project = load(self.instance, periods=periods).project
        best = run_task(Task(project.scenario.problem, project.scenario.hierarchy, self.settings))
        result: Record = {
            "feasible": best.score.feasible,
            "cost": best.score.cost,
            "first_feasible_seconds": best.first_feasible_seconds,
            "moves_a_second": best.steps / best.seconds if best.seconds else 0,
            "peak_megabytes": peak_megabytes(),
            "judge_agrees": None,
        }
        solved = project.with_scenario(solution=best.solution)
        write = subject_for(project.scenario.problem).write_solution
        if judge := data.find_judge(self.instance.parent):
            with tempfile.TemporaryDirectory() as scratch:
                write(timetable := Path(scratch, "timetable" + self.suite.solution_suffix), solved)
                said = data.verdict(
                    judge, self.suite.name, self.instance, timetable, *filter(None, [periods])
                )
            result["judge_agrees"] = _agree(result, said)
        if _sound(result) and round(best.score.cost, 6) < self.figures[self.suite.record]:
            self.keep.mkdir(parents=True, exist_ok=True)
            kept = self.keep / f"{self.instance.stem}-{best.score.cost:.10g}{self.suite.solution_suffix}"
            write(kept, solved)
            result["kept"] = str(kept)
        return result


def _agree(ours: Record, theirs: Record) -> bool:
    if not (ours["feasible"] and theirs["feasible"]):
        return ours["feasible"] == theirs["feasible"]
    return math.isclose(ours["cost"], theirs["cost"], rel_tol=1e-12)


def _sound(result: Record) -> bool:
    return result["feasible"] and result["judge_agrees"] is not False


def _table(suite: Suite, width: int) -> Table:
    cost = f".{suite.decimals}f"
    return Table(
        Column("instance", width=width),
        *(Column(heading, cost) for heading in ("best", "mean", suite.rival, suite.record)),
        Column("gap", "+.1%"),
        Column("feasible at (s)", ".2f"),
        Column("moves/s", ",.0f", 11),
        Column("peak MB", ".0f"),
        Column("verdict", width=13),
    )


def _row(suite: Suite, figures: dict[str, float], runs: list[Record]) -> list[object]:
    """The gap is the mean's. Time to feasible and memory are the worst of the runs."""
    costs = [result["cost"] for result in runs if _sound(result)]
    best, mean = (min(costs), fmean(costs)) if costs else (None, None)
    gap = mean / figures[suite.record] - 1 if mean is not None and figures[suite.record] else None
    times = [result["first_feasible_seconds"] for result in runs]
    return [
        *(best, mean, figures[suite.rival], figures[suite.record], gap),
        None if None in times else max(times),
        fmean(result["moves_a_second"] for result in runs),
        max(result["peak_megabytes"] for result in runs),
        _verdict(runs),
    ]


def _verdict(runs: list[Record]) -> str:
    if any(result["judge_agrees"] is False for result in runs):
        return "JUDGE DIFFERS"
    if not all(result["feasible"] for result in runs):
        return "INFEASIBLE"
    return "judge agrees" if all(result["judge_agrees"] for result in runs) else "not judged"


def _summarise(suite: Suite, reference: dict[str, dict[str, float]], found: dict[str, list[Record]]) -> None:
    means = {name: fmean(r["cost"] for r in runs) for name, runs in found.items() if all(map(_sound, runs))}
    matched = sum(round(mean, suite.decimals) <= reference[name][suite.rival] for name, mean in means.items())
    print(
        f"\nFeasible on {len(means)} of {len(found)}. The mean matches or beats {suite.rival} on {matched}."
    )
    for column in (suite.rival, suite.record):
        ratios = [
            mean / reference[name][column] for name, mean in means.items() if mean and reference[name][column]
        ]
        if ratios:
            gap, ratio = fmean(ratios) - 1, geometric_mean(ratios)
            print(f"Against {column}: mean gap {gap:+.2%}, geometric mean ratio {ratio:.4f}.")
    for kept in (result["kept"] for runs in found.values() for result in runs if "kept" in result):
        print(f"Below {suite.record}: {kept}")
