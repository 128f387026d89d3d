"""The solver object that the window and the command line both drive."""

import threading
from collections import deque
from collections.abc import Callable
from contextlib import closing
from typing import Literal

from problems.project import P, S
from problems.subjects import subject_name
from solver.budget import Budget
from solver.engines import prepared_engine
from solver.task import Snapshot, Task

State = Literal["idle", "preparing", "running", "paused"]
_UNREAD_SNAPSHOTS = 256


class Solver:
    """Runs one task at a time on a thread of its own. Only `wait` and `close` block."""

    def __init__(self) -> None:
        self.latest: Snapshot | None = None
        self.error: Exception | None = None  # what ended the last task, if it failed
        self._changed = threading.Condition()
        self._task: Task | None = None
        self._run = 0  # rises with each start and stop, which is how a search learns that it is over
        self._paused = False
        self._preparing = False
        self._unread: deque[Snapshot] = deque(maxlen=_UNREAD_SNAPSHOTS)
        self._thread: threading.Thread | None = None

    @property
    def state(self) -> State:
        with self._changed:
            if self._task is None:
                return "idle"
            return "paused" if self._paused else "preparing" if self._preparing else "running"

    def start(self, task: Task) -> None:
        """Begin a task, in place of any that is running."""
        with self._changed:
            self._switch_to(task)
            self.latest = self.error = None
            self._unread.clear()
            self._preparing = True
            if self._thread is None:
                self._thread = threading.Thread(target=self._serve, name="ichea-solver", daemon=True)
                self._thread.start()

    def pause(self) -> None:
        with self._changed:
            self._paused = True

    def resume(self) -> None:
        with self._changed:
            self._paused = False
            self._changed.notify_all()

    def stop(self) -> None:
        """End the task. `latest` keeps its best solution."""
        with self._changed:
            self._switch_to(None)

    def take(self) -> list[Snapshot]:
        """The snapshots since the last call, oldest first."""
        with self._changed:
            snapshots = list(self._unread)
            self._unread.clear()
            return snapshots

    def wait(self, timeout: float | None = None) -> bool:
        """Block until the task ends, and say whether it did."""
        with self._changed:
            return self._changed.wait_for(lambda: self._task is None, timeout)

    def close(self, timeout: float | None = None) -> None:
        """Stop, and wait for the thread to finish its slice."""
        self.stop()
        if thread := self._thread:
            thread.join(timeout)

    def _switch_to(self, task: Task | None) -> None:
        self._task = task
        self._run += 1
        self._paused = False
        self._changed.notify_all()

    def _serve(self) -> None:
        while True:
            with self._changed:
                task, run = self._task, self._run
                if task is None:
                    self._thread = None
                    return
            error = None
            try:
                self._search(task, run)
            except Exception as raised:
                error = raised
            with self._changed:
                if run == self._run:
                    self.error = error
                    self._switch_to(None)

    def _search(self, task: Task, run: int) -> None:
        engine = prepared_engine(subject_name(task.problem), task.settings.method)
        budget = Budget(task.settings)
        if not self._proceed(run, budget, None):
            return
        with closing(engine.search(task, budget)) as snapshots:
            for snapshot in snapshots:
                if not self._proceed(run, budget, snapshot):
                    return

    def _proceed(self, run: int, budget: Budget, snapshot: Snapshot | None) -> bool:
        """Publish a snapshot, sit out a pause, and say whether this run is still wanted."""
        with self._changed:
            if run != self._run:
                return False
            self._preparing = False
            if snapshot:
                self.latest = snapshot
                self._unread.append(snapshot)
            if self._paused:
                budget.pause()
                self._changed.wait_for(lambda: not self._paused or run != self._run)
            budget.resume()
            return run == self._run


def run_task(task: Task[P, S], watch: Callable[[Snapshot[P, S]], object] | None = None) -> Snapshot[P, S]:
    """Run a task to its end, showing `watch` each snapshot on the calling thread."""
    with closing(Solver()) as solver:
        solver.start(task)
        ended = False
        while not ended:
            ended = solver.wait(0.1)
            for snapshot in solver.take():
                if watch:
                    watch(snapshot)
        if solver.error:
            raise solver.error
        assert solver.latest is not None
        return solver.latest
