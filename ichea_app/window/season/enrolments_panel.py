"""Beside a table of exams, their students; beside a table of students, their exams."""

from collections.abc import Sequence
from operator import attrgetter
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from ichea_app.window.season.data_page import NamedPage
from ichea_app.window.season.parts import SeasonPicker, icon_button
from ichea_app.window.season.record_table import RecordTable
from ichea_app.window.season.records import Column
from ichea_app.window.shared import widgets
from problems.phrases import counted
from problems.timetabling import editing


class EnrolmentsPanel(QWidget):
    def __init__(self, page: NamedPage) -> None:
        super().__init__()
        self._page, self._of_exams = page, page.kind == "exams"
        self._noun, detail = ("student", "cohort") if self._of_exams else ("exam", "title")
        columns = [
            Column(self._noun.capitalize(), attrgetter("id"), 11),
            Column(detail.capitalize(), attrgetter(detail)),
        ]
        self.heading = widgets.OneLine("heading")
        self.table = RecordTable("Enrolments", columns, attrgetter("id"))
        self.picker = SeasonPicker(
            page.editor.document, f"{self._noun}s", many=True, empty=f"Choose {self._noun}s…"
        )
        self.enrol_button = icon_button("E&nrol", "account-plus-outline", self._enrol)
        self.withdraw_button = icon_button("&Withdraw", "account-minus-outline", self._withdraw)
        top = widgets.row(self.heading, self.withdraw_button)
        bottom = widgets.row(self.picker, self.enrol_button)
        bottom.setStretch(0, 1)
        self.setLayout(widgets.column(top, self.table, bottom))
        self.setMinimumWidth(290)
        self.picker.changed.connect(self._enable)
        self.table.chosen.connect(self._enable)
        self.table.delete_pressed.connect(self._withdraw)

    def refresh(self) -> None:
        ids = self._page.selected_ids()
        records = self._enrolled(ids)
        self.table.empty_text = (
            "No enrolments yet. Add some below." if ids else f"Select a row to see its {self._noun}s."
        )
        self.table.rows.set_records(records)
        whose = ids[0] if len(ids) == 1 else self._page.named(ids)
        self.heading.setText(f"{whose}: {counted(len(records), self._noun)}" if ids else "Enrolments")
        self._enable()

    def _enrolled(self, ids: Sequence[str]) -> list[Any]:
        season = self._page.editor.season
        if not ids:
            return []
        if not self._of_exams:
            taken = {exam for student in self._page.table.selected() for exam in student.exams}
            return [exam for exam in season.exams if exam.id in taken]
        students, exams = season.enrolments
        chosen = np.isin(exams, [season.exam_index[exam] for exam in ids])
        return [season.students[index] for index in np.unique(students[chosen]).tolist()]

    def _enable(self) -> None:
        any_row = self._page.table.selectionModel().hasSelection()
        self.picker.setEnabled(any_row)
        self.enrol_button.setEnabled(any_row and bool(self.picker.values()))
        self.withdraw_button.setEnabled(self.table.selectionModel().hasSelection())

    def _enrol(self) -> None:
        students, exams = self._with_selection(self.picker.values())
        name = f"Enrol {_named(students, 'student')} for {_named(exams, 'exam')}"
        if not self._page.editor.apply(name, lambda project: editing.enrol(project, students, exams)):
            self.picker.set_values(())

    def _withdraw(self) -> None:
        students, exams = self._with_selection([record.id for record in self.table.selected()])
        if students and exams:
            name = f"Withdraw {_named(students, 'student')} from {_named(exams, 'exam')}"
            self._page.editor.apply(name, lambda project: editing.withdraw(project, students, set(exams)))

    def _with_selection(self, others: Sequence[str]) -> tuple[Sequence[str], Sequence[str]]:
        """The students and the exams."""
        ids = self._page.selected_ids()
        return (others, ids) if self._of_exams else (ids, others)


def _named(ids: Sequence[str], noun: str) -> str:
    return ids[0] if len(ids) == 1 else counted(len(ids), noun)
