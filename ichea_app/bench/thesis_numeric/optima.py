"""Tables 4.2 to 4.5: the optima reached on the G problems."""

from argparse import Namespace
from statistics import fmean, median, pstdev

from ichea_app.bench.results import Record
from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_numeric.runs import THESIS_SEEDS, TUNED, Case, limits, runs

VARIANT = "ICHEA for optima"
METHODS = {"our thesis": VARIANT, "our tuned": TUNED}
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
RIVALS = ("CRGA", "SAPF", "PSO-DE", "CDE", "SMES")
COMPARED = {  # as the thesis quotes them
    "4.3": {
        "g01": (-14.9977, -15.0, -15.0, -15.0, -15.0),
        "g02": (-0.802959, -0.803202, -0.8036145, -0.803619, -0.803601),
        "g03": (-0.9997, -1.0, -1.00501, -0.995413, -1.0),
        "g04": (-30665.52, -30665.401, -30665.539, -30665.539, -30665.539),
        "g06": (-6956.251, -6961.046, -6961.8139, -6961.8139, -6961.814),
        "g07": (24.882, 24.838, 24.30621, 24.30621, 24.327),
        "g08": (-0.095825, -0.095825, -0.095826, -0.095825, -0.095825),
        "g09": (680.726, 680.773, 680.6301, 680.6301, 680.632),
        "g10": (7114.743, 7069.981, 7049.248, 7049.248, 7051.903),
        "g11": (0.75, 0.749, 0.749999, 0.7499, 0.75),
        "g12": (-1.0, -1.0, -1.0, -1.0, -1.0),
    },
    "4.4": {
        "g01": (-14.985, -14.552, -15.0, -14.999996, -15.0),
        "g02": (-0.764494, -0.755798, -0.756678, -0.724886, -0.785238),
        "g03": (-0.9972, -0.964, -1.00501, -0.788635, -1.0),
        "g04": (-30664.398, -30665.922, -30665.539, -30665.539, -30665.539),
        "g06": (-6740.288, -6953.061, -6961.8139, -6961.8139, -6961.284),
        "g07": (25.746, 27.328, 24.30621, 24.30621, 24.475),
        "g08": (-0.095819, -0.095635, -0.0958259, -0.095825, -0.095825),
        "g09": (681.347, 681.246, 680.6301, 680.6301, 680.643),
        "g10": (8785.149, 7238.964, 7049.248, 7049.248, 7253.047),
        "g11": (0.752, 0.751, 0.749999, 0.757995, 0.75),
        "g12": (-1.0, -0.99994, -1.0, -1.0, -1.0),
    },
    "4.5": {
        "g01": (-14.9467, -13.097, -15.0, -14.999993, -15.0),
        "g02": (-0.722109, -0.745712, -0.6367995, -0.590908, -0.751322),
        "g03": (-0.9931, -0.887, -1.00501, -0.63992, -1.0),
        "g04": (-30660.313, -30656.471, -30665.539, -30665.539, -30665.539),
        "g06": (-6077.123, -6943.304, -6961.8139, -6961.8139, -6952.482),
        "g07": (27.381, 33.095, 24.3062, 24.3062, 24.843),
        "g08": (-0.095808, -0.092697, -0.0958259, -0.095825, -0.095825),
        "g09": (682.965, 682.081, 680.6301, 680.6301, 680.719),
        "g10": (10826.09, 7489.406, 7049.248, 7049.249, 7638.366),
        "g11": (0.757, 0.757, 0.750001, 0.796455, 0.75),
        "g12": (-1.0, -0.999548, -1.0, -1.0, -1.0),
    },
}
STATISTICS = ("best", "median", "mean", "worst")


def table(args: Namespace) -> None:
    print(f"Table 4.2: the objective reached; seeds: {args.seeds or THESIS_SEEDS}, {limits(args)}.\n")
    printed = Table(
        Column("problem"),
        Column("source", width=10),
        *(Column(heading, ".8g", 12) for heading in STATISTICS),
        Column("SD", ".1e"),
        Column("feasible", ".0%"),
        Column("evaluations", ",.0f"),
        Column("median above published", "+.2%"),
    )
    for name, published in PUBLISHED.items():
        printed.add(name, "published", *published, None, None, None)
        for source, ours in _ours(args, name).items():
            gap = None if ours[1] is None else (ours[1] - published[1]) / abs(published[1])
            printed.add("", source, *ours, gap)


def comparison(number: str, statistic: str, args: Namespace) -> None:
    print(
        f"Table {number}: the {statistic} objective; seeds: {args.seeds or THESIS_SEEDS}, {limits(args)}.\n"
    )
    headings = (*RIVALS, "published", *METHODS)
    printed = Table(Column("problem"), *(Column(heading, ".8g", 11) for heading in headings))
    place = STATISTICS.index(statistic)
    for name, rivals in COMPARED[number].items():
        printed.add(name, *rivals, *(each[place] for each in (PUBLISHED[name], *_ours(args, name).values())))


def _ours(args: Namespace, name: str) -> dict[str, list[float | None]]:
    case = Case(name, TOLERANCES.get(name))
    return {source: _summary(runs(args, case, method, THESIS_SEEDS)) for source, method in METHODS.items()}


def _summary(results: list[Record]) -> list[float | None]:
    costs = [result["cost"] for result in results if result["feasible"]]
    figures = [summarise(costs) if costs else None for summarise in (min, median, fmean, max, pstdev)]
    return [*figures, len(costs) / len(results), median(result["evaluations"] for result in results)]
