"""Runs a search with a progress bar on standard error."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from ichea_app.cli.text_report import figure
from ichea_app.narration import headline
from solver import Snapshot, Solver, Task

_LOG_INTERVAL = 5.0  # seconds between redraws where there is no terminal to redraw on
_STOP_TIMEOUT = 2.0


def search(task: Task) -> tuple[Snapshot, bool]:
    """The best found, and whether Ctrl-C cut the search short."""
    solver = Solver()
    with _catching_interrupt() as interrupted, _Bar() as bar:
        solver.start(task)
        while not solver.wait(0.1) and not interrupted.is_set():
            bar.show(solver.latest)
        solver.close(_STOP_TIMEOUT if solver.latest else 0)  # compiling cannot be stopped, only left
        if solver.error:
            raise solver.error
        if solver.latest is None:
            raise KeyboardInterrupt
        bar.show(solver.latest, last=True)
    return solver.latest, interrupted.is_set()


@contextmanager
def _catching_interrupt() -> Iterator[threading.Event]:
    interrupted = threading.Event()
    before = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        yield interrupted
    finally:
        signal.signal(signal.SIGINT, before)


class _Bar(tqdm):
    monitor_interval = 0  # no thread of its own

    def __init__(self) -> None:
        self._on_terminal = bool(sys.stderr and sys.stderr.isatty())
        self._drawn = time.monotonic()
        super().__init__(
            total=1,
            desc="preparing the solver",
            bar_format="{percentage:3.0f}% |{bar:20}| {desc}",
            dynamic_ncols=self._on_terminal,
            leave=not self._on_terminal,
            disable=not sys.stderr,
        )

    def show(self, snapshot: Snapshot | None, last: bool = False) -> None:
        if snapshot is None:
            return
        self.n = 1 if last else snapshot.progress or 0
        self.set_description_str(_status(snapshot), refresh=False)
        if self._on_terminal or time.monotonic() > self._drawn + _LOG_INTERVAL:
            self._drawn = time.monotonic()
            self.refresh()


def _status(snapshot: Snapshot) -> str:
    found = snapshot.score
    state = f"{snapshot.placed:,} of {snapshot.total:,}"
    if found.feasible and headline(snapshot.task.problem, found):
        state = f"cost {figure(found.cost)}"
    elif found.feasible:
        state = f"top soft cost {figure(next(level.cost for level in found.levels if not level.hard))}"
    return f"{snapshot.seconds:.1f} s, {snapshot.phase}, {state}"
