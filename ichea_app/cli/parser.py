"""The commands and their options."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace, _ArgumentGroup
from collections.abc import Sequence
from importlib import import_module, metadata
from pathlib import Path
from typing import NoReturn, get_args

from ichea_app import bench
from ichea_app.cli import check, inputs, outputs, rota, solve
from ichea_app.screen import require_screen
from problems.errors import InputError
from problems.project import MoveBudget
from problems.rule_data import near_miss
from problems.subjects import SUBJECTS
from solver.api import DEFAULT_SECONDS
from solver.engines import prepared_engine
from solver.task import Method, Settings

_COMMANDS = ("solve", "check", "rota", "bench", "prepare")
_METHODS = get_args(Method)


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")


def parse(argv: Sequence[str]) -> Namespace:
    """The arguments, with `run`, the function that takes them and returns the exit status."""
    parser = _Parser(
        prog="ichea",
        usage="ichea [FILE]\n       ichea COMMAND ...",
        description="Exam timetabling with ranked rules. With no command, opens FILE in the window.",
        epilog="Exit status: 0 all hard rules hold; 1 they do not; 2 bad input.",
    )
    if not argv or not (argv[0] in _COMMANDS or argv[0].startswith("-")):
        if len(argv) > 1:
            parser.error(f"there is no command '{argv[0]}'{near_miss(argv[0], _COMMANDS)}")
        return Namespace(run=_open_window, file=argv[0] if argv else None)
    parser.add_argument("--version", action="version", version=f"ichea {metadata.version('ichea')}")
    add = parser.add_subparsers(title="commands", metavar="COMMAND", required=True, prog="ichea").add_parser
    _solve_options(add("solve", help="find a timetable, or repair and improve one", allow_abbrev=False))
    _check_options(add("check", help="score a timetable against the rules", allow_abbrev=False))
    _rota_options(add("rota", help="share out invigilation, from a sheet of sessions", allow_abbrev=False))
    _bench_options(add("bench", help="measure the solver"), argv)
    _prepare_options(add("prepare", help="compile the solver now, so that the first search starts at once"))
    return parser.parse_args(argv)


def _solve_options(parser: ArgumentParser) -> None:
    parser.set_defaults(run=solve.run)
    inputs.add_arguments(parser)
    search = parser.add_argument_group("search")
    start = search.add_mutually_exclusive_group().add_argument
    start("--from", dest="start", type=Path, metavar="TIMETABLE", help="re-solve from this timetable")
    start("--fresh", action="store_true", help="ignore any timetable that INPUT holds")
    add = search.add_argument
    _budget_options(search, "exams that a re-solve may move")
    add("--trade-offs", action="store_true", help="then say what 5, 10 and 30 moves beyond repair would gain")
    add("--threads", type=int, metavar="N", help="default: all cores")
    add("--method", choices=_METHODS, default="tuned", help="default: tuned")
    add(
        "--increment-generations",
        type=int,
        default=Settings.increment_generations,
        metavar="N",
        help="generations that --method thesis spends on each increment: 500 is IICHEA (default), 0 ICHEA",
    )
    outputs.add_arguments(parser)
    rota.add_season_arguments(parser)
    _json_option(parser)


def _rota_options(parser: ArgumentParser) -> None:
    parser.set_defaults(run=rota.run)
    rota.add_arguments(parser)
    search = parser.add_argument_group("search")
    search.add_argument("--from", dest="start", type=Path, metavar="ROTA", help="mend and improve this rota")
    _budget_options(search, "duties that may then have a new holder")
    _json_option(parser)


def _budget_options(search: _ArgumentGroup, moves: str) -> None:
    search.add_argument("--max-moves", type=_moves, metavar="N|all", help=f"{moves} (default 10%%)")
    limit = search.add_mutually_exclusive_group().add_argument
    limit("--time", type=float, metavar="SECONDS", help=f"how long to search (default {DEFAULT_SECONDS:g})")
    limit("--steps", type=int, metavar="N", help="search for N steps, with the same result every time")
    search.add_argument("--seed", type=int, default=0, metavar="N", help="for the random choices (default 0)")


def _check_options(parser: ArgumentParser) -> None:
    parser.set_defaults(run=check.run)
    inputs.add_arguments(parser)
    parser.add_argument("timetable", type=Path, metavar="TIMETABLE", help="a .csv, .sol, .sln or .ichea file")
    _json_option(parser)


def _json_option(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def _bench_options(parser: ArgumentParser, argv: Sequence[str]) -> None:
    """Only the suite that is asked for is loaded."""
    suites = parser.add_subparsers(title="suites", metavar="SUITE", required=True)
    asked = next((word for word in argv if word in bench.SUITES), None) if argv[0] == "bench" else None
    for name, summary in bench.SUITES.items():
        options = suites.add_parser(name, help=summary, description=summary)
        if name == asked:
            suite = import_module(f"{bench.__name__}.{name}")
            options.set_defaults(run=suite.run)
            options.add_argument(
                "--data", type=Path, metavar="DIR", help="the folder of public benchmark data"
            )
            suite.add_arguments(options)


def _prepare_options(parser: ArgumentParser) -> None:
    parser.set_defaults(run=_prepare)
    parser.add_argument("subject", nargs="?", choices=SUBJECTS, help="default: all of them")
    parser.add_argument("--method", choices=_METHODS, default="tuned", help="thesis compiles both methods")


def _moves(text: str) -> MoveBudget:
    if text.lower() == "all":
        return "all"
    if not text.isdecimal():
        raise ArgumentTypeError(f"expected a number or 'all', not '{text}'")
    return int(text)


def _prepare(args: Namespace) -> int:
    for subject in [args.subject] if args.subject else SUBJECTS:
        prepared_engine(subject, args.method)
    return 0


def _open_window(args: Namespace) -> int:
    require_screen()
    from ichea_app.window.launch import open_window

    return open_window(args.file)
