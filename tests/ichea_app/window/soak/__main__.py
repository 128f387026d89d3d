"""Soaks the real window in random edits, undos, starts and stops, on the sample."""

import argparse
import faulthandler
import os
import sys
import tempfile
from statistics import median

from PySide6.QtWidgets import QApplication

import problems
from ichea_app.window.shell.files import Opened
from ichea_app.window.shell.main_window import MainWindow
from ichea_app.window.shell.runtime import share_time_with_workers
from solver import Settings
from solver.engines import prepared_engine
from tests.ichea_app.window.soak.running import HANG_SECONDS, Soak

_MOST_GROWTH_MEGABYTES = 30


def main(args):
    faulthandler.enable()
    prepared_engine("timetabling")
    application = QApplication(["ichea"])
    window = MainWindow()
    window.failures.install()
    share_time_with_workers(application)
    window.preferences.search = Settings(seconds=2, threads=args.threads)
    window.show()

    def open_sample():
        window.projects.show(Opened(problems.load("sample").project, "Sample"))
        window.space.control.solve()

    open_sample()
    soak = Soak(
        window, open_sample, args.seed, lambda: faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
    )
    soak.run(args.minutes * 60)
    window.space.shut()
    report(soak)
    return bool(soak.faults) or soak.growth > _MOST_GROWTH_MEGABYTES


def report(soak):
    tenth = max(1, len(soak.megabytes) // 10)
    tenths = (median(soak.megabytes[start : start + tenth]) for start in range(0, 10 * tenth, tenth))
    print(*soak.faults, sep="\n")
    print(
        f"{soak.done.total():,} gestures, {len(soak.faults)} faults, longest stall {soak.longest_stall:.1f} s"
    )
    print("Memory in each tenth, MB:", *(f"{each:.0f}" for each in tenths), f"(growth {soak.growth:+.0f})")


parser = argparse.ArgumentParser(prog="python -m tests.ichea_app.window.soak", description=__doc__)
parser.add_argument("--minutes", type=float, default=10)
parser.add_argument("--seed", type=int, default=1)
parser.add_argument("--threads", type=int, default=1)
with tempfile.TemporaryDirectory() as home:
    os.environ["ICHEA_HOME"] = home
    sys.exit(main(parser.parse_args()))
