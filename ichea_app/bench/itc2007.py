"""The examination track of ITC 2007, against its winning solver and the best published means."""

from argparse import ArgumentParser, Namespace

from ichea_app.bench import published

SUITE = published.Suite(
    "itc2007", ".exam", ".sln", rival="cpsolver_60s", record="best_published_mean", decimals=1, seconds=60
)


def add_arguments(parser: ArgumentParser) -> None:
    published.add_arguments(parser, SUITE)


def run(args: Namespace) -> int:
    return published.run(args, SUITE)
