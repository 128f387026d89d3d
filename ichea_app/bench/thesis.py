"""The thesis's tables: as published, by our `thesis` method, and by our `tuned` method."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from ichea_app.bench import data, thesis_discrete, thesis_numeric
from ichea_app.bench.seeds import check_seeds
from problems.errors import InputError
from problems.phrases import listed
from solver.task import Settings

TABLES = thesis_numeric.TABLES | thesis_discrete.TABLES


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--tables", nargs="+", default=[], metavar="N", help=f"of {', '.join(TABLES)}; 6 is a whole chapter")
    add(
        "--seeds", type=int, metavar="N", help="runs of each problem, from seed 0 (default: each table's own)"
    )
    limit = parser.add_mutually_exclusive_group().add_argument
    limit("--time", type=float, metavar="SECONDS", help="the most for each run (default: each table's own)")
    limit("--steps", type=int, metavar="N", help="for chapter 6: evaluations in place of a time")
    add("--only", nargs="+", default=[], metavar="NAME", help="for Toronto: instances with these words")
    add("--results", type=Path, metavar="FILE", help="keep each run here, and skip those already in it")


def run(args: Namespace) -> int:
    check_seeds(args.seeds)
    Settings(seconds=args.time, steps=args.steps)  # refuses a bad limit before any table starts
    with TemporaryDirectory() as scratch:
        args.results = args.results or Path(scratch) / "runs.jsonl"  # several tables share runs
        for name in _with_data(_chosen(args.tables), args):
            TABLES[name](args)
            print()
    return 0


def _chosen(groups: list[str]) -> list[str]:
    words = [word for group in groups for word in group.split(",") if word]
    named = {word: [name for name in TABLES if word in (name, name.partition(".")[0])] for word in words}
    if strays := [word for word in words if not named[word]]:
        raise InputError(f"there is no table {listed(strays, 'or')}; there are {listed(TABLES, most=30)}")
    return list(dict.fromkeys(name for word in words for name in named[word])) or list(TABLES)


def _with_data(names: list[str], args: Namespace) -> list[str]:
    """Missing data is an error if the user named tables or a folder; else its tables are left out."""
    needy = [name for name in names if name in thesis_discrete.NEED_DATA]
    try:
        if needy:
            data.read_reference(data.suite_folder(args.data, "toronto"), ["periods"], args.only)
    except InputError as error:
        if args.tables or args.data or args.only:
            raise
        print(f"Tables {listed(needy)} are left out: {error}.\n")
        return [name for name in names if name not in needy]
    return names
