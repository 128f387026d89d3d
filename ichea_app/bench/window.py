"""What the window costs the solver, and how long it keeps its user waiting. It needs a screen, or Xvfb."""

from argparse import ArgumentParser, Namespace

import problems
from ichea_app.bench.data import read_reference, suite_folder
from ichea_app.bench.memory import in_fresh_process
from ichea_app.bench.table import Column, Table
from ichea_app.screen import require_screen


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--time", type=float, default=10, metavar="SECONDS", help="for each run (default 10)")
    parser.add_argument("--only", nargs="+", default=["car-s-91", "pur-s-93"], metavar="NAME")


def run(args: Namespace) -> int:
    require_screen()
    folder = suite_folder(args.data, "toronto")
    stalls = ("opening", "preparing", "solving", "editing", "data edit", "theme", "stop", "close")
    table = Table(
        Column("instance", width=8),
        Column("moves/s, window ÷ none", ".0%"),
        *(Column(s, ".0f") for s in stalls),
    )
    for name, row in read_reference(folder, ["periods"], args.only).items():
        speed, waits = in_fresh_process(_measure, str(folder / f"{name}.stu"), int(row["periods"]), args.time)
        table.add(name, speed, *(1000 * wait for wait in waits))
    print("\nThe other columns are the longest that the window did not answer, in ms.")
    print("To include compiling under 'preparing', point ICHEA_CACHE at an empty folder.")
    return 0


def _measure(path: str, periods: int, seconds: float) -> tuple[float, list[float]]:
    from ichea_app.bench.window_run import drive_window  # Qt, which --help should not need

    return drive_window(problems.load(path, periods=periods).project, seconds)
