"""Tables 6.1 and 6.2: the evaluations that it takes to solve N-Queens."""

from argparse import Namespace
from functools import partial
from statistics import fmean, median

from ichea_app.bench.results import Record
from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_discrete.trials import Trials
from problems.queens.board import Board
from problems.queens.subject import scenario_for

SEEDS = 20
MOST_EVALUATIONS = 2_000_000  # past which the thesis counts a run as failed
METHODS = ("thesis", "tuned")
OURS = ("thesis, his count", *METHODS)
UNITS = (
    "An evaluation is one chromosome made (thesis), or one queen placed or moved (tuned).\n"
    "The author adds up the chromosome's length at each row tried, and divides by N(N+1)/2."
)

MEAN_EVALUATIONS = dict(enumerate((39, 37, 51, 34, 41, 72, 83, 132, 122, 293, 308, 381), 4))
BEST_MEDIAN_MEAN = {
    8: (84, 119, 115),
    10: (97, 162, 176),
    20: (279, 698, 898),
    30: (301, 538, 970),
    50: (729, 1190, 2257),
    75: (380, 2568, 3393),
    100: (1977, 3702, 7595),
    200: (7360, 14533, 15489),
    300: (6767, 34043, 37730),
    1000: None,  # ours
}
SMALL_RIVALS = ("CMA-ES", "DE", "GA", "NSGA II")
SMALL_COMPARED = {  # mean evaluations and the share of runs solved, as the thesis quotes them
    4: ((456, 1.0), (134, 1.0), (367, 1.0), (93, 1.0)),
    5: ((656, 1.0), (254, 1.0), (750, 1.0), (217, 1.0)),
    6: ((22013, 1.0), (111136, 0.65), (30086, 0.75), (694, 1.0)),
    7: ((9964, 1.0), (24338, 0.95), (1400, 1.0), (2631, 1.0)),
    8: ((84962, 1.0), (7576, 0.75), (3786, 0.8), (1273, 1.0)),
    9: ((133628, 1.0), (19296, 0.5), (18333, 0.8), (27852, 1.0)),
    10: ((263572, 0.95), (286208, 0.3), (3300, 0.3), (1737, 1.0)),
    11: ((284382, 0.95), (68255, 0.1), (15550, 0.4), (None, 0.0)),
    12: ((295740, 0.75), (99120, 0.25), (23000, 0.7), (None, 0.0)),
    13: ((376631, 0.85), (95485, 0.15), (3400, 0.1), (None, 0.0)),
    14: ((450654, 0.85), (160475, 0.1), (47350, 0.4), (None, 0.0)),
    15: ((627391, 0.5), (223425, 0.1), (95625, 0.4), (None, 0.0)),
}
LARGE_RIVALS = ("SA", "tabu search", "GA (2007)", "GA (2008)", "PSO")
LARGE_COMPARED = {
    8: (493, 182, 400, 100, None),
    10: (948, 472, 4910, 266, None),
    20: (None, None, None, 2000, 5669.7),
    30: (2160, 4655, 91790, 2300, None),
    50: (2849, 22663, 1759230, 5660, 14991.4),
    75: (6091, 81030, 571170, 6300, None),
    100: (7873, 206910, 887770, 15600, 36199.4),
    200: (21708, 2399940, 2287960, 460475, 934399),
    300: (24636, 9382620, 2774820, None, None),
}


def small_boards(args: Namespace) -> None:
    trials = Trials(args, SEEDS, steps=MOST_EVALUATIONS)
    print(f"Table 6.1: mean evaluations to solve N-Queens (share of runs solved); {trials}.\n{UNITS}\n")
    table = Table(Column("N", "d"), *(Column(name, "s", 14) for name in (*SMALL_RIVALS, "published", *OURS)))
    for size, published in MEAN_EVALUATIONS.items():
        ours = [(fmean(n) if n else None, len(n) / trials.seeds) for n in _counts(_runs(trials, size), size)]
        table.add(
            size, *(_mean_and_share(*each) for each in (*SMALL_COMPARED[size], (published, 1.0), *ours))
        )


def large_boards(args: Namespace) -> None:
    trials = Trials(args, SEEDS, steps=MOST_EVALUATIONS)
    print(f"Table 6.2: best / median / mean evaluations to solve N-Queens; {trials}.\n{UNITS}\n")
    table = Table(
        Column("N", "d"),
        *(Column(rival, ",.0f", 9) for rival in LARGE_RIVALS),
        *(Column(name, "s", 24) for name in ("published", *OURS)),
        *(Column(f"{method}, median s", ".3f") for method in METHODS),
        Column("solved", "s", 8),
    )
    for size, published in BEST_MEDIAN_MEAN.items():
        both = _runs(trials, size)
        spreads = [(min(n), median(n), fmean(n)) if n else None for n in _counts(both, size)]
        table.add(
            size,
            *LARGE_COMPARED.get(size, (None,) * len(LARGE_RIVALS)),
            *(figures and " / ".join(f"{n:,.0f}" for n in figures) for figures in (published, *spreads)),
            *(median(result["seconds"] for result in runs) for runs in both),
            " + ".join(str(sum(result["feasible"] for result in runs)) for runs in both),
        )


def _runs(trials: Trials, size: int) -> list[list[Record]]:
    board = Board(size)
    name = f"{board.name}, counted both ways"  # a results file may hold runs that lack the author's count
    return [trials.of(name, partial(scenario_for, board), method=method) for method in METHODS]


def _counts(both: list[list[Record]], size: int) -> list[list[float]]:
    """Of the runs that were solved, for each of `OURS`."""
    his, *true = (
        [result[key] for result in runs if result["feasible"]]
        for runs, key in zip((both[0], *both), ("checks", "evaluations", "evaluations"), strict=True)
    )
    return [[checks / (size * (size + 1) / 2) for checks in his], *true]


def _mean_and_share(mean: float | None, share: float) -> str:
    return f"{'-' if mean is None else format(mean, ',.0f')} ({share:.0%})"
