"""What 5, 10 or 30 moves beyond the repair would gain, for the planner to pick from."""

from functools import partial

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from ichea_app.narration import effects
from ichea_app.window.control import plans
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared.jobs import LatestJob, Progress
from ichea_app.window.shared.widgets import OneLine, TextTable, button, column, row
from solver import Offer, Snapshot, trade_offs
from solver.offers import EXTRA_MOVES

_HEADINGS = ("Allow", "Exams that move", "What that gains")


class TradeOffs(QWidget):
    """The searches run only while this is on show and the solver rests."""

    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self._control = control
        self._about: tuple[object, ...] = ()
        self._progress = Progress()
        self._job = LatestJob(self)
        self.offers: list[Offer] = []
        self.table = TextTable("What more moves would gain", (3, 2, 10))
        self.table.setFrameShape(TextTable.Shape.NoFrame)
        self.note = OneLine("muted")
        self.use = button("Use this one", self._use, "Put it in place of the timetable. You can undo it.")
        self.setLayout(
            row(column(self.note, self.table, spacing=0), column(self.use, None, margin=4), spacing=0)
        )
        self.table.activated.connect(self._use)
        self.table.selectionModel().selectionChanged.connect(self._enable)
        control.state_changed.connect(self._refresh)
        control.document.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        if self._job.busy:
            self._forget("")

    def _refresh(self) -> None:
        document, scenario = self._control.document, self._control.document.scenario
        about = (scenario.problem, scenario.hierarchy, document.project.published)
        chosen = any(offer.solution == scenario.solution for offer in self.offers)
        same = len(self._about) > 0 and all(a is b for a, b in zip(about, self._about, strict=False))
        if same and (chosen or (self._about[-1] is scenario.solution and not self._control.busy)):
            if self.offers:
                self._show(self.offers)
        elif self._control.busy or document.score is None or not self._control.prepared:
            self._forget(
                "Once there is a timetable and the search has ended, this shows what more moves would gain."
            )
        elif self.isVisible():
            self._forget("Working out what more moves would gain…")
            self._about = (*about, scenario.solution)
            answer = document.answer or self._at_rest()
            self._job.start(partial(_offers, answer, self._progress), self._show)
        else:
            self._forget("")

    def _at_rest(self) -> Snapshot:
        """The timetable on show, as if a search had just ended on it."""
        document = self._control.document
        task = plans.taking(document.state, self._control.preferences.search)
        assert document.score
        return Snapshot(
            task=task,
            phase="improving",
            solution=task.start,
            score=document.score,
            placed=len(task.start or ()),
            total=len(task.problem.exams),
            seconds=0,
            steps=0,
            store=task.store,
        )

    def _forget(self, note: str) -> None:
        self._progress.cancelled, self._progress = True, Progress()
        self._job.cancel()
        self._about, self.offers = (), []
        self.note.setText(f"  {note}")
        self.note.show()
        self.table.show_rows(_HEADINGS, [])
        self._enable()

    def _show(self, offers: list[Offer]) -> None:
        scenario, self.offers = self._control.document.scenario, offers
        self.note.hide()
        rows = []
        for extra, offer in zip((0, *EXTRA_MOVES), offers, strict=True):
            allowed = f"{extra} more moves" if extra else "Only what must move"
            gain = effects(scenario.hierarchy, offers[0].score, offer.score) or ("Nothing" if extra else "")
            in_use = " (in use)" if offer.solution == scenario.solution else ""
            rows.append((allowed + in_use, f"{offer.moves:,}", gain))
        self.table.show_rows(_HEADINGS, rows)
        self._enable()

    def _enable(self) -> None:
        self.use.setEnabled(self.table.selectionModel().hasSelection())

    def _use(self) -> None:
        for index in self.table.selectionModel().selectedRows()[:1]:
            self._control.take(self.offers[index.row()])


def _offers(answer: Snapshot, progress: Progress) -> list[Offer]:
    return list(trade_offs(answer, watch=lambda _: progress.report()))
