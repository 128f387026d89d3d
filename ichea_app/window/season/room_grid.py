"""Rooms × periods as a model, and a painter that shows how full each room is."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QBrush, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import Index
from ichea_app.window.shared.theme import colour
from problems.phrases import counted, listed
from problems.timetabling.rules.rooms import occupancy
from problems.timetabling.season import Room, Season
from problems.timetabling.timetable import Timetable

Role = Qt.ItemDataRole
_BAR_HEIGHT = 3


class Cell(NamedTuple):
    room: Room
    period: int
    exams: dict[str, int]  # with their seats; an exam from an earlier period may still be running

    @property
    def used(self) -> int:
        return sum(self.exams.values())

    @property
    def closed(self) -> bool:
        return self.period in self.room.closed

    @property
    def text(self) -> str:
        if self.closed:
            return "closed"
        if not self.exams or not self.room.seats:
            return f"{self.used}/0" if self.exams else ""
        share = self.used / self.room.seats
        return f"{max(share, 1.01) if share > 1 else share:.0%}"


@dataclass(frozen=True)
class RoomUse:
    season: Season
    held: dict[tuple[int, str], dict[str, int]]

    @classmethod
    def of(cls, season: Season, timetable: Timetable) -> "RoomUse":
        return cls(season, occupancy(season, timetable))

    def cell(self, room: Room, period: int) -> Cell:
        clock = self.season.clock
        opener = int(clock.start.searchsorted(clock.start[period])) if clock.may_overlap else period
        return Cell(room, period, self.held.get((opener, room.id), {}))

    def describe(self, cell: Cell, most: int) -> tuple[str, str]:
        """A line about the room, and one about its exams."""
        seats = f"{cell.used:,} of {counted(cell.room.seats, 'seat')}"
        state = (
            "closed" if cell.closed and not cell.exams else f"closed, yet {seats}" if cell.closed else seats
        )
        exams = listed((f"{exam} ({seats:,})" for exam, seats in cell.exams.items()), most=most)
        return f"{cell.room.id}, {self.season.period_name(cell.period)}: {state}", exams or "No exams"


class RoomGrid(QAbstractTableModel):
    def __init__(self, use: RoomUse) -> None:
        super().__init__()
        self.use = use
        self.rooms: list[Room] = []
        self._words: list[str] = []

    def show_use(self, use: RoomUse) -> None:
        rooms = [r for r in use.season.rooms if all(word in r.id.casefold() for word in self._words)]
        same_shape = use.season.periods == self.use.season.periods and (
            list(map(_header, rooms)) == list(map(_header, self.rooms))
        )
        if not same_shape:
            self.beginResetModel()
        self.use, self.rooms = use, rooms
        if not same_shape:
            self.endResetModel()
        elif rooms:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rooms) - 1, self.columnCount() - 1))

    def search(self, typed: str) -> None:
        self._words = typed.casefold().split()
        self.show_use(self.use)

    def cell(self, row: int, column: int) -> Cell:
        return self.use.cell(self.rooms[row], column)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rooms)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.use.season.periods)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        if orientation == Qt.Orientation.Vertical:
            text = _header(self.rooms[section])
        elif role == Role.ToolTipRole:
            text = self.use.season.period_name(section)
        else:
            start = self.use.season.periods[section].start
            text = f"{start:%a} {start.day}\n{start:%H:%M}" if start else str(section + 1)
        return text if role == Role.DisplayRole else plain.tooltip(text)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        cell = self.cell(index.row(), index.column())
        return (
            cell.text if role == Role.DisplayRole else plain.tooltip("\n".join(self.use.describe(cell, 12)))
        )


def _header(room: Room) -> str:
    return f"{room.id} ({room.seats:,})".replace("\n", " ")


class FullnessPainter(QStyledItemDelegate):
    def __init__(self, grid: RoomGrid) -> None:
        super().__init__(grid)
        self._grid = grid
        self.marked: frozenset[str] = frozenset()  # exams whose rooms stand out

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell, box = self._grid.cell(index.row(), index.column()), option.rect.adjusted(1, 1, -1, -1)
        painter.save()
        if cell.exams:
            wrong = cell.closed or cell.used > cell.room.seats
            tone = "bad" if wrong else "accent"
            bar = box.adjusted(0, box.height() - _BAR_HEIGHT, 0, 0)
            bar.setWidth(max(1, round(box.width() * min(1, cell.used / max(1, cell.room.seats)))))
            fill, line, text = f"{tone}_fill", tone, "bad" if wrong else "text"
            if not self.marked.isdisjoint(cell.exams):
                fill, line, text = line, fill, "on_accent"
            painter.fillRect(box, colour(fill))
            painter.fillRect(bar, colour(line))
            painter.setPen(colour(text))
        elif cell.closed:
            painter.fillRect(box, QBrush(colour("border"), Qt.BrushStyle.BDiagPattern))
            painter.setPen(colour("muted"))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, cell.text)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.setPen(QPen(colour("text"), 2))
            painter.drawRect(box)
        painter.restore()
