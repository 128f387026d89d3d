"""The built app's command line: every engine and format, the kernels' fallback, and its speed."""

import json
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

from places import ROOT, VERSION

from checking import files
from checking.desktop import expect
from checking.planner import Planner
from checking.targets import Figure
from solver.kernel_cache import runnable_targets
from solver.processors import numba_variables

_RACE = ("sample", "--time", "2", "--threads", "1")
_HEATS = 3


def check_commands(planner: Planner) -> None:
    expect(VERSION in planner.run("--version"), "the version")
    for method in ("tuned", "thesis"):
        for problem in ("registrar.xlsx", "queens:30", "g06"):
            planner.solve(problem, "--time", "1", "--method", method)
    outputs = [planner.home / f"command{suffix}" for suffix in files.SUFFIXES]
    planner.solve("registrar.xlsx", "--time", "0.5", *(f"--out={path}" for path in outputs))
    for path in outputs:
        files.check_export(path)
    planner.run("check", "registrar.xlsx", "command.csv")
    planner.run("bench", "thesis", "--help")


def check_fallback(planner: Planner) -> None:
    """Told to aim at a processor for which nothing is shipped, the app compiles into the user's cache."""
    expect(not planner.own_kernels(), f"only shipped kernels so far, not {planner.own_kernels()}")
    planner.solve("queens:30", NUMBA_CPU_NAME="native")
    expect(planner.own_kernels(), "kernels in the user's cache")


def speeds(planner: Planner) -> Iterator[Figure]:
    """Steps a second on the sample. The runners take turns, and each keeps its best heat."""
    chosen, *older = runnable_targets()
    runners = {
        "source": _solve_from_source,
        chosen: lambda: planner.solve(*_RACE),
        **{name: lambda name=name: planner.solve(*_RACE, **numba_variables(name)) for name in older},
    }
    best = dict.fromkeys(runners, 0.0)
    for name in list(runners) * _HEATS:
        result = runners[name]()
        best[name] = max(best[name], result["steps"] / result["seconds"])
    for name in (chosen, *older):
        share = 100 * best[name] / best["source"]
        yield Figure(f"Speed against the source tree, {name}", share, "%", 85 if name == chosen else None)


def _solve_from_source() -> dict[str, Any]:
    command = [sys.executable, "-m", "ichea_app.main", "solve", *_RACE, "--json"]
    return json.loads(subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout)
