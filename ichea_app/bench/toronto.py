"""Carter's Toronto instances, against the thesis's best and the best known."""

from argparse import ArgumentParser, Namespace

from ichea_app.bench import published

SUITE = published.Suite(
    "toronto",
    ".stu",
    ".sol",
    rival="thesis_best",
    record="best_known",
    decimals=3,
    seconds=30,
    needs_periods=True,
)


def add_arguments(parser: ArgumentParser) -> None:
    published.add_arguments(parser, SUITE)


def run(args: Namespace) -> int:
    return published.run(args, SUITE)
