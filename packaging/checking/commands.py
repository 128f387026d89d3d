"""The built app's command line: every engine and format, the kernels' fallback, and its speed."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

from llvmlite.binding import get_host_cpu_name
from places import ROOT, VERSION

from checking import files
from checking.desktop import expect
from checking.planner import Planner
from checking.targets import Figure
from solver.kernel_cache import runnable_targets
from solver.processors import numba_variables

_STEPS = (500_000, 10_000_000)
_HEATS = 2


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
    exam_day = {"--seat-list": "seats.csv", "--rota": "rota.pdf", "--out": "sample.ichea"}
    planner.solve(
        "sample", "--time", "0.5", *(f"{flag}={name}" for flag, name in exam_day.items()), "--rota=rota.zip"
    )
    expect(all((planner.home / name).stat().st_size for name in exam_day.values()), "seats and a rota")
    planner.run("bench", "thesis", "--help")


def check_fallback(planner: Planner) -> None:
    """Told to aim at a processor for which nothing is shipped, the app compiles into the user's cache."""
    expect(not planner.own_kernels(), f"only shipped kernels so far, not {planner.own_kernels()}")
    planner.solve("queens:30", NUMBA_CPU_NAME=get_host_cpu_name())
    expect(planner.own_kernels(), "kernels in the user's cache")


def check_older_targets(planner: Planner) -> None:
    for name in runnable_targets()[1:]:
        planner.solve("registrar.xlsx", "--time", "0.5", **numba_variables(name))


def speeds(planner: Planner) -> Iterator[Figure]:
    """All take the same steps on the sample. They take turns, and each keeps its best heat."""
    chosen, *older = runnable_targets()
    runners: dict[str, Callable[..., object]] = {"source": _solve_from_source, chosen: planner.solve}
    runners |= {name: partial(planner.solve, **numba_variables(name)) for name in older}
    heats = [{name: _search_seconds(solve) for name, solve in runners.items()} for _ in range(_HEATS)]
    best = {name: min(heat[name] for heat in heats) for name in runners}
    for name in (chosen, *older):
        share = 100 * best["source"] / best[name]
        yield Figure(f"Speed against the source tree, {name}", share, "%", 85 if name == chosen else None)


def _search_seconds(solve: Callable[..., object]) -> float:
    """Processor time, which a busy machine disturbs little, less a short search's for the start-up."""
    clock = [os.times().children_user]
    for steps in _STEPS:
        solve("sample", "--threads", "1", "--steps", str(steps))
        clock.append(os.times().children_user)
    short, long = (after - before for before, after in pairwise(clock))
    return long - short


def _solve_from_source(*arguments: str) -> None:
    command = [sys.executable, "-m", "ichea_app.main", "solve", *arguments]
    subprocess.run(command, cwd=ROOT, capture_output=True, check=True)
