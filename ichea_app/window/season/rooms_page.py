"""The data editor's page of rooms, with the times at which each is unavailable."""

from typing import NamedTuple

from ichea_app.window.season import typed
from ichea_app.window.season.data_page import NamedPage, basic, count_field, exam_day, field, list_field
from ichea_app.window.season.editor import Editor
from ichea_app.window.season.record_table import RecordTable
from ichea_app.window.season.records import Column
from ichea_app.window.shared import plain, widgets
from problems.errors import InputError
from problems.phrases import counted, listed
from problems.timetabling import editing
from problems.timetabling.season import Room


class _Time(NamedTuple):
    period: int
    name: str
    closed: bool  # for all of the selected rooms


class RoomsPage(NamedPage):
    noun, kind, blank = "room", "rooms", Room

    def __init__(self, editor: Editor) -> None:
        def closures(periods: list[int]) -> str:
            return listed(map(editor.season.period_name, periods))

        columns = [
            field("Room", "id", 20),
            field(
                "Seats",
                "seats",
                7,
                show=plain.figure,
                parse=_seats,
                number=True,
                hint="As laid out for exams",
            ),
            *basic(Column("Unavailable", lambda room: sorted(room.closed), show=closures)),
            *exam_day(
                field("Site", "site", 8),
                field("Building", "building", 8),
                field("Together", "zone", 7, hint="Rooms with equal values are good to split an exam over"),
                list_field("Features", "features", hint="Such as step-free; computer"),
                count_field("Rows", "rows", 4),
                count_field("Columns", "columns", 4),
                field("Part of", "part_of", 10, hint="A room that cannot be used at the same time"),
            ),
        ]
        super().__init__(editor, columns)
        self.table.empty_text = "There are no rooms yet. Add some, and every student will be given a seat."
        self.heading = widgets.OneLine("heading")
        self.times = RecordTable(
            "Unavailable times",
            [
                Column("Period", lambda time: time[:2], show=lambda value: value[1]),
                field("Unavailable", "closed", 11, tick=True, hint="Space ticks all selected periods"),
            ],
            lambda time: time.period,
        )
        self.times.empty_text = "Select a room to say when it is unavailable."
        self.times.entered.connect(self._close)
        side = widgets.card(widgets.column(self.heading, self.times.search_box("Search periods"), self.times))
        side.setMinimumWidth(290)
        self.splitter.addWidget(side)

    def follow_selection(self) -> None:
        super().follow_selection()
        season, rooms = self.editor.season, self.table.selected()
        closed = frozenset.intersection(*(room.closed for room in rooms)) if rooms else frozenset()
        periods = range(len(season.periods) if rooms else 0)
        self.times.rows.set_records([_Time(p, season.period_name(p), p in closed) for p in periods])
        whose = rooms[0].id if len(rooms) == 1 else counted(len(rooms), "room")
        self.heading.setText(f"{whose}: unavailable times" if rooms else "Unavailable times")

    def _close(self, times: list[_Time], _: Column, closed: bool) -> None:
        rooms = self.selected_ids()
        cells = [(room, time.period) for room in rooms for time in times]
        when = times[0].name if len(times) == 1 else counted(len(times), "period")
        self.editor.apply(
            f"{'Close' if closed else 'Open'} {self.named(rooms)} for {when}",
            lambda project: editing.close_rooms(project, cells, closed),
        )


def _seats(text: str) -> int:
    if not text.strip():
        raise InputError("say how many students the room seats")
    return typed.whole_number(text)
