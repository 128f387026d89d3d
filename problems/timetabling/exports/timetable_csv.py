"""The timetable as CSV: one row for each exam and room. Periods count from 1."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from problems.errors import InputError
from problems.sheets.cells import cell_text, guarded, is_nothing, unguarded
from problems.sheets.ids import IdMatcher
from problems.sheets.numbers import whole_number
from problems.sheets.reader import read_sheets
from problems.sheets.sheet import Row
from problems.sheets.tables import write_csv
from problems.timetabling.exports.publication import Publication
from problems.timetabling.exports.timetable_times import periods_by_row
from problems.timetabling.importing.guessing import plan_for
from problems.timetabling.importing.plan import Hints, Plan
from problems.timetabling.season import Season
from problems.timetabling.timetable import Placement, Seating, Timetable

Booked = dict[str, tuple[int, dict[str, int | None]]]  # each exam's period, and its rooms with any seats


def write_timetable_csv(path: Path, publication: Publication) -> None:
    season = publication.season
    columns = [
        "exam",
        "period",
        *["room", "seats"] * bool(season.rooms),
        *["date", "start", "end"] * season.dated,
    ]
    columns += [key for key in ("title", "department") if any(getattr(exam, key) for exam in season.exams)]
    write_csv(path, columns, ([row.get(key) for key in columns] for row in _rows(publication)))


def _rows(publication: Publication) -> Iterator[dict[str, object]]:
    for entry in publication.entries:
        exam = publication.season.exam(entry.exam)
        row: dict[str, object] = {
            "exam": exam.id,
            "title": exam.title,
            "department": exam.department,
            "period": "" if entry.period is None else entry.period + 1,
        }
        if entry.start:
            row |= {"date": f"{entry.start:%Y-%m-%d}", "start": f"{entry.start:%H:%M}"}
            row["end"] = f"{entry.end:%H:%M}" if entry.minutes else ""
        yield from [row | {"room": room, "seats": seats} for room, seats in entry.rooms] or [row]


def read_timetable_csv(path: Path | str, season: Season) -> Timetable:
    """Exams, rooms and periods that the season lacks are kept as written, for the caller to judge."""
    plan = plan_for(read_sheets(path), "timetable", Hints())
    timed = "period" in plan.columns or ("date" in plan.columns and season.dated)
    doubt = plan.doubt or ("" if timed else "no column gives the period")
    if doubt and (plan.table.sample or not plan.table.header_row):
        raise InputError(f"a timetable needs the columns 'exam' and 'period', or dates: {doubt}", path)
    try:
        periods = periods_by_row(plan, season)
    except InputError as error:
        raise InputError(error.cause, path, error.row) from None
    reader = _Reader(plan, season)
    for number, row in plan.table.rows():
        try:
            reader.take(row, periods.get(number))
        except InputError as error:
            raise InputError(error.cause, path, number) from None
    if reader.booked and season.exam_index.keys().isdisjoint(reader.booked):
        raise InputError(f"none of its exams (such as '{min(reader.booked)}') belongs to this season", path)
    return _seated(reader.booked, season)


class _Names:
    """The ids that a column's cells stand for."""

    def __init__(self, known: dict[str, int], cells: list[str]) -> None:
        as_read = {cell_text(guarded(name)): name for name in known} | {name: name for name in known}
        as_read |= {guarded(name): name for name in known}
        matched = IdMatcher(as_read).pair_off(dict.fromkeys(cells))
        self.known = {text: as_read[name] for text, name in matched.items()}

    def __getitem__(self, text: str) -> str:
        return self.known.get(text) or unguarded(text)


class _Reader:
    def __init__(self, plan: Plan, season: Season) -> None:
        self.plan, self.booked = plan, Booked()
        self.exams = _Names(season.exam_index, list(plan.texts("exam")))
        cells = list(plan.texts("room"))
        parts = [part for text in cells for part in _room_list(text)]
        self.rooms = _Names(season.room_index, cells + parts)

    def take(self, row: Row, period: int | None) -> None:
        exam, room, seats = (self.plan.text(row, key) for key in ("exam", "room", "seats"))
        if not exam:
            raise InputError("there is no exam")
        if period is None:
            return
        earlier, rooms = self.booked.setdefault(self.exams[exam], (period, {}))
        if earlier != period:
            raise InputError(f"'{self.exams[exam]}' is in both period {earlier + 1} and period {period + 1}")
        names = [room] if room in self.rooms.known else _room_list(room)
        count = None if is_nothing(seats) or len(names) != 1 else whole_number(seats, "the seats")
        for name in map(self.rooms.__getitem__, names):
            if rooms.setdefault(name, count) != count:
                raise InputError(f"'{self.exams[exam]}' is in '{name}' twice, with different seats")


def _room_list(text: str) -> list[str]:
    return [
        name
        for name in re.split(r" ?[;|\n] ?" if re.search(r"[;|\n]", text) else " ?, ?", text)
        if not is_nothing(name)
    ]


def _seated(booked: Booked, season: Season) -> Timetable:
    """Where no seats are given, an exam fills its rooms in turn. Those with least choice go first."""
    used: Counter[tuple[int, str]] = Counter()
    for period, rooms in booked.values():
        used.update({(period, room): seats or 0 for room, seats in rooms.items()})
    placements = {}
    for exam, (period, rooms) in sorted(booked.items(), key=lambda item: len(item[1][1])):
        size = int(season.demand[season.exam_index[exam]]) if exam in season.exam_index else 0
        left = max(0, size - sum(seats or 0 for seats in rooms.values()))
        open_rooms = [room for room, seats in rooms.items() if seats is None]
        for room in open_rooms:
            capacity = season.rooms[season.room_index[room]].seats if room in season.room_index else 0
            share = left if room == open_rooms[-1] else min(left, max(0, capacity - used[period, room]))
            rooms[room] = share
            used[period, room] += share
            left -= share
        placements[exam] = Placement(
            period, tuple(Seating(room, seats or 0) for room, seats in rooms.items())
        )
    return Timetable(placements)
