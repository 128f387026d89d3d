"""Solve, pause and stop, and the limit on moves."""

from PySide6.QtCore import QSignalBlocker, QTimer
from PySide6.QtWidgets import QComboBox, QSpinBox, QWidget

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import icon
from ichea_app.window.shared.widgets import action, row, tool_button
from ichea_app.window.shared.wording import pieces_noun
from ichea_app.window.shell.advanced import AdvancedDialog
from problems.project import MoveBudget

_BUDGETS: tuple[MoveBudget, ...] = (0, None, "all")  # any other is the last choice, with its number
_TYPING_MS = 600
_BUDGET_TIP = (
    "After a change, a repair makes the hard rules hold again, with as few moves as it can find. "
    "This is how many may then differ, in all, to serve the soft rules."
)


class MoveLimit(QWidget):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self.setToolTip(plain.tooltip(_BUDGET_TIP))
        self._control = control
        nouns = pieces_noun(control.document.scenario.problem)
        usual = f"as many {nouns} as needed" if nouns == "queens" else f"up to a tenth of the {nouns}"
        self.choice = QComboBox()
        self.choice.setAccessibleName("How much may move after a change")
        self.choice.addItems(["only what must move", usual, f"any number of {nouns}", "at most…"])
        self.number = QSpinBox(minimum=1, maximum=99999, value=10)
        self.number.setAccessibleName(f"Most {nouns} to move")
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self.setLayout(row(plain.label("After a change, move", "muted"), self.choice, self.number))
        self.choice.activated.connect(self._apply)
        self.number.valueChanged.connect(lambda: self._typing.start())
        self._typing.timeout.connect(self._apply)
        control.document.changed.connect(self._refresh)
        self._refresh()

    def _apply(self) -> None:
        budget = (*_BUDGETS, self.number.value())[self.choice.currentIndex()]
        if budget != self._control.document.project.max_moves:
            self._control.set_move_budget(budget)

    def _refresh(self) -> None:
        budget = self._control.document.project.max_moves
        self.choice.setCurrentIndex(_BUDGETS.index(budget) if budget in _BUDGETS else len(_BUDGETS))
        self.number.setVisible(budget not in _BUDGETS)
        if (
            isinstance(budget, int)
            and budget
            and not self._typing.isActive()
            and budget != self.number.value()
        ):
            with QSignalBlocker(self.number):
                self.number.setValue(min(budget, self.number.maximum()))


class SolveBar(QWidget):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self._control = control
        self.solve = action(
            self, "&Solve", control.solve, keys="F5", tip="Search, or improve on what there is"
        )
        self.solve.setIcon(icon("play", "on_accent"))
        self.solve.setIconVisibleInMenu(False)
        self.pause = action(self, "&Pause", control.pause, "pause", "F6")
        self.stop = action(self, "S&top", control.stop, "stop", "Shift+F5", "Stop, and keep the best so far")
        self.afresh = action(self, "Start again from &nothing", control.solve_afresh, "restart")
        self.advanced = action(self, "&Advanced…", self._open_advanced, "tune")
        solve = tool_button(self.solve, text=True, primary=True)
        solve.setMinimumWidth(self.fontMetrics().horizontalAdvance("Resume") + 52)
        self.setLayout(
            row(solve, tool_button(self.pause, text=True), tool_button(self.stop, text=True), spacing=3)
        )
        control.state_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        state = self._control.state
        self.solve.setText("Re&sume" if state == "paused" else "&Solve")
        self.solve.setEnabled(state in ("idle", "paused"))
        self.pause.setEnabled(state == "running")
        self.stop.setEnabled(state != "idle")

    def _open_advanced(self) -> None:
        dialog = AdvancedDialog(self, self._control.preferences)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()
