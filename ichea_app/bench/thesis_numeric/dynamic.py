"""Tables 5.8 to 5.10: the dynamic G24 problems."""

from argparse import Namespace
from statistics import fmean, pstdev

import numpy as np

from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_numeric.g24 import environments
from ichea_app.bench.thesis_numeric.runs import THESIS_SEEDS, TUNED, TUNED_SEEDS, Case, runs
from solver.numeric.offline_error import offline_errors

RECALLED = "The definition of G24 is recalled, not checked against Nguyen and Yao's paper."
LONG_PERIOD = (
    40_000  # about 40 generations of `thesis`, which is how long the thesis says an environment lasts
)
PROPERTIES = {"g24_0": ("-", "-"), "g24_1": ("2", "yes"), "g24_3": ("1-3", "yes"), "g24_4": ("1-3", "yes")}
ERRORS = {  # the measure; then the mean and the standard deviation, for the problems in the order above
    "5.9": ("traditional", ((0.0051, 0.004), (0.0333, 0.005), (0.0187, 0.003), (0.0799, 0.006))),
    "5.10": ("feasibility", ((0.005, 0.004), (0.033, 0.005), (0.019, 0.003), (0.066, 0.009))),
}


def properties(args: Namespace) -> None:
    print(f"Table 5.8: the feasible regions of the dynamic problems.\n{RECALLED}\n")
    headings = ("regions, published", "ours", "optimum changes region, published", "ours")
    printed = Table(Column("problem"), *map(Column, headings))
    for name, (regions, switches) in PROPERTIES.items():
        found = environments(name)
        counts = sorted({each.regions for each in found})
        span = f"{counts[0]}-{counts[-1]}" if len(counts) > 1 else str(counts[0])
        moves = len({each.best_region for each in found}) > 1
        printed.add(name, regions, span, switches, "yes" if moves else "no")


def errors(number: str, args: Namespace) -> None:
    measure, published = ERRORS[number]
    seeds = f"{args.seeds or THESIS_SEEDS} (tuned: {args.seeds or TUNED_SEEDS})"
    print(f"Table {number}: {measure} offline error, mean ± SD, 40 samples an environment; seeds: {seeds}.")
    print(f"An environment lasts 1,000 evaluations; in the last column, {LONG_PERIOD:,}.\n{RECALLED}\n")
    headings = ("published", "our thesis", "our tuned", "our thesis, slow")
    printed = Table(Column("problem"), *(Column(heading, width=16) for heading in headings))
    whole_runs = Namespace(**vars(args) | {"time": None})  # an error needs all twelve environments
    for name, figures in zip(PROPERTIES, published, strict=True):
        trials = (
            (Case(name), "ICHEA+", THESIS_SEEDS),
            (Case(name), TUNED, TUNED_SEEDS),
            (Case(name, period=LONG_PERIOD), "ICHEA+", THESIS_SEEDS),
        )
        found = (
            [_error(name, run["samples"], measure) for run in runs(whole_runs, *trial)] for trial in trials
        )
        spreads = (figures, *((fmean(each), pstdev(each)) for each in found))
        printed.add(name, *(f"{mean:.4f} ± {deviation:.4f}" for mean, deviation in spreads))


def _error(name: str, samples: list[list[float]], measure: str) -> float:
    optima, worst = np.array([(each.optimum, each.worst) for each in environments(name)]).T
    return getattr(offline_errors(np.array(samples), optima, worst), measure)
