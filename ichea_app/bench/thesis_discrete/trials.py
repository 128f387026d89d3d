"""Runs one problem once for each seed."""

from argparse import Namespace
from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any

from ichea_app.bench.results import Record, Results
from problems.phrases import counted
from problems.project import Scenario
from solver.queens.course import Course
from solver.task import Settings, Task
from solver.worker import run_task


class Trials:
    """On one thread, as the thesis's runs were. The user's limit and seeds come before the table's own."""

    def __init__(self, args: Namespace, seeds: int, **limit: Any) -> None:
        if args.time is not None or args.steps is not None:
            limit = {"seconds": args.time, "steps": args.steps}
        self._settings = Settings(threads=1, **limit)
        self.seeds = args.seeds or seeds
        self._results = Results(args.results)

    def __str__(self) -> str:
        steps = self._settings.steps
        limit = f"{self._settings.seconds:g} s" if steps is None else counted(steps, "evaluation")
        return f"{counted(self.seeds, 'seed')}, up to {limit} each, one thread"

    def of(self, name: str, scenario: Callable[[], Scenario], **changes: Any) -> list[Record]:
        """`name` stands for the problem and its rules in the results file."""
        each = (replace(self._settings, seed=seed, **changes) for seed in range(self.seeds))
        return [self._result(name, scenario, settings) for settings in each]

    def _result(self, name: str, scenario: Callable[[], Scenario], settings: Settings) -> Record:
        return self._results.get(
            {"problem": name, **asdict(settings)}, lambda: _measure(scenario(), settings)
        )


def _measure(scenario: Scenario, settings: Settings) -> Record:
    best = run_task(Task(scenario.problem, scenario.hierarchy, settings))
    return {
        "feasible": best.score.feasible,
        "cost": best.score.cost,
        "soft_levels": [level.cost for level in best.score.levels if not level.hard],
        "evaluations": best.steps,
        "seconds": best.seconds,
        "checks": best.detail.checks if isinstance(best.detail, Course) else None,
    }
