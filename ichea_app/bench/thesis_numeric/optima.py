"""Table 4.2: the optima reached on the G problems."""

from argparse import Namespace
from statistics import fmean, median, pstdev

from ichea_app.bench.results import Record
from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_numeric.runs import THESIS_SEEDS, TUNED, Case, limits, runs

VARIANT = "ICHEA for optima"
TOLERANCES = {"g03": 1e-3, "g11": 1e-5}
PUBLISHED = {  # best, median, mean, worst, standard deviation
    "g01": (-15.0, -15.0, -15.0, -15.0, 5.4e-07),
    "g02": (-0.803036, -0.784636, -0.768525, -0.743884, 2.3e-02),
    "g03": (-1.00497, -1.00483, -1.00476, -1.00483, 1.1e-04),
    "g04": (-30665.539, -30665.539, -30665.537, -30665.530, 3.2e-03),
    "g06": (-6961.814, -6961.813, -6961.814, -6961.814, 1.85e-05),
    "g07": (24.6149, 24.9502, 25.7139, 27.2705, 1.0),
    "g08": (-0.095825, -0.095825, -0.095825, -0.095825, 2.3e-07),
    "g09": (680.645, 680.742, 680.774, 680.995, 1.1e-01),
    "g10": (7128.097, 7165.736, 7196.508, 7297.964, 5.8e01),
    "g11": (0.75, 0.75, 0.75, 0.75, 3.2e-05),
    "g12": (-1.0, -1.0, -1.0, -1.0, 1.2e-06),
}


def table(args: Namespace) -> None:
    print(f"Table 4.2: the objective reached; seeds: {args.seeds or THESIS_SEEDS}, {limits(args)}.\n")
    printed = Table(
        Column("problem"),
        Column("source", width=10),
        *(Column(heading, ".8g", 12) for heading in ("best", "median", "mean", "worst")),
        Column("SD", ".1e"),
        Column("feasible", ".0%"),
        Column("evaluations", ",.0f"),
    )
    for name, published in PUBLISHED.items():
        printed.add(name, "published", *published, None, None)
        for source, method in (("our thesis", VARIANT), ("our tuned", TUNED)):
            printed.add(
                "", source, *_summary(runs(args, Case(name, TOLERANCES.get(name)), method, THESIS_SEEDS))
            )


def _summary(results: list[Record]) -> list[float | None]:
    costs = [result["cost"] for result in results if result["feasible"]]
    figures = [summarise(costs) if costs else None for summarise in (min, median, fmean, max, pstdev)]
    return [*figures, len(costs) / len(results), median(result["evaluations"] for result in results)]
