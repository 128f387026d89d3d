"""The examination track of ITC 2007, against the best published means and the best known."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from ichea_app.bench import data, published

SUITE = published.Suite(
    "itc2007", ".exam", ".sln", rival="best_published_mean", record="best_known", decimals=1, seconds=60
)
_WITHOUT_RECORDS = replace(SUITE, rival="cpsolver_60s", record=SUITE.rival)  # for data that lacks the column


def add_arguments(parser: ArgumentParser) -> None:
    published.add_arguments(parser, SUITE)


def run(args: Namespace) -> int:
    columns = data.reference_columns(data.suite_folder(args.data, SUITE.name))
    return published.run(args, SUITE if SUITE.record in columns else _WITHOUT_RECORDS)
