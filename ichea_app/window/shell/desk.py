"""The panels that serve one search. A season has a desk for its timetable and another for its rota."""

from PySide6.QtWidgets import QFrame, QWidget

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.hierarchy.panel import RulesPanel
from ichea_app.window.progress.panel import ProgressPanel
from ichea_app.window.shared.widgets import card, column, row, tool_button
from ichea_app.window.shell.solve_bar import MoveLimit, SolveBar
from ichea_app.window.shell.status import StatusLine
from ichea_app.window.what_if.conflict_panel import ConflictPanel
from ichea_app.window.what_if.stored_bar import StoredBar
from problems.subjects import subject_name


class Desk:
    def __init__(self, control: SolveControl) -> None:
        self.control, self.document = control, control.document
        self.rules, self.solve_bar = RulesPanel(self.document), SolveBar(control)
        self.move_limit = (
            None if subject_name(self.document.scenario.problem) == "numeric" else MoveLimit(control)
        )
        self.conflict, self.stored = ConflictPanel(control), StoredBar(control)
        self.progress, self.status = ProgressPanel(control), StatusLine(control)
        self.parts: dict[str, QWidget] = {
            "tools": card(
                row(self.solve_bar, *([divider(), self.move_limit] if self.move_limit else []), spacing=4)
            ),
            "banners": card(column(self.conflict, self.stored, spacing=4)),
            "rules": self.rules,
            "progress": self.progress,
            "status": card(row(self.status, tool_button(self.progress.unfold, text=True))),
        }


def divider() -> QFrame:
    line = card(row(), "plain")
    line.setFixedSize(1, 20)
    return line
