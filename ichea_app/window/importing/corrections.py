"""The form in which each guess about a sheet can be corrected."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QFrame

from ichea_app.window.importing.source import Source
from ichea_app.window.shared.pickers import Choice, Picker
from problems.phrases import shortened
from problems.sheets.code_pages import CODE_PAGES
from problems.sheets.sheet import column_letter
from problems.timetabling.importing.details import has_no_place
from problems.timetabling.importing.fields import FIELDS, KINDS
from problems.timetabling.importing.plan import ACROSS, LAYOUTS, Plan

_HEADER_ROWS_OFFERED = 60
_DATE_ORDERS = {
    None: "As the file shows",
    "day-first": "Day first: 31/01",
    "month-first": "Month first: 01/31",
}
_DELIMITERS = {None: "Automatic", ",": "Commas", ";": "Semicolons", "\t": "Tabs", "|": "Bars", " ": "Spaces"}
SECOND_PART = "exam, second part"


class Corrections(QFrame):
    """Built anew for each reading. `controls` holds its fields, by a hint's or a column's key."""

    corrected = Signal(object)  # the new hints
    kind_chosen = Signal(str)

    def __init__(self, source: Source) -> None:
        super().__init__()
        self._source, plan = source, source.plan
        self.controls: dict[str, QComboBox] = {}
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 8, 0)
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._offer("kind", "It holds", KINDS, plan.kind, self.kind_chosen.emit)
        if len(source.sheets) > 1:
            names: dict[str | None, str] = {None: "All that are alike"} if plan.kind == "enrolments" else {}
            names |= {sheet.name: sheet.name for sheet in source.sheets}
            now = None if source.hints.sheet is None else plan.table.sheet.name
            self._offer_hint("sheet", "Sheet", names, now, header_row=None, layout=None)
        self._offer_hint("header_row", "Headings", _header_rows(plan), plan.table.header_row, layout=None)
        if plan.kind == "enrolments":
            self._offer_hint("layout", "Layout", LAYOUTS, plan.layout)
        self._offer_columns(plan)
        if plan.kind == "periods" or plan.columns.keys() & {"closed", "away"}:
            self._offer_hint("dates", "Dates", _DATE_ORDERS, source.hints.dates, columns=source.hints.columns)
        if not plan.table.sheet.name:
            self._offer_text_options(source)

    def _offer_text_options(self, source: Source) -> None:
        hints = source.hints
        self._offer_hint("delimiter", "Separator", _DELIMITERS, hints.delimiter, header_row=None, layout=None)
        if source.sheets[0].guessed_encoding or hints.encoding:
            encodings = {None: "Automatic"} | {page: f"{name} ({page})" for page, name in CODE_PAGES.items()}
            self._offer_hint("encoding", "Alphabet", encodings, hints.encoding, columns=hints.columns)

    def _offer_hint(self, key: str, label: str, options: Mapping[Any, str], now: object, **also: Any) -> None:
        """Unless `also` says otherwise, the columns are then guessed afresh."""

        def correct(value: object) -> None:
            self.corrected.emit(replace(self._source.hints, **{"columns": {}, **also, key: value}))

        self._offer(key, label, options, now, correct)

    def _offer(self, key: str, label: str, options: Mapping[Any, str], now: object, act: Callable) -> None:
        values = list(options)
        box = QComboBox(minimumContentsLength=18)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.addItems(list(options.values()))
        box.view().setTextElideMode(Qt.TextElideMode.ElideRight)
        box.view().setMinimumWidth(min(460, box.view().sizeHintForColumn(0) + 30))
        box.setCurrentIndex(values.index(now))
        box.currentIndexChanged.connect(lambda index: act(values[index]))
        self._add(key, label, box)

    def _offer_columns(self, plan: Plan) -> None:
        names = {column: _column_text(plan, column) for column in range(plan.table.sheet.width)}
        options: dict[int | None, str] = {None: "None"}
        options.update(names.items())
        for field in FIELDS[plan.kind]:
            chosen = plan.columns.get(field.key, ())
            if plan.kind == "enrolments" and has_no_place(field.key, plan.layout):
                continue
            if ACROSS.get(plan.layout) == field.key or (len(chosen) > 1 and field.key != "exam"):
                self._offer_several(field.key, field.label, names, chosen)
                continue
            first, second = (*chosen, None, None)[:2]
            self._offer(field.key, field.label, options, first, self._chooser(field.key, (), chosen[1:]))
            if field.key == "exam":
                self._offer(
                    SECOND_PART, "Rest of its code", options, second, self._chooser("exam", chosen[:1], ())
                )

    def _offer_several(self, key: str, label: str, names: dict[int, str], chosen: tuple[int, ...]) -> None:
        picker = _ColumnsPicker((Choice(column, name) for column, name in names.items()), many=True)
        picker.set_values(chosen)
        picker.settled.connect(lambda: self._set_columns(key, tuple(sorted(picker.values()))))
        self._add(key, label, picker)

    def _chooser(self, key: str, before: tuple[int, ...], after: tuple[int, ...]) -> Callable:
        return lambda column: self._set_columns(key, (*before, *[column] * (column is not None), *after))

    def _set_columns(self, key: str, chosen: tuple[int, ...]) -> None:
        """A column that is put to a new use leaves its old one."""
        plan = self._source.plan
        kept = {
            field.key: tuple(column for column in plan.columns.get(field.key, ()) if column not in chosen)
            for field in FIELDS[plan.kind]
        }
        columns = kept | {key: tuple(dict.fromkeys(chosen))}
        self.corrected.emit(replace(self._source.hints, layout=plan.layout, columns=columns))

    def _add(self, key: str, label: str, control: QComboBox) -> None:
        control.setAccessibleName(label)
        self.controls[key] = control
        self._form.addRow(label, control)


class _ColumnsPicker(Picker):
    """Says that it has changed only once its list is closed, since each change rebuilds the form."""

    settled = Signal()

    def showPopup(self) -> None:
        super().showPopup()
        self._opened_with = self.values()
        assert self.popup
        self.popup.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Hide and watched is self.popup and self.values() != self._opened_with:
            self.settled.emit()
        return False


def _header_rows(plan: Plan) -> dict[int, str]:
    rows = plan.table.sheet.rows[: max(_HEADER_ROWS_OFFERED, plan.table.header_row)]
    texts = {n: shortened(", ".join(filter(None, row[:8])), 60) for n, row in enumerate(rows, 1) if row}
    return {0: "There are none"} | {number: f"Row {number}: {text}" for number, text in texts.items()}


def _column_text(plan: Plan, column: int) -> str:
    heading = shortened(plan.table.heading(column), 60)
    return f"{column_letter(column)}: {heading}" if heading else f"Column {column_letter(column)}"
