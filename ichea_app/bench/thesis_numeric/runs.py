"""Runs a built-in problem once for each seed. The solver loads late, since `ichea --help` imports this."""

from argparse import Namespace
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from functools import partial

from ichea_app.bench.results import Record, Results
from problems.numeric.problem import EVALUATIONS_RANGE
from problems.numeric.problem_file import built_in
from problems.project import Scenario
from solver.budget import Budget
from solver.numeric.thesis.parameters import VARIANTS
from solver.task import Settings, Task

THESIS_SEEDS = 10  # as in the thesis
TUNED_SEEDS = 25
THESIS_EVALUATIONS = 1_000_000  # table 4.1's limit
TUNED_EVALUATIONS = 500_000
TUNED = "tuned"


@dataclass(frozen=True)
class Case:
    """A built-in problem, and how a table departs from its file."""

    name: str
    tolerance: float | None = None
    satisfy: bool = False  # drop the objective
    bound: float | None = None  # no variable may be larger than this
    environments: int | None = None
    generations: int | None = None  # to an environment, in place of a number of evaluations

    def scenario(self) -> Scenario:
        scenario = built_in(self.name)
        assert scenario is not None
        problem, bound = scenario.problem, self.bound or float("inf")
        problem = replace(
            problem,
            tolerance=self.tolerance or problem.tolerance,
            objective="" if self.satisfy else problem.objective,
            variables=[
                replace(v, lower=max(v.lower, -bound), upper=min(v.upper, bound)) for v in problem.variables
            ],
            environments=self.environments or problem.environments,
        )
        if self.generations:
            problem = replace(problem, evaluations_per_environment=EVALUATIONS_RANGE[1])
        return replace(scenario, problem=problem)


def runs(args: Namespace, case: Case, method: str, seeds: int) -> list[Record]:
    """`method` is `TUNED` or a key of `VARIANTS`. The user's seeds and time come before the table's own."""
    steps = TUNED_EVALUATIONS if method == TUNED else THESIS_EVALUATIONS
    limit = Settings(threads=1, steps=steps if args.time is None else None, seconds=args.time)
    results = Results(args.results)
    each = (replace(limit, seed=seed) for seed in range(args.seeds or seeds))
    return [
        results.get({**asdict(case), **asdict(one), "method": method}, partial(_measure, case, method, one))
        for one in each
    ]


def limits(args: Namespace) -> str:
    if args.time is not None:
        return f"up to {args.time:g} s each"
    return f"up to {THESIS_EVALUATIONS:,} evaluations (tuned: {TUNED_EVALUATIONS:,})"


def _measure(case: Case, method: str, settings: Settings) -> Record:
    from ichea_app.bench.thesis_numeric.generation_clock import GenerationClock
    from solver.numeric import engine

    engine.prepare()
    search: Callable = engine.tuned_search
    if method != TUNED:
        search = partial(engine.thesis_search, parameters=VARIANTS[method])
    clock = None
    if case.generations:
        search = clock = GenerationClock(search, case.generations)
        settings = replace(settings, steps=None)
    scenario, budget = case.scenario(), Budget(settings)
    budget.resume()
    *_, last = filter(
        None, engine.search(Task(scenario.problem, scenario.hierarchy, settings), budget, search)
    )
    return {
        "feasible": last.score.feasible,
        "cost": last.score.cost,
        "evaluations": last.steps - (clock.skipped if clock else 0),
        "seconds": last.seconds,
        "generations": last.detail.generations,
        "samples": clock.samples if clock else last.detail.samples.tolist(),
    }
