"""Unpacks the built archive and uses it as a planner would, on Linux. Run it with the Python of .venv."""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from checking import commands
from checking.desktop import TOOLS, CheckError, expect, virtual_desktop
from checking.planner import Planner
from checking.targets import Figure
from checking.wheel import check_wheel
from checking.window import first_launch
from places import ARCHIVE, BUILD

import run

_LAST_SCREEN = BUILD / "failed-check.png"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    busy = "on a shared machine: a missed time is no failure, and speeds are not compared"
    parser.add_argument("--busy", action="store_true", help=busy)
    args = parser.parse_args()
    missed = False
    try:
        provide_tools()
        size = Figure("Archive", ARCHIVE.stat().st_size / 1e6, "MB", most=150)
        print(size, flush=True)
        with tempfile.TemporaryDirectory() as folder:
            check_wheel(Path(folder))
            for figure in use_the_app(Path(folder), args.busy):
                print(figure, flush=True)
                missed |= not figure.met
    except (CheckError, run.SetupError) as error:
        run.say(f"The check failed: {error}")
        return 1
    print("The app imported a workbook, re-solved after an edit, and exported every format.")
    return int(not size.met or (missed and not args.busy))


def provide_tools() -> None:
    expect(ARCHIVE.is_file(), f"{ARCHIVE}, which build.py makes")
    if missing := [package for tool, package in TOOLS.items() if not shutil.which(tool)]:
        run.install_for_system(run.apt_command([*missing, "fonts-dejavu-core"]), "The check needs a screen")


def use_the_app(folder: Path, busy: bool) -> Iterator[Figure]:
    planner = Planner(ARCHIVE, folder)
    with virtual_desktop(folder) as desktop:
        yield from first_launch(planner, desktop, _LAST_SCREEN)
    commands.check_commands(planner)
    commands.check_older_targets(planner)
    if not busy:
        yield from commands.speeds(planner)
    commands.check_fallback(planner)


if __name__ == "__main__":
    sys.exit(main())
