"""The bottom of the window: the last change in a sentence, the plots, the moves and the stored steps."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from ichea_app.window.control.reports import Reporter
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.progress.from_scratch import FromScratch
from ichea_app.window.progress.plots import Plots
from ichea_app.window.progress.strip import Strip
from ichea_app.window.shared.widgets import OneLine, TextTable, action, card, column, row, tool_button
from ichea_app.window.shared.wording import where
from problems.timetabling.changes import Move
from problems.timetabling.season import Season


class MoveList(TextTable):
    def __init__(self, name: str) -> None:
        super().__init__(name, (2, 4, 2, 5, 5))

    def show_moves(
        self, season: Season, moves: tuple[Move, ...], sides: tuple[str, str] = ("From", "To")
    ) -> None:
        rows = [
            (
                exam,
                season.exam(exam).title,
                f"{season.sizes[index]:,}",
                where(season, before),
                where(season, after),
            )
            for exam, before, after in moves
            if (index := season.exam_index.get(exam)) is not None
        ]
        self.show_rows(("Exam", "Title", "Students", *sides), rows)


class ProgressPanel(QWidget):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self._control = control
        self._document = document = control.document
        self.reporter = Reporter(document)
        self.sentence = OneLine("heading")
        self.overall = OneLine()
        self.plots = Plots(control)
        self.moves = MoveList("Moves")
        self.strip = Strip(document)
        self.tabs = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.tabs.setAccessibleName("Progress or moves")
        tip = "Run the last re-solve again beside a search that starts from nothing"
        self.compare = action(
            self, "Compare with solving from &scratch…", self._compare, "compare-horizontal", tip=tip
        )
        self.compare.setIconText("Compare with a fresh start")
        self._lay_out()
        self.moves.activated.connect(self._reveal)
        self.moves.clicked.connect(self._reveal)
        self.reporter.changed.connect(self._show_report)
        self._show_report()

    def _lay_out(self) -> None:
        pages = QStackedWidget()
        self.tabs.addTab("Progress")
        pages.addWidget(self.plots)
        if isinstance(self._document.scenario.problem, Season):
            self.tabs.addTab("Moves")
        pages.addWidget(self.moves)
        self.moves.setFrameShape(MoveList.Shape.NoFrame)
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        lines = row(column(self.sentence, self.overall, spacing=0), tool_button(self.compare, text=True))
        lines.setContentsMargins(9, 2, 4, 2)
        self._change = card(lines, "accent")
        self._change.setMinimumHeight(2 * self.fontMetrics().height() + 6)
        layout = column(self._change, row(self.tabs, self.strip), spacing=0)
        layout.addWidget(card(column(pages), "plain"), 1)
        self.setLayout(layout)

    def _show_report(self) -> None:
        report = self.reporter.report
        lines = [line for line in (report.repair, report.overall) if line]
        for label, line in zip((self.sentence, self.overall), [*lines, "", ""], strict=False):
            label.setText(line)
            label.setVisible(bool(line))
        # Once shown, the box stays, so that the board does not jump at each edit.
        self._change.setVisible(bool(lines) or (self._change.isVisible() and self._control.busy))
        self.compare.setEnabled(self._document.state.repair is not None)
        if isinstance(season := self._document.scenario.problem, Season):
            self.moves.show_moves(season, report.moves)
            self.tabs.setTabText(1, f"Moves ({len(report.moves):,})" if report.moves else "Moves")

    def _reveal(self, index: QModelIndex) -> None:
        exam = self.moves.rows[index.row()][0]
        if exam in self._document.scenario.problem.exam_index:
            self._document.select([exam], reveal=True)

    def _compare(self) -> None:
        if repair := self._document.state.repair:
            self._control.stop()
            dialog = FromScratch(self, repair.task)
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.open()
