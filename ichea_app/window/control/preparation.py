"""Gets an engine ready without stalling the window.

Compiling holds Python's lock for long stretches, so a child process fills the cache first.
"""

import gc
import logging
import sys
from functools import cache, partial
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QProcess, Signal

from ichea_app.window.shared.jobs import LatestJob
from solver.engines import prepared_engine
from solver.task import Method

_log = logging.getLogger(__name__)


class Kernels(NamedTuple):
    subject: str
    method: Method = "tuned"


def prepare_arguments(kernels: Kernels) -> list[str]:
    """For `sys.executable`, which in a built app is ichea itself."""
    python = [] if getattr(sys, "frozen", False) else ["-P", "-m", "ichea_app.main"]
    return [*python, "prepare", kernels.subject, "--method", kernels.method]


class Preparation(QObject):
    """Prepares one set of kernels at a time, the last asked for first."""

    ready = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._done: set[Kernels] = set()
        self._wanted: list[Kernels] = []
        self._current: Kernels | None = None
        self._loading = LatestJob(self)
        self._child = QProcess(self)
        self._child.finished.connect(self._load)
        self._child.errorOccurred.connect(self._child_failed)

    def is_ready(self, kernels: Kernels) -> bool:
        return kernels in self._done

    def request(self, kernels: Kernels) -> None:
        if kernels not in self._done and kernels != self._current:
            if not self._loading.busy:
                self.cancel()
            self._wanted.append(kernels)
            self._next()

    def queue(self, kernels: Kernels) -> None:
        """After any that are under way."""
        if kernels not in (*self._wanted, self._current):
            self._wanted.insert(0, kernels)
            self._next()

    def cancel(self) -> None:
        """What the child has compiled so far stays in the cache."""
        self._wanted.clear()
        self._current = None
        self._loading.cancel()
        if self._child.state() != QProcess.ProcessState.NotRunning:
            self._child.kill()
            self._child.waitForFinished(1000)

    def _next(self) -> None:
        self._wanted = [kernels for kernels in self._wanted if kernels not in self._done]
        if self._wanted and self._current is None:
            self._current = self._wanted.pop()
            self._child.start(sys.executable, prepare_arguments(self._current))

    def _child_failed(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self._load(-1)

    def _load(self, status: int) -> None:
        if self._current is None:
            return
        if status:
            said = bytes(self._child.readAllStandardError().data()).decode(errors="replace")
            _log.warning("Preparing %s in a child process failed: %s", self._current, said)
        # If loading fails too, the solver meets the same error and reports it.
        self._loading.start(partial(prepared_engine, *self._current), self._loaded, self._loaded)

    def _loaded(self, _: Any) -> None:
        assert self._current
        gc.freeze()  # the compiler's many objects stay for good, and would slow every collection
        self._done.add(self._current)
        self._current = None
        self.ready.emit()
        self._next()


@cache
def preparation() -> Preparation:
    return Preparation()
