"""Drives the solver for one document, and feeds its snapshots back at a pace the window can afford."""

import logging
import time
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from ichea_app.window.control import plans
from ichea_app.window.control.preferences import Preferences
from ichea_app.window.control.preparation import Kernels, preparation
from ichea_app.window.control.trace import Trace
from ichea_app.window.document import Document, Frame
from ichea_app.window.shared.wording import entry_name
from problems.phrases import counted
from problems.project import MoveBudget, PartialSolution
from problems.subjects import subject_name
from solver import Offer, Snapshot, Solver, Task
from solver.task import Method
from solver.worker import State

_log = logging.getLogger(__name__)

_POLL_MS = 40
# How long a snapshot stays on show before one of the same run replaces it. A repair must be seen.
_SHOWN_SECONDS = {"building": 0.1, "repairing": 0.1, "repaired": 1.2, "improving": 0.6}
_JOIN_SECONDS = 0.1


class SolveControl(QObject):
    state_changed = Signal()
    failed = Signal(object)  # the exception that ended a search

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__(document)
        self.document = document
        self.preferences = preferences
        self.trace = Trace()
        self.state: State = "idle"
        self.latest: Snapshot | None = None  # of the present run; the document may be a moment behind
        self._solver = Solver()
        self._subject = subject_name(document.scenario.problem)
        self._task: Task | None = None
        self._started = False
        self._answers_edit = self._ends_on_return = False
        self._show_after = 0.0
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        document.edited.connect(self._edited)
        document.restored.connect(self._abandon)
        self._kernels = Kernels(self._subject, preferences.search.method)
        preparation().request(self._kernels)

    @property
    def busy(self) -> bool:
        return self.state != "idle"

    @property
    def prepared(self) -> bool:
        return preparation().is_ready(self._kernels)

    def solve(self, seconds: float | None = None, method: Method | None = None) -> None:
        """Start a search, or carry on with a paused one."""
        if self.state == "paused":
            self._solver.resume()
            self._poll()
            return
        settings = self.preferences.search
        if seconds is not None:
            settings = replace(settings, seconds=seconds)
        if method is not None:
            settings = replace(settings, method=method)
        self._begin_step("Solve", rough=self.document.state.rough or self.document.scenario.solution is None)
        self._run(plans.solving(self.document.state, settings))

    def search_on(self) -> None:
        self._run(plans.searching_on(self.document.state, self.preferences.search), answers_edit=True)

    def mend(self, text: str, since: object) -> None:
        """Answer a change with a repair alone. Moves count from the solution `since`."""
        if self.document.scenario.solution is not None:
            self.document.amend(moved_since=since, rough=False)
            self._run(plans.taking(self.document.state, self.preferences.search), text, answers_edit=True)

    def solve_afresh(self) -> None:
        project = self.document.project.with_scenario(solution=None, store=())
        self.document.edit("Start again", project, resolve=False)
        self.document.amend(rough=True)
        self._run(plans.solving(self.document.state, self.preferences.search), "Start again")

    def resume_from(self, stored: PartialSolution) -> None:
        text = f"Resume from {entry_name(self.document.scenario.problem, stored)}"
        self._begin_step(text, rough=False)
        self._run(
            plans.resuming(self.document.state, self.preferences.search, stored), text, answers_edit=True
        )

    def take(self, offer: Offer) -> None:
        """Put an offered solution in place of the present one. Moves go on counting from where they did."""
        document, text = self.document, f"Take {counted(offer.moves, 'move')}"
        since = document.state.moved_since or document.scenario.solution
        document.edit(text, document.project.with_scenario(solution=offer.solution), resolve=False)
        document.amend(repair=None, moved_since=since, rough=False)
        self._run(plans.taking(document.state, self.preferences.search), text)

    def set_move_budget(self, budget: MoveBudget) -> None:
        document, text = self.document, "Change the move limit"
        searching_freely = self.busy and document.baseline is None
        document.edit(text, replace(document.project, max_moves=budget), resolve=searching_freely)
        if document.baseline is not None:
            task = plans.with_new_budget(document.state, self.preferences.search, document.baseline)
            self._run(task, text, answers_edit=True)

    def pause(self) -> None:
        if self.state == "running":
            self._solver.pause()
            self._show_after = 0
            self._poll()

    def stop(self) -> None:
        """Keep the best so far."""
        self._solver.stop()
        if self._started:
            self._poll()
        self._abandon()

    def close(self) -> None:
        self._abandon()
        self._solver.close(_JOIN_SECONDS)

    def _begin_step(self, text: str, *, rough: bool) -> None:
        self.document.edit(text, self.document.project, resolve=False)
        self.document.amend(repair=None, moved_since=None, rough=rough)

    def _edited(self, text: str, resolve: bool) -> None:
        if resolve and (self.busy or self.document.scenario.solution is not None):
            spent = self.latest.seconds if self.latest else 0.0
            task = plans.after_edit(self.document.state, self.preferences.search, spent)
            self._run(task, text, answers_edit=True, ends_on_return=not self.document.state.rough)
        else:
            self._abandon()

    def _run(
        self, task: Task, edit: str = "", *, answers_edit: bool = False, ends_on_return: bool = False
    ) -> None:
        """With `ends_on_return`, a timetable that comes back from the store is left just as it was."""
        if isinstance(self.document.viewed, Frame):
            self.document.view(None)
        self._ends_on_return = ends_on_return
        self._solver.stop()
        self._task, self._started, self._answers_edit = task, False, answers_edit
        self.latest, self._show_after = None, 0.0
        self._kernels = Kernels(self._subject, task.settings.method)
        preparation().request(self._kernels)
        self.trace.begin_run(edit)
        self._timer.start()
        self._poll()

    def _abandon(self) -> None:
        self._solver.stop()
        self._timer.stop()
        self._task, self._started = None, False
        self._set_state("idle")

    def _poll(self) -> None:
        if self._task is None:
            return
        if not self._started:
            if not self.prepared:
                preparation().queue(self._kernels)  # another search's request may have cancelled this one's
                self._set_state("preparing")
                return
            self._solver.start(self._task)
            self._started = True
        state = self._solver.state  # read first: once it is idle, no snapshot can follow
        for snapshot in self._solver.take():
            self._receive(snapshot)
            returned = snapshot.phase == "improving" and snapshot.account and snapshot.account.came_back
            if returned and self._ends_on_return:
                state = "idle"
                break
        if state == "idle":
            self._finish()
            return
        if self.latest and time.monotonic() >= self._show_after:
            self._show(self.latest)
        self._set_state("running" if state == "preparing" else state)

    def _receive(self, snapshot: Snapshot) -> None:
        self.latest = snapshot
        self.trace.add(snapshot)
        if snapshot.phase == "repaired" and self._answers_edit:
            self.document.amend(repair=snapshot)
            self._show(snapshot)
            if snapshot.solution == snapshot.task.start:  # there is no repair to be seen
                self._show_after = 0.0

    def _show(self, snapshot: Snapshot, *, last: bool = False) -> None:
        settled = snapshot.phase != "building" and (last or snapshot.seconds >= plans.SETTLING_SECONDS)
        rough = self.document.state.rough and not settled
        if snapshot is not self.document.snapshot or last:
            self.document.take_snapshot(snapshot, rough)
            self._show_after = time.monotonic() + _SHOWN_SECONDS[snapshot.phase]

    def _finish(self) -> None:
        error = self._solver.error
        if self.latest and not error:
            self._show(self.latest, last=True)
        self._abandon()
        if error:
            _log.error("The search failed", exc_info=error)
            self.failed.emit(error)

    def _set_state(self, state: State) -> None:
        if state != self.state:
            self.state = state
            self.state_changed.emit()
