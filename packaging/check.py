"""Unpacks the built archive and uses it as a planner would, on Linux. Run it with the Python of .venv."""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from checking import commands
from checking.desktop import CheckError, expect, provide_desktop, virtual_desktop
from checking.planner import Planner
from checking.targets import Figure
from checking.wheel import check_wheel
from checking.window import Session, first_launch
from places import ARCHIVE

import run


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    busy = "on a shared machine: a missed time is no failure, and speeds are not compared"
    parser.add_argument("--busy", action="store_true", help=busy)
    args = parser.parse_args()
    missed = False
    try:
        expect(ARCHIVE.is_file(), f"{ARCHIVE}, which build.py makes")
        provide_desktop()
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
    print("The app made seats and a rota, imported a workbook, mended an edit and exported every format.")
    return int(not size.met or (missed and not args.busy))


def use_the_app(folder: Path, busy: bool) -> Iterator[Figure]:
    planner = Planner(ARCHIVE, folder)
    with virtual_desktop(folder) as desktop:
        options = planner.options(DISPLAY=desktop.display)
        yield from first_launch(Session(desktop, planner.home), [planner.command], **options)
    commands.check_commands(planner)
    commands.check_older_targets(planner)
    if not busy:
        yield from commands.speeds(planner)
    commands.check_fallback(planner)


if __name__ == "__main__":
    sys.exit(main())
