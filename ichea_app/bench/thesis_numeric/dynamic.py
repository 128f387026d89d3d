"""Tables 5.8 to 5.10: the dynamic G24 problems."""

from argparse import Namespace
from dataclasses import replace
from statistics import fmean, pstdev

import numpy as np

from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_numeric.g24 import environments
from ichea_app.bench.thesis_numeric.runs import THESIS_SEEDS, TUNED, TUNED_SEEDS, Case, runs
from solver.numeric.offline_error import offline_errors

SOURCE = "Our G24 agrees with the author's program. It is not checked against Nguyen and Yao's paper."
ENVIRONMENTS, GENERATIONS = 10, 40  # as in the author's program
PROPERTIES = {"g24_0": ("-", "-"), "g24_1": ("2", "yes"), "g24_3": ("1-3", "yes"), "g24_4": ("1-3", "yes")}
ERRORS = {  # the measure; then the mean and the standard deviation, for the problems in the order above
    "5.9": ("traditional", ((0.0051, 0.004), (0.0333, 0.005), (0.0187, 0.003), (0.0799, 0.006))),
    "5.10": ("feasibility", ((0.005, 0.004), (0.033, 0.005), (0.019, 0.003), (0.066, 0.009))),
}
RIVALS = {  # the means of Nguyen and Yao (2009), as the thesis gives them
    "5.9": {
        "RepairGA": (0.2531, 0.0448, 0.0148, 0.0695),
        "RIGA": (0.2854, 0.5734, 0.6664, 0.5937),
        "HyperM": (0.2660, 0.6472, 1.1079, 2.3370),
        "GA": (0.4488, 0.8117, 0.9760, 0.8842),
    },
    "5.10": {
        "RepairGA": (0.468, 0.226, 0.116, 0.211),
        "RIGA": (0.131, 0.401, 0.340, 0.492),
        "HyperM": (0.173, 0.450, 0.461, 0.494),
        "GA": (0.214, 0.587, 0.384, 0.627),
    },
}


def properties(args: Namespace) -> None:
    print(f"Table 5.8: the feasible regions of the dynamic problems.\n{SOURCE}\n")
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
    print(f"For 'our thesis' each of {ENVIRONMENTS} lasts {GENERATIONS} generations, as the author's did.")
    print(f"For the others it lasts the text's 1,000 evaluations.\n{SOURCE}\n")
    printed = Table(
        Column("problem"),
        *(Column(rival, "g") for rival in RIVALS[number]),
        *(Column(heading, width=15) for heading in ("published", "our thesis")),
        Column("its evaluations", ",.0f"),
        *(Column(heading, width=15) for heading in ("our thesis, by 1,000", "our tuned")),
    )
    whole_runs = Namespace(**vars(args) | {"time": None})  # an error needs every environment
    for name, figures, *rivals in zip(PROPERTIES, published, *RIVALS[number].values(), strict=True):
        case = Case(name, environments=ENVIRONMENTS)
        found = (
            runs(whole_runs, replace(case, generations=GENERATIONS), "ICHEA+", THESIS_SEEDS),
            runs(whole_runs, case, "ICHEA+", THESIS_SEEDS),
            runs(whole_runs, case, TUNED, TUNED_SEEDS),
        )
        errors = ([_error(name, run["samples"], measure) for run in each] for each in found)
        his, *others = (_spread(fmean(each), pstdev(each)) for each in errors)
        evaluations = fmean(run["evaluations"] for run in found[0]) / ENVIRONMENTS
        printed.add(name, *rivals, _spread(*figures), his, evaluations, *others)


def _spread(mean: float, deviation: float) -> str:
    return f"{mean:.4f} ± {deviation:.4f}"


def _error(name: str, samples: list[list[float]], measure: str) -> float:
    optima, worst = np.array([(each.optimum, each.worst) for each in environments(name)[:ENVIRONMENTS]]).T
    return getattr(offline_errors(np.array(samples), optima, worst), measure)
