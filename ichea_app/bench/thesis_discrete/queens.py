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
UNITS = "An evaluation is one chromosome made (thesis), or one queen placed or moved (tuned)."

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


def small_boards(args: Namespace) -> None:
    trials = Trials(args, SEEDS, steps=MOST_EVALUATIONS)
    print(f"Table 6.1: mean evaluations to solve N-Queens (share of runs solved); {trials}.\n{UNITS}\n")
    table = Table(Column("N", "d"), *(Column(name, "s", 13) for name in ("published", *METHODS)))
    for size, published in MEAN_EVALUATIONS.items():
        table.add(size, f"{published} (100%)", *(_mean_and_share(runs) for runs in _runs(trials, size)))


def large_boards(args: Namespace) -> None:
    trials = Trials(args, SEEDS, steps=MOST_EVALUATIONS)
    print(f"Table 6.2: best / median / mean evaluations to solve N-Queens; {trials}.\n{UNITS}\n")
    table = Table(
        Column("N", "d"),
        *(Column(name, "s", 24) for name in ("published", *METHODS)),
        *(Column(f"{method}, median s", ".3f") for method in METHODS),
        Column("solved", "s", 8),
    )
    for size, published in BEST_MEDIAN_MEAN.items():
        both = _runs(trials, size)
        solved = [_evaluations(runs) for runs in both]
        spreads = [(min(counts), median(counts), fmean(counts)) if counts else None for counts in solved]
        table.add(
            size,
            *(figures and " / ".join(f"{n:,.0f}" for n in figures) for figures in (published, *spreads)),
            *(median(result["seconds"] for result in runs) for runs in both),
            " + ".join(str(len(counts)) for counts in solved),
        )


def _runs(trials: Trials, size: int) -> list[list[Record]]:
    board = Board(size)
    return [trials.of(board.name, partial(scenario_for, board), method=method) for method in METHODS]


def _evaluations(runs: list[Record]) -> list[int]:
    return [result["evaluations"] for result in runs if result["feasible"]]


def _mean_and_share(runs: list[Record]) -> str:
    solved = _evaluations(runs)
    return f"{fmean(solved):,.0f} ({len(solved) / len(runs):.0%})" if solved else "- (0%)"
