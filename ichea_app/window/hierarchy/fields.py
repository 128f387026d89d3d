"""One input for each kind of setting that a rule can declare."""

from collections.abc import Callable
from datetime import time
from typing import Any, NamedTuple

from PySide6.QtCore import SignalInstance
from PySide6.QtWidgets import QCheckBox, QLineEdit, QSpinBox, QWidget

from ichea_app.window.numeric import FormulaEdit
from ichea_app.window.shared import plain
from ichea_app.window.shared.choices import choices_for
from ichea_app.window.shared.pickers import Picker
from problems.errors import InputError
from problems.hierarchy import Setting

_GREATEST_INTEGER = 2**31 - 1


class Field(NamedTuple):
    widget: QWidget
    read: Callable[[], Any]  # raises InputError
    changed: SignalInstance


def field_for(problem: Any, declared: Setting, value: Any) -> Field | None:
    """None where the problem offers nothing to choose, such as dates in a season of numbered periods."""
    match declared.kind:
        case "flag":
            box = QCheckBox(plain.caption(declared.label))
            box.setChecked(bool(value))
            return Field(box, box.isChecked, box.toggled)
        case "integer":
            spin = QSpinBox(minimum=int(max(declared.least, -_GREATEST_INTEGER)), maximum=_GREATEST_INTEGER)
            spin.setValue(min(value, _GREATEST_INTEGER))
            return Field(spin, spin.value, spin.valueChanged)
        case "number":
            return _typed(f"{value:.15g}", "", lambda text: _number(text, declared.label))
        case "text":
            return _typed(value, "", str)
        case "formula":
            formula = FormulaEdit(problem)
            formula.setText(value)
            return Field(formula, formula.text, formula.textChanged)
        case "time":
            shown = "" if value is None else f"{value:%H:%M}"
            return _typed(shown, "Any time, or such as 13:30", _time) if problem.dated or shown else None
    return _picked(problem, declared, value)


def _picked(problem: Any, declared: Setting, value: Any) -> Field | None:
    choices, many = choices_for(problem, declared.kind), isinstance(declared.default, tuple)
    if not choices and not value:
        return None
    picker = Picker(choices, many=many, empty="Any")
    picker.set_values(value if many else [value] if value else [])
    return Field(picker, picker.values if many else lambda: picker.value() or "", picker.changed)


def _typed(text: str, hint: str, parse: Callable[[str], Any]) -> Field:
    line = QLineEdit(text, placeholderText=hint)
    return Field(line, lambda: parse(line.text().strip()), line.textChanged)


def _number(text: str, label: str) -> float:
    try:
        number = float(text)
        return int(number) if number == int(number) else number
    except (ValueError, OverflowError):
        raise InputError(f"“{label}” must be a number, such as 2 or 0.5") from None


def _time(text: str) -> time | None:
    hours, _, minutes = text.replace(".", ":").partition(":")
    try:
        return time(int(hours), int(minutes or 0)) if text else None
    except (ValueError, OverflowError):
        raise InputError(f"“{text}” is not a time of day, such as 13:30") from None
