"""A box for a formula, which marks a mistake where it stands."""

from collections.abc import Collection

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFontDatabase, QKeyEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit, QWidget

from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import colour
from ichea_app.window.shared.widgets import column
from problems.numeric.formula import FormulaError, parse_constraint, parse_expression
from problems.numeric.operations import FUNCTIONS
from problems.numeric.problem import NumericProblem
from problems.phrases import listed

_LINES = 3
_HELP = f"Use + - * / ^ and brackets, pi, e, t for time, and {', '.join(FUNCTIONS)}."


class _Box(QPlainTextEdit):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.ignore()  # it presses the dialog's default button
        else:
            super().keyPressEvent(event)


class FormulaEdit(QWidget):
    textChanged = Signal()

    def __init__(self, problem: NumericProblem, *, constraint: bool = True) -> None:
        super().__init__()
        self.mistake: str | None = None
        self._constraint = constraint
        self.box = _Box(tabChangesFocus=True)
        self.box.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.box.setFixedHeight(_LINES * self.box.fontMetrics().lineSpacing() + 14)
        self.box.setAccessibleName("Formula")
        self.box.setToolTip(plain.tooltip(_HELP))
        first, last = problem.names[0], problem.names[-1]
        self.box.setPlaceholderText(f"Such as {first}^2 + sin({last})" + " <= 3" * constraint)
        self.message = plain.label(wrap=True)
        self.setFocusProxy(self.box)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setLayout(column(self.box, self.message, spacing=3))
        self.box.textChanged.connect(self._edited)
        self.set_names(problem.names, problem.known_names)

    def text(self) -> str:
        return self.box.toPlainText()

    def setText(self, text: str) -> None:
        self.box.setPlainText(text)

    def set_names(self, variables: Collection[str], known: Collection[str]) -> None:
        self._known = known
        self._hint = f"Variables: {listed(variables, most=8)}. {_HELP}"
        self._check()

    def _edited(self) -> None:
        self._check()
        self.textChanged.emit()

    def _check(self) -> None:
        error = self._first_error()
        self.mistake = error.mistake if error else None
        shown = error if self.text().strip() else None
        self.box.setExtraSelections([self._mark(shown)] if shown else [])
        self.message.setText(f"At character {shown.position + 1}: {shown.mistake}" if shown else self._hint)
        plain.set_tone(self.message, "bad" if shown else "muted")

    def _first_error(self) -> FormulaError | None:
        text = self.text()
        try:
            parts = [c.gap for c in parse_constraint(text)] if self._constraint else [parse_expression(text)]
            for part in parts:
                part.check_names(self._known)
        except FormulaError as error:
            return error
        return None

    def _mark(self, error: FormulaError) -> QTextEdit.ExtraSelection:
        text = self.text()
        first = min(
            error.position, len(text) - 1
        )  # what is missing at the end is marked on the last character
        cursor = QTextCursor(self.box.document())
        cursor.setPosition(_qt_length(text[:first]))
        cursor.setPosition(_qt_length(text[: first + error.length]), QTextCursor.MoveMode.KeepAnchor)
        style = QTextCharFormat()
        style.setBackground(colour("bad_fill"))
        style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        style.setUnderlineColor(colour("bad"))
        mark = QTextEdit.ExtraSelection()
        mark.cursor, mark.format = cursor, style
        return mark


def _qt_length(text: str) -> int:
    """Qt counts in UTF-16 units."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2
