"""The line at the foot of the window: how things stand, and what the solver is doing."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from ichea_app.narration import headline, size_of_rota
from ichea_app.window.control.preparation import preparation
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import OneLine, Symbol, row
from ichea_app.window.shared.wording import placed_phrase, unplaced_phrase
from problems import Invigilation
from problems.phrases import counted
from problems.timetabling.season import Season

PREPARING = "Preparing the solver… (slow only the first time)"
_PHASES = {"building": "Building", "repairing": "Repairing", "repaired": "Repaired", "improving": "Improving"}
_NOTICE_MS = 6_000


class StatusLine(QWidget):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self._control = control
        self._document = document = control.document
        self._symbol = Symbol("circle-outline", "muted", 16)
        self.verdict = plain.label()
        self.notice = OneLine("muted")
        self.activity = plain.label("", "muted")
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName("Progress of the search")
        self.bar.setFixedSize(140, 8)
        self.setLayout(row(self._symbol, self.verdict, self.notice, self.activity, self.bar))
        self._ticking = QTimer(self, interval=500)
        self._ticking.timeout.connect(self._show_activity)
        self._fading = QTimer(self, singleShot=True, interval=_NOTICE_MS)
        self._fading.timeout.connect(self.tell)
        document.changed.connect(self._show_verdict)
        document.restored.connect(self.tell)
        control.state_changed.connect(self._show_activity)
        preparation().ready.connect(self._show_activity)
        self._show_verdict()
        self._show_activity()

    def tell(self, text: str = "") -> None:
        """For a few seconds."""
        self.notice.setText(text and f"   {text}")
        if text:
            self._fading.start()

    def _show_verdict(self) -> None:
        document, problem = self._document, self._document.scenario.problem
        score, snapshot = document.score, document.snapshot
        if document.scenario.solution is None:
            self._say("circle-outline", "muted", f"{_size_of(problem)}Not solved yet.")
        elif score is None:
            return
        elif snapshot and snapshot.phase == "building":
            self._say(
                "progress-clock",
                "muted",
                f"{snapshot.placed:,} of {snapshot.total:,} {placed_phrase(problem)}",
            )
        elif score.feasible:
            found = headline(problem, score)
            figure = f" {found[0]} {plain.figure(found[1])}" if found else ""
            self._say("check-circle", "good", f"{_size_of(problem)}All hard rules hold.{figure}")
        elif score.unplaced:
            self._say("alert-circle", "bad", unplaced_phrase(problem, len(score.unplaced)))
        else:
            self._say("alert-circle", "bad", "A hard rule is broken")

    def _say(self, symbol: str, role: str, text: str) -> None:
        self._symbol.show_icon(symbol, role)
        self.verdict.setText(text)

    def _show_activity(self) -> None:
        control, latest = self._control, self._control.latest
        if not control.prepared:
            text = PREPARING
        elif control.state == "running":
            text = f"{_PHASES[latest.phase]}… {latest.seconds:.0f} s" if latest else "Starting…"
        else:
            text = "Paused" if control.state == "paused" else ""
        self.activity.setText(text)
        share = latest.progress if latest else 0
        self.bar.setVisible(not control.prepared or (control.busy and share is not None))
        self.bar.setMaximum(100 if control.prepared else 0)
        self.bar.setUpdatesEnabled(
            False
        )  # or a new value would paint the whole window, in the midst of an edit
        self.bar.setValue(int(100 * (share or 0)))
        self.bar.setUpdatesEnabled(True)
        if control.busy != self._ticking.isActive():
            self._ticking.start() if control.busy else self._ticking.stop()


def _size_of(problem: object) -> str:
    if not isinstance(problem, Season):
        return f"{size_of_rota(problem)}. " if isinstance(problem, Invigilation) and problem.sessions else ""
    parts = (
        (problem.exams, "exam"),
        (problem.students, "student"),
        (problem.periods, "period"),
        (problem.rooms, "room"),
    )
    return ", ".join(counted(len(items), noun) for items, noun in parts if items) + ". "
