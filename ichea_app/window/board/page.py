"""The timetable's view. The workspace finds places for its search box and its inspector."""

from PySide6.QtWidgets import QWidget

from ichea_app.window.board.board import Board
from ichea_app.window.board.inspector import Inspector
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import Choice, matching, search_box
from ichea_app.window.shared.widgets import action, card, column, row, tool_button
from problems.phrases import counted


class BoardPage(QWidget):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self._document = control.document
        self._found: list[str] = []
        self.board = Board(control)
        self.inspector = Inspector(control)
        self.search = search_box("Find an exam")
        self.search.setToolTip(
            plain.tooltip("By code, title, department or examiner. Enter goes to the next (Ctrl+F)")
        )
        self._matches = plain.label("", "muted")
        tip = "Fit the whole season in view. Switch this off for larger labels"
        self.overview = action(
            self, "&Whole season", self._toggle_overview, "fit-to-screen-outline", "F9", tip
        )
        self.overview.setCheckable(True)
        self.overview.setChecked(True)
        self.search.setMaximumWidth(self.fontMetrics().horizontalAdvance("x" * 23))
        self.finder = card(row(self._matches, self.search, tool_button(self.overview), spacing=4))
        self.setLayout(column(self.board))
        self.search.textChanged.connect(self._find)
        self.search.returnPressed.connect(self._select_next)
        self._document.problem_changed.connect(self._find)
        self._document.reveal_requested.connect(self.search.clear)

    def _toggle_overview(self) -> None:
        self.board.set_overview(self.overview.isChecked())

    def _find(self) -> None:
        typed = self.search.text().strip()
        exams = self._document.scenario.problem.exams if typed else ()
        choices = [Choice(e.id, e.id, " ".join((e.title, e.department, *e.examiners))) for e in exams]
        self._found = [choice.text for choice in matching(choices, typed)]
        self._matches.setText(counted(len(self._found), "match", "matches") if typed else "")
        self.board.marks.found = frozenset(self._found) if typed else None
        self.board.reveal(next(iter(self._found), None))
        self.board.viewport().update()

    def _select_next(self) -> None:
        if self._found:
            current = self._document.selected_exam
            after = self._found.index(current) + 1 if current in self._found else 0
            self._document.select([self._found[after % len(self._found)]])
