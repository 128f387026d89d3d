"""What the pages of the data editor have in common."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any, ClassVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QSplitter, QWidget

from ichea_app.window.season import typed
from ichea_app.window.season.editor import Editor
from ichea_app.window.season.parts import icon_button
from ichea_app.window.season.record_form import RecordForm
from ichea_app.window.season.record_table import RecordTable
from ichea_app.window.season.records import Column
from ichea_app.window.shared import widgets
from problems.phrases import counted
from problems.project import Project
from problems.timetabling import editing
from problems.timetabling.carry_over import Named

_NAMES = ("id", "title", "name", "email", "rows", "columns", "share")  # which no rule of a timetable looks at


class DataPage(QWidget):
    """A searchable table with Add and Remove. It follows the document only while it is on show."""

    noun: ClassVar[str]

    def __init__(self, editor: Editor, columns: Sequence[Column], key: Callable[[Any], Hashable]) -> None:
        super().__init__()
        self.editor = editor
        self.table = RecordTable(f"{self.noun.capitalize()}s", columns, key)
        self.table.empty_text = f"There are no {self.noun}s yet."
        self.search = self.table.search_box(f"Search {self.noun}s")
        self.add_button = icon_button(f"&Add {self.noun}…", "plus", self.add)
        self.remove_button = icon_button("Re&move", "trash-can-outline", self._remove_selected)
        self.tools = widgets.row(self.search, self.add_button, self.remove_button)
        self.exam_day = QCheckBox("Exam-day &details")
        if any(column.view != "both" for column in columns):
            self.tools.addWidget(self.exam_day)
        self.exam_day.toggled.connect(self._show_columns)
        self._show_columns()
        self.splitter = QSplitter(childrenCollapsible=False, handleWidth=12)
        self.splitter.addWidget(widgets.card(widgets.column(self.tools, self.table)))
        self.splitter.setStretchFactor(0, 1)
        self.setLayout(widgets.column(self.splitter, margin=10))
        self._shown: tuple[object, ...] = (None, None)
        self.table.entered.connect(self.enter)
        self.table.delete_pressed.connect(self._remove_selected)
        self.table.chosen.connect(self.follow_selection)
        editor.document.changed.connect(self._refresh)

    def records(self) -> Sequence[Any]:
        raise NotImplementedError

    def add(self) -> None:
        raise NotImplementedError

    def remove(self, records: list[Any]) -> None:
        raise NotImplementedError

    def enter(self, records: list[Any], column: Column, value: Any) -> None:
        raise NotImplementedError

    def follow_selection(self) -> None:
        self.remove_button.setEnabled(self.table.selectionModel().hasSelection())

    def reveal(self, keys: Sequence[Hashable]) -> None:
        self.search.clear()
        self.table.select(set(keys))
        (self.table if keys else self.search).setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    @property
    def columns_on_show(self) -> list[Column]:
        hidden = "basic" if self.exam_day.isChecked() else "exam day"
        return [column for column in self.table.rows.columns if column.view != hidden]

    def _show_columns(self) -> None:
        for number, column in enumerate(self.table.rows.columns):
            self.table.setColumnHidden(number, column not in self.columns_on_show)

    def _refresh(self) -> None:
        now = (self.editor.season, self.editor.document.scenario.hierarchy)
        if self.isVisible() and any(a is not b for a, b in zip(now, self._shown, strict=True)):
            self._shown = now
            self.table.rows.set_records(self.records())
            self.follow_selection()

    def _remove_selected(self) -> None:
        if records := self.table.selected():
            self.remove(records)


class NamedPage(DataPage):
    """A page of exams, students or rooms: things with an id."""

    kind: ClassVar[Named]
    blank: ClassVar[Callable[..., editing.Item]]

    def __init__(self, editor: Editor, columns: Sequence[Column]) -> None:
        super().__init__(editor, columns, attrgetter("id"))

    def records(self) -> Sequence[Any]:
        return getattr(self.editor.season, self.kind)

    def selected_ids(self) -> list[str]:
        return [record.id for record in self.table.selected()]

    def named(self, ids: Sequence[str]) -> str:
        return f"{self.noun} {ids[0]}" if len(ids) == 1 else counted(len(ids), self.noun)

    def add(self) -> None:
        RecordForm(self, f"Add {self.noun}", self.columns_on_show, self._add).open()

    def _add(self, values: dict[str, Any]) -> str:
        item = type(self).blank(**{key: value for key, value in values.items() if key != "sittings"})
        refusal = self.editor.apply(f"Add {self.named([item.id])}", lambda p: editing.add(p, self.kind, item))
        if not refusal:
            self.reveal([item.id])
        return refusal

    def remove(self, records: list[Any]) -> None:
        ids = [record.id for record in records]
        self.editor.apply(f"Remove {self.named(ids)}", lambda p: editing.remove(p, self.kind, ids))

    def enter(self, records: list[Any], column: Column, value: Any) -> None:
        ids = [record.id for record in records]

        def edit(project: Project) -> Project:
            if column.field == "id":
                return editing.rename(project, self.kind, ids[0], column.parse(value))
            if column.field == "sittings":
                return editing.set_sittings(project, ids, column.parse(value))
            given = value if column.tick else column.parse(value)
            return editing.change(project, self.kind, ids, **{column.field: given})

        what = "Rename" if column.field == "id" else f"Change {column.title.lower()} of"
        # Putting a name right is no reason for any exam to move.
        self.editor.apply(f"{what} {self.named(ids)}", edit, resolve=column.field not in _NAMES)


def field(title: str, name: str, width: int = 0, **details: Any) -> Column:
    """A column that shows and edits one attribute."""
    return Column(title, attrgetter(name), width, field=name, **details)


def basic(*columns: Column) -> list[Column]:
    return [replace(column, view="basic") for column in columns]


def exam_day(*columns: Column) -> list[Column]:
    return [replace(column, view="exam day") for column in columns]


list_field = partial(field, show="; ".join, parse=typed.names)
count_field = partial(field, parse=typed.whole_number, number=True)
