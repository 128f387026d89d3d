"""Tables 6.4 and 6.6: the Toronto instances, by Carter's cost and by the generic preference fitness."""

from argparse import Namespace
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from importlib.resources import files
from pathlib import Path
from statistics import fmean, median, stdev
from typing import Any, TypeVar

from ichea_app.bench import data
from ichea_app.bench.results import Record
from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_discrete.trials import Trials
from problems import load
from problems.project import Scenario
from solver.preference_fitness import fewest_unwanted

T = TypeVar("T")

SEEDS = 1
SECONDS = 5.0
PREFERENCE_RULES = Path(str(files("resources") / "rules" / "preference-fitness.toml"))
METHODS: dict[str, dict[str, Any]] = {
    "IICHEA": {"method": "thesis"},
    "ICHEA": {"method": "thesis", "increment_generations": 0},
    "tuned": {"method": "tuned"},
}

# Best, median, worst and standard deviation: of IICHEA, then of ICHEA.
COSTS = {
    "car-s-91": ((4.91, 5.04, 5.16, 0.01), (5.1, 5.3, 5.46, 0.15)),
    "car-f-92": ((4.08, 4.1, 4.2, 0.05), (4.3, 4.45, 4.54, 0.10)),
    "ear-f-83": ((33.24, 34.02, 34.7, 0.57), (33.6, 34.69, 37.39, 1.24)),
    "hec-s-92": ((10.13, 10.33, 10.61, 0.15), (10.17, 10.45, 11.15, 0.37)),
    "kfu-s-93": ((13.58, 13.8, 14.21, 0.20), (13.8, 14.1, 15.09, 0.37)),
    "lse-f-91": ((10.37, 10.51, 10.67, 0.11), (10.95, 11.34, 11.8, 0.27)),
    "pur-s-93": ((4.67, 4.78, 4.99, 0.12), (5.2, 5.43, 5.81, 0.21)),
    "rye-s-93": ((8.63, 8.76, 8.85, 0.08), (9.07, 9.4, 9.7, 0.19)),
    "sta-f-83": ((157.03, 157.03, 157.03, 0.0), (157.03, 157.03, 157.03, 0.0)),
    "tre-s-92": ((8.33, 8.5, 8.8, 0.16), (8.8, 9.3, 9.6, 0.28)),
    "uta-s-92": ((3.28, 3.41, 3.57, 0.07), (3.48, 3.60, 3.64, 0.07)),
    "ute-s-92": ((24.85, 24.9, 25.1, 0.10), (24.9, 25.7, 27.0, 0.87)),
    "yor-f-83": ((36.24, 36.6, 38.8, 0.71), (36.45, 37.04, 39.69, 1.15)),
}
PAIRS = {  # l0 to l4
    "car-s-91": (1522, 1604, 1610, 1641, 882),
    "ear-f-83": (316, 372, 352, 363, 200),
    "hec-s-92": (124, 133, 140, 140, 90),
    "kfu-s-93": (534, 511, 515, 505, 232),
    "lse-f-91": (409, 422, 434, 464, 180),
    "sta-f-83": (123, 147, 123, 137, 116),
    "tre-s-92": (418, 453, 507, 470, 272),
    "ute-s-92": (184, 192, 184, 250, 76),
    "yor-f-83": (320, 438, 352, 464, 212),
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
