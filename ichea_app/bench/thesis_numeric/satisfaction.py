"""Tables 3.2 to 3.6, 5.1, 5.3 to 5.5 and 5.7: how often and how soon a feasible point is found."""

from argparse import Namespace
from statistics import median, median_low
from typing import NamedTuple

from ichea_app.bench.results import Record
from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_numeric.runs import THESIS_SEEDS, TUNED, Case, limits, runs

PLAIN, PLUS, RISING, FALLING = "ICHEA", "ICHEA+", "IICHEA", "IICHEA, ρ falling"
NARROW = 2_000  # our own rows, which test whether the printed bounds of 10^8 are what stops `thesis`


class Row(NamedTuple):
    """As published: the success rate, then generations (best, median, worst) and the median seconds."""

    name: str
    tolerance: float | None
    variant: str
    rate: float | None = None
    generations: tuple[int | None, ...] = ()
    seconds: float | None = None
    bound: float | None = None


ROWS = {
    "3.2": (
        Row("h77", 1e-1, PLAIN, 1.0, (8, 22, 48), 0.64),
        Row("h77", 1e-3, PLAIN, 1.0, (447, 3250, 6297), 113.7),
    ),
    "3.3": (
        Row("chem", 1e-1, PLAIN, 1.0, (54, 238, 559), 4.66),
        Row("chem", 1e-3, PLAIN, 0.3, (5900, None, None)),
    ),
    "3.4": (Row("broyden10", 1e-1, PLAIN, 0.8, (116, 248, None), 235.1),),
    "3.5": (Row("hs109", 1e-1, PLAIN, 0.7, (53, 70, None), 239.3),),
    "3.6": (
        Row("g01", None, PLAIN, 1.0, (None, 1, None), 0.02),
        Row("g02", None, PLAIN, 1.0, (None, 1, None), 0.01),
        Row("g05", 1e-3, PLAIN, 1.0, (16, 17, 17), 0.37),
        Row("g05", 1e-5, PLAIN, 1.0, (18, 19, 21), 0.41),
    ),
    "5.1": (
        Row("h77", 1e-1, PLUS, 1.0, (5, 8, 13), 1.2),
        Row("h77", 1e-1, RISING, 1.0, (6, 6, 8), 0.7),
        Row("h77", 1e-1, FALLING, 1.0, (9, 11, 13), 1.5),
        Row("h77", 1e-3, PLUS, 1.0, (7, 16, 21), 2.3),
        Row("h77", 1e-3, RISING, 1.0, (8, 28, 37), 4.4),
        Row("h77", 1e-3, FALLING, 1.0, (20, 41, 66), 6.8),
    ),
    "5.3": (
        Row("chem", 1e-1, PLUS, 1.0, (11, 26, 37), 4.03),
        Row("chem", 1e-1, RISING, 1.0, (19, 25, 33), 3.5),
        Row("chem", 1e-3, PLUS, 1.0, (75, 621, 740), 108.3),
        Row("chem", 1e-3, RISING, 1.0, (34, 267, 291), 45.7),
        Row("chem", 1e-1, PLUS, bound=NARROW),
        Row("chem", 1e-3, PLUS, bound=NARROW),
    ),
    "5.4": (
        Row("broyden10", 1e-1, PLUS, 1.0, (22, 29, 53), 55.8),
        Row("broyden10", 1e-1, RISING, 1.0, (31, 49, 158), 81.7),
        Row("broyden10", 1e-3, PLUS, 1.0, (28, 42, 79), 85.3),
        Row("broyden10", 1e-3, RISING, 1.0, (36, 38, 174), 74.0),
        Row("broyden10", 1e-1, PLUS, bound=NARROW),
    ),
    "5.5": (
        Row("hs109", 1e-1, PLUS, 0.7, (54, 131, 192), 205.0),
        Row("hs109", 1e-1, RISING, 0.7, (57, 113, 186), 183.0),
        Row("hs109", 1e-1, FALLING, 0.7, (59, 66, 150), 92.1),
        Row("hs109", 1e-3, PLUS, 0.1, (133, None, None)),
        Row("hs109", 1e-3, RISING, 0.8, (100, 122, 156), 186.0),
        Row("hs109", 1e-3, FALLING, 0.8, (89, 125, 151), 183.2),
        Row("hs109", 1e-1, PLUS, bound=NARROW),
    ),
    "5.7": (
        Row("g05", 1e-5, PLUS, 1.0, (26, 30, 39), 0.57),
        Row("g05", 1e-5, RISING, 1.0, (29, 34, 36), 0.62),
    ),
}
RIVALS = {  # for the rows of chapter 3: the share of runs solved by GA, PSO-DE and NSGA II
    ("h77", 1e-1): (1.0, 1.0, 1.0),
    ("h77", 1e-3): (0.0, 0.2, 0.0),
    ("chem", 1e-1): (0.0, 0.0, 0.0),
    ("chem", 1e-3): (0.0, 0.0, 0.0),
    ("broyden10", 1e-1): (0.0, 0.4, 0.0),
    ("hs109", 1e-1): (0.0, 0.0, 0.0),
    ("g01", None): (1.0, 1.0, 1.0),
    ("g02", None): (1.0, 1.0, 1.0),
    ("g05", 1e-3): (0.0, 1.0, 0.0),
    ("g05", 1e-5): (0.0, 1.0, 0.0),
}


def table(number: str, args: Namespace) -> None:
    print(f"Table {number}: finding a feasible point; seeds: {args.seeds or THESIS_SEEDS}, {limits(args)}.")
    print("Share of runs solved; their best / median / worst generations; median evaluations and seconds.\n")
    has_rivals = number.startswith("3.")
    printed = Table(
        Column("problem", width=17),
        Column("δ", "g"),
        Column("variant", width=17),
        *(Column(rival, ".0%") for rival in ("GA", "PSO-DE", "NSGA II") if has_rivals),
        Column("published", width=35),
        Column("our thesis", width=46),
        Column("our tuned", width=26),
    )
    for row in ROWS[number]:
        case = Case(row.name, row.tolerance, satisfy=True, bound=row.bound)
        printed.add(
            row.name + (f" ±{row.bound:,}" if row.bound else ""),
            row.tolerance,
            row.variant,
            *(RIVALS[row.name, row.tolerance] if has_rivals else ()),
            _published(row),
            _measured(runs(args, case, row.variant, THESIS_SEEDS), with_generations=True),
            _measured(runs(args, case, TUNED, THESIS_SEEDS), with_generations=False),
        )


def _published(row: Row) -> str | None:
    if row.rate is None:
        return None
    return f"{row.rate:.0%}; {_spread(row.generations)}" + (f"; {row.seconds:g} s" if row.seconds else "")


def _measured(results: list[Record], with_generations: bool) -> str:
    solved = [result for result in results if result["feasible"]]
    parts = [f"{len(solved) / len(results):.0%}"]
    if solved:
        generations = [max(1, result["generations"]) for result in solved]  # the thesis counts from 1
        parts += [_spread((min(generations), median_low(generations), max(generations)))] * with_generations
        parts += [f"{median(result['evaluations'] for result in solved):,.0f}"]
        parts += [f"{median(result['seconds'] for result in solved):.3f} s"]
    return "; ".join(parts)


def _spread(figures: tuple[int | None, ...]) -> str:
    return " / ".join("-" if figure is None else str(figure) for figure in figures)
