"""The data editor's page of periods."""

from collections.abc import Hashable, Sequence
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

from ichea_app.window.season import typed
from ichea_app.window.season.calendar_dialog import CalendarDialog
from ichea_app.window.season.data_page import DataPage, field
from ichea_app.window.season.editor import Editor
from ichea_app.window.season.parts import day_text, icon_button, minutes_text
from ichea_app.window.season.record_form import RecordForm
from ichea_app.window.season.records import Column
from problems.phrases import counted
from problems.project import Project
from problems.sheets.dates import read_date
from problems.timetabling import editing
from problems.timetabling.season import Period, numbered_periods


class _Row(NamedTuple):
    period: int
    day: date | None
    start: time | None
    length: int
    end: time | None
    closed: bool


def _clock(moment: time | None) -> str:
    return "" if moment is None else f"{moment:%H:%M}"


def _day(day: date | None) -> str:
    return day_text(day) if day else ""


_COLUMNS = (
    Column("Period", lambda row: row.period + 1, 7, str),
    field("Date", "day", 18, show=_day, parse=read_date, hint="Such as 11 Jan 2027 or 2027-01-11"),
    field("Start", "start", 8, show=_clock, parse=typed.time_of_day, hint="Such as 9:00"),
    Column("End", lambda row: row.end, 8, _clock),
    field("Length", "length", 12, show=minutes_text, parse=typed.minutes, hint="90, 1:30 or 2 h"),
    field("Closed to all exams", "closed", tick=True, hint="Adds a hard rule to this scenario"),
)
_DATED_COLUMNS = (1, 2, 3)
_HOW_MANY = Column("Number of periods", len, field="count", parse=typed.whole_number)


class PeriodsPage(DataPage):
    noun = "period"

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor, _COLUMNS, _key)
        self.calendar_button = icon_button("&Calendar…", "calendar-month-outline", self.open_calendar)
        self.tools.insertWidget(1, self.calendar_button)
        self.setTabOrder(self.search, self.calendar_button)

    def records(self) -> Sequence[_Row]:
        season, closed = self.editor.season, editing.closed_periods(self.editor.document.scenario)
        self._suit(season.dated)
        return [_row(index, period, index in closed) for index, period in enumerate(season.periods)]

    def _suit(self, dated: bool) -> None:
        for column in _DATED_COLUMNS:
            self.table.setColumnHidden(column, not dated)
        if not dated and self.table.horizontalHeader().sortIndicatorSection() in _DATED_COLUMNS:
            self.table.sortByColumn(-1, self.table.horizontalHeader().sortIndicatorOrder())
        self.calendar_button.setText("&Calendar…" if dated else "&Give them dates…")
        self.add_button.setText("&Add period…" if dated else "&Number of periods…")

    def open_calendar(self) -> None:
        dialog = CalendarDialog(self, self.editor.document)
        dialog.accepted.connect(lambda: self.editor.apply("Change the calendar", dialog.edit))
        dialog.open()

    def add(self) -> None:
        periods = self.editor.season.periods
        if last := periods[-1].start:
            texts = {
                "day": day_text(last.date() + timedelta(days=1)),
                "start": _clock(last.time()),
                "length": minutes_text(periods[-1].length),
            }
            RecordForm(self, "Add period", _COLUMNS, self._add, texts).open()
        else:
            RecordForm(self, "Periods", [_HOW_MANY], self._renumber, {"count": str(len(periods))}).open()

    def _add(self, values: dict[str, Any]) -> str:
        period = _period(**values)
        refusal = self.editor.apply("Add a period", lambda project: editing.add_period(project, period))
        if not refusal:
            self.reveal([(values["day"], values["start"], values["length"])])
        return refusal

    def _renumber(self, values: dict[str, Any]) -> str:
        def edit(project: Project) -> Project:
            old, new = project.scenario.problem.periods, numbered_periods(values["count"])
            return editing.set_periods(project, old[: len(new)] + new[len(old) :])

        return self.editor.apply(f"Use {counted(values['count'], 'period')}", edit)

    def remove(self, records: list[_Row]) -> None:
        indices = {row.period for row in records}
        self.editor.apply(f"Remove {self._named(records)}", lambda p: editing.remove_periods(p, indices))

    def enter(self, records: list[_Row], column: Column, value: Any) -> None:
        if column.tick:
            name = f"{'Close' if value else 'Open'} {self._named(records)}"
            self.editor.apply(name, lambda p: editing.close_periods(p, {r.period for r in records}, value))
            return

        def changed() -> list[_Row]:
            return [row._replace(**{column.field: column.parse(value)}) for row in records]

        def edit(project: Project) -> Project:
            return editing.change_periods(
                project, {r.period: _period(r.day, r.start, r.length) for r in changed()}
            )

        if not self.editor.apply(f"Change {column.title.lower()} of {self._named(records)}", edit):
            # Another time may be another row.
            self.table.select(set(map(_key, changed())), _COLUMNS.index(column))

    def _named(self, rows: list[_Row]) -> str:
        return (
            self.editor.season.period_name(rows[0].period) if len(rows) == 1 else counted(len(rows), "period")
        )


def _key(row: _Row) -> Hashable:
    return (row.day, row.start, row.length) if row.day else row.period


def _row(index: int, period: Period, closed: bool) -> _Row:
    if period.start and period.end:
        return _Row(index, period.start.date(), period.start.time(), period.length, period.end.time(), closed)
    return _Row(index, None, None, period.length, None, closed)


def _period(day: date | None, start: time | None, length: int) -> Period:
    return Period(datetime.combine(day, start) if day and start else None, length)
