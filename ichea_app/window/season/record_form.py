"""Asks for a new record, with a field for each column that can be edited."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from ichea_app.window.season.parts import sentence
from ichea_app.window.season.records import Column
from ichea_app.window.shared import plain, widgets
from problems.errors import InputError

_Button = QDialogButtonBox.StandardButton


class RecordForm(QDialog):
    """`submit` takes the values by field, and returns why it refuses them, or nothing."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        columns: Sequence[Column],
        submit: Callable[[dict[str, Any]], str],
        suggested: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._columns, self._submit = [c for c in columns if c.field and not c.tick], submit
        self.fields: dict[str, QLineEdit] = {}
        form = QFormLayout()
        for column in self._columns:
            self.fields[column.field] = QLineEdit((suggested or {}).get(column.field, ""))
            self.fields[column.field].setPlaceholderText(column.hint)
            form.addRow(column.title, self.fields[column.field])
        self.problem = plain.label("", "bad", wrap=True)
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(widgets.column(form, self.problem, buttons, margin=14))
        self.setMinimumWidth(460)

    def accept(self) -> None:
        values = {}
        for column in self._columns:
            field = self.fields[column.field]
            try:
                values[column.field] = column.parse(field.text())
            except InputError as error:
                self.problem.setText(f"{column.title}: {sentence(error)}")
                field.setFocus()
                field.selectAll()
                return
        self.problem.setText(self._submit(values))
        if not self.problem.text():
            super().accept()
