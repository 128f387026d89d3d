"""Tables 6.4 to 6.6: the Toronto instances, by Carter's cost and by the generic preference fitness."""

from argparse import Namespace
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from importlib.resources import files
from itertools import pairwise
from pathlib import Path
from statistics import fmean, median, stdev
from typing import Any, TypeVar

from ichea_app.bench import data
from ichea_app.bench.results import Record
from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_discrete.toronto_figures import COMPARED, COSTS, PAIRS, RIVALS
from ichea_app.bench.thesis_discrete.trials import Trials
from problems import load
from problems.project import Scenario
from solver.preference_fitness import fewest_unwanted, most_preferred

T = TypeVar("T")

SEEDS = 1
SECONDS = 5.0
RULES = Path(str(files("resources") / "rules"))
PREFERENCE_RULES, PREFERRED_RULES = RULES / "preference-fitness.toml", RULES / "most-preferred.toml"
METHODS: dict[str, dict[str, Any]] = {
    "IICHEA": {"method": "thesis"},
    "ICHEA": {"method": "thesis", "increment_generations": 0},
    "tuned": {"method": "tuned"},
}


def weighted_cost(args: Namespace) -> None:
    trials = Trials(args, SEEDS, seconds=SECONDS)
    print(f"Table 6.4: Carter's cost as best / median / worst (SD); {trials}.")
    print("The published figures are of 10 runs of up to 24 hours. 'tuned' has no ICHEA variant.\n")
    table = Table(
        Column("instance", width=8),
        Column("variant"),
        *(Column(name, "s", 31) for name in ("published", "thesis", "tuned")),
        *_effort_columns(),
    )
    for name, published, scenario in _instances(args, COSTS):
        runs = {variant: trials.of(name, scenario, **changes) for variant, changes in METHODS.items()}
        for variant, figures, tuned in zip(("IICHEA", "ICHEA"), published, (runs["tuned"], []), strict=True):
            ours = (runs[variant], tuned)
            table.add(name, variant, _spread(*figures), *map(_costs, ours), *map(_evaluations, ours))


def rivals(args: Namespace) -> None:
    trials = Trials(args, SEEDS, seconds=SECONDS)
    print(f"Table 6.5: the best Carter's cost of each method; ours from {trials}.\n")
    table = Table(
        Column("instance", width=8),
        *(Column(name, ".1f") for name in RIVALS),
        *(Column(name, ".2f") for name in ("published", "thesis", "tuned")),
    )
    for name, figures, scenario in _instances(args, COMPARED):
        ours = (trials.of(name, scenario, **METHODS[variant]) for variant in ("IICHEA", "tuned"))
        bests = (min((run["cost"] for run in runs if run["feasible"]), default=None) for runs in ours)
        table.add(name, *figures, COSTS[name][0][0], *bests)


def preference_fitness(args: Namespace) -> None:
    trials = Trials(args, SEEDS, seconds=SECONDS)
    print(
        f"Table 6.6: the best l0 to l4, pairs of exams with shared students 5 to 1 periods apart; {trials}."
    )
    print("The last figure counts most, then the one before it (eq. 6.8).\n")
    table = Table(
        Column("instance", width=8),
        *(Column(name, "s", 24) for name in ("published", "thesis", "tuned")),
        *_effort_columns(),
    )
    for name, published, scenario in _instances(args, PAIRS, PREFERENCE_RULES):
        ours = [trials.of(f"{name}, by preference", scenario, **METHODS[v]) for v in ("IICHEA", "tuned")]
        table.add(name, " ".join(map(str, published)), *map(_fittest, ours), *map(_evaluations, ours))


def preferred(args: Namespace) -> None:
    trials = Trials(args, SEEDS, seconds=SECONDS)
    print(f"Eq. 6.7, for which the thesis has no table: l0 to l4 as in table 6.6, and their sum; {trials}.")
    print("The most pairs over five periods apart win, so the least sum; then the greatest l0, and so on.\n")
    table = Table(Column("instance", width=8), *(Column(name, "s", 32) for name in ("thesis", "tuned")))
    for name, _, scenario in _instances(args, PAIRS, PREFERRED_RULES):
        ours = [trials.of(f"{name}, most preferred", scenario, **METHODS[v]) for v in ("IICHEA", "tuned")]
        table.add(name, *map(_most_preferred, ours))


def _instances(
    args: Namespace, published: Mapping[str, T], rules: Path | None = None
) -> Iterator[tuple[str, T, Callable[[], Scenario]]]:
    """An instance is read only if some run of it is not yet in the results file."""
    folder = data.suite_folder(args.data, "toronto")
    for name, figures in data.read_reference(folder, ["periods"], args.only).items():
        if name in published:
            read = partial(_read, folder / f"{name}.stu", int(figures["periods"]), rules)
            yield name, published[name], cache(read)


def _read(path: Path, periods: int, rules: Path | None) -> Scenario:
    return load(path, periods=periods, rules=rules).project.scenario


def _effort_columns() -> list[Column]:
    return [Column(f"{method} evaluations", ",.0f") for method in ("thesis", "tuned")]


def _evaluations(runs: list[Record]) -> float | None:
    return fmean(result["evaluations"] for result in runs) if runs else None


def _spread(best: float, middle: float, worst: float, deviation: float) -> str:
    return f"{best:.2f} / {middle:.2f} / {worst:.2f} ({deviation:.2f})"


def _costs(runs: list[Record]) -> str | None:
    costs = [result["cost"] for result in runs if result["feasible"]]
    if len(costs) < len(runs):
        return f"{len(runs) - len(costs)} of {len(runs)} infeasible"
    if len(costs) < 2:
        return f"{costs[0]:.2f}" if costs else None
    return _spread(min(costs), median(costs), max(costs), stdev(costs))


def _fittest(runs: list[Record]) -> str:
    counts = [result["soft_levels"][::-1] for result in runs if result["feasible"]]
    return " ".join(f"{count:.0f}" for count in max(counts, key=fewest_unwanted)) if counts else "infeasible"


def _most_preferred(runs: list[Record]) -> str:
    """Each level counts the pairs within one period fewer than the level above."""
    within = [[*result["soft_levels"], 0] for result in runs if result["feasible"]]
    counts = [[round(wider - closer) for wider, closer in pairwise(each)] for each in within]
    best = max(counts, key=lambda each: most_preferred((-sum(each), *each)), default=None)
    return f"{' '.join(map(str, best))} ({sum(best)})" if best else "infeasible"
