"""The bottom of the window: the last change in a sentence, the plots, the moves and the stored steps."""

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from ichea_app.window.control.reports import Reporter
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.progress.from_scratch import FromScratch
from ichea_app.window.progress.plots import Plots
from ichea_app.window.progress.strip import Strip
from ichea_app.window.progress.trade_offs import TradeOffs
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import OneLine, TextTable, action, button, card, column, row, tool_button
from ichea_app.window.shared.wording import where
from problems.subjects import subject_name
from problems.timetabling.changes import Move
from problems.timetabling.season import Season

_DETAILS = "Charts of the search, the list of moves, and the timetables that are stored"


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
    replay_requested = Signal()
    reshaped = Signal()  # the height that it needs may have changed

    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self._control = control
        self._document = document = control.document
        self.reporter = Reporter(document)
        self.sentence = plain.label("", "heading", wrap=True)
        self.detail = OneLine()
        self.offer = OneLine("good")
        self.take_offer = button("Take it", self._take_offer, "Use that timetable. You can undo it.")
        self.trade = TradeOffs(control)
        self.replay = action(
            self,
            "&Replay",
            self.replay_requested.emit,
            "play-circle-outline",
            tip="Watch the last change again, step by step",
        )
        self.plots = Plots(control)
        self.moves = MoveList("Moves")
        self.strip = Strip(document)
        self.tabs = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.tabs.setAccessibleName("Progress or moves")
        tip = "Run the last re-solve again beside a search that starts from nothing"
        self.compare = action(
            self, "&Compare with solving from scratch…", self._compare, "compare-horizontal", tip=tip
        )
        self.compare.setIconText("Compare with a fresh start")
        self.unfold = action(self, "Show the d&etails", self._remember_fold, "chart-line", "F8", _DETAILS)
        self.unfold.setCheckable(True)
        problem = document.scenario.problem
        self._fold_key = f"details/{subject_name(problem)}"
        usually = "no" if isinstance(problem, Season) else "yes"  # a season needs the room
        self.unfold.setChecked((control.preferences.text(self._fold_key) or usually) == "yes")
        self._lay_out()
        self.unfold.toggled.connect(self._fold)
        self._fold()
        self.moves.activated.connect(self._reveal)
        self.moves.clicked.connect(self._reveal)
        self.reporter.changed.connect(self._show_report)
        control.state_changed.connect(self._show_sentence)
        self._show_report()

    def _lay_out(self) -> None:
        pages = QStackedWidget()
        self.tabs.addTab("Progress")
        pages.addWidget(self.plots)
        if isinstance(self._document.scenario.problem, Season):
            self.tabs.addTab("Moves")
            self.tabs.addTab("Worth moving?")
        pages.addWidget(self.moves)
        pages.addWidget(self.trade)
        self.moves.setFrameShape(MoveList.Shape.NoFrame)
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        self._offer_row = card(row(self.offer, self.take_offer))
        tools = column(tool_button(self.replay, text=True), tool_button(self.compare, text=True), spacing=0)
        lines = row(column(self.sentence, self.detail, self._offer_row, spacing=0), tools)
        lines.setStretch(0, 1)
        lines.setContentsMargins(9, 2, 4, 2)
        self._change = card(lines, "accent")
        self._change.setMinimumHeight(3 * self.fontMetrics().height() + 6)
        pages.setMinimumHeight(9 * self.fontMetrics().height())
        self._details = card(column(row(self.tabs, self.strip), card(column(pages), "plain"), spacing=0))
        layout = column(self._change, spacing=0)
        layout.addWidget(self._details, 1)
        self.setLayout(layout)

    def _remember_fold(self) -> None:
        self._control.preferences.remember(self._fold_key, "yes" if self.unfold.isChecked() else "no")

    def _fold(self) -> None:
        self._details.setVisible(self.unfold.isChecked())
        self.reshaped.emit()

    def _show_sentence(self) -> None:
        report = self.reporter.report
        # The box stays while an answer is on its way, so that the board does not jump at each edit.
        is_due = self._change.isVisible() and (self.reporter.busy or self._control.busy)
        sentence = report.sentence or "Working…" * (is_due and not report.detail)
        for label, line in ((self.sentence, sentence), (self.detail, report.detail)):
            label.setText(line)
            label.setVisible(bool(line))
        self.offer.setText(report.offer)
        self._offer_row.setVisible(bool(report.offer))
        self._change.setVisible(bool(sentence or report.detail))
        self.reshaped.emit()

    def _show_report(self) -> None:
        report = self.reporter.report
        self._show_sentence()
        answered = self._document.answer is not None
        self.compare.setEnabled(answered)
        self.replay.setEnabled(answered and isinstance(self._document.scenario.problem, Season))
        if isinstance(season := self._document.scenario.problem, Season):
            self.moves.show_moves(season, report.moves)
            self.tabs.setTabText(1, f"Moves ({len(report.moves):,})" if report.moves else "Moves")

    def _reveal(self, index: QModelIndex) -> None:
        exam = self.moves.rows[index.row()][0]
        if exam in self._document.scenario.problem.exam_index:
            self._document.select([exam], reveal=True)

    def _take_offer(self) -> None:
        if (answer := self._document.answer) and answer.offer:
            self._control.take(answer.offer)

    def _compare(self) -> None:
        if answer := self._document.answer:
            self._control.stop()
            dialog = FromScratch(self, answer.task)
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.open()
