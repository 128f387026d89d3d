"""Beside the grid: who could take the selected duty, the best first, and why the others cannot."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QWidget

from ichea_app.window.rota.chart import Cell, Chart
from ichea_app.window.shared import plain, widgets
from ichea_app.window.shared.jobs import LatestJob
from ichea_app.window.shared.wording import capitalised
from problems.phrases import listed
from problems.rota.candidates import Candidate, candidates, excuse
from problems.rota.editing import Handover


class StandIns(QWidget):
    handed = Signal(object)  # a `Handover`

    def __init__(self) -> None:
        super().__init__()
        self._chart: Chart | None = None
        self._cell: Cell | None = None
        self._found: list[Candidate] = []
        self._job = LatestJob(self)
        self.heading = plain.label("", "heading", wrap=True)
        self.which = QComboBox()
        self.which.setAccessibleName("Which session")
        self.which.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.which.activated.connect(self._rank)
        self.table = widgets.TextTable("Who could step in", (9, 5, 11))
        self.table.activated.connect(self._hand_over)
        self.give = widgets.button("Give it to them", self._hand_over, "They are pinned to it")
        self.setLayout(widgets.column(self.heading, self.which, self.table, self.give))

    @property
    def settled(self) -> bool:
        return not self._job.busy

    @property
    def session(self) -> int | None:
        return self.which.currentData()

    def follow(self, chart: Chart, cell: Cell | None) -> None:
        earlier, self._chart, self._cell = self.which.currentText(), chart, cell
        self.which.clear()
        for session in chart.at(cell) if cell else ():
            self.which.addItem(chart.session_name(session), session)
        self.which.setCurrentText(earlier)
        self.which.setVisible(self.which.count() > 1)
        self._rank()

    def _rank(self) -> None:
        self._job.cancel()
        self._show([])
        if self._chart and self.session is not None:
            self.heading.setText(f"Who could step in: {self._chart.session_name(self.session)}")
            self._job.start(
                partial(candidates, self._chart.duties, self._chart.scenario.hierarchy, self.session),
                self._show,
            )
        else:
            self.heading.setText("Select a duty to see who could step in.")

    def _show(self, found: list[Candidate]) -> None:
        self._found = found
        self.table.show_rows(("Person", "Duties", "Note"), list(map(self._row, found)))
        self.table.selectRow(0)
        self.give.setEnabled(bool(found))

    def _row(self, candidate: Candidate) -> tuple[str, str, str]:
        assert self._chart
        problem = self._chart.problem
        note = "Free" + f"; worse for {listed(rule.title.lower() for rule in candidate.drawbacks)}" * bool(
            candidate.drawbacks
        )
        if candidate.obstacles:
            note = capitalised(listed(excuse(problem, rule) for rule in candidate.obstacles))
        return problem.invigilators[candidate.person].label, f"{candidate.duties:,}", note

    def _hand_over(self) -> None:
        chart, row = self._chart, self.table.currentIndex().row()
        if chart and self._cell and self.session is not None and 0 <= row < len(self._found):
            giver, post = chart.duty(self._cell.person, self.session)
            self.handed.emit(Handover(post, giver, chart.problem.invigilators[self._found[row].person].id))
