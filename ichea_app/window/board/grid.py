"""Where periods and chips lie on the board. It knows sizes, but no widget."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect, QSize

from problems.timetabling.season import Season

TRAY = -1  # stands for the period of the exams that have none
_LEAST_CELL = 170
_NUMBERED_CELL = 230


class Cell(NamedTuple):
    period: int
    box: QRect
    exams: Sequence[str]


class Band(NamedTuple):
    """One row of cells."""

    top: int
    height: int
    day: str  # empty where periods are numbered, or the day runs on from the band above
    cells: list[Cell]


def _dated_rows(season: Season, most: int) -> tuple[int, list[tuple[str, list[tuple[int, int]]]]]:
    """The number of columns, and each row's day and (column, period) pairs. Equal times line up."""
    starts = [period.start for period in season.periods if period.start]
    days = [list(group) for _, group in groupby(range(len(starts)), lambda period: starts[period].date())]
    times = sorted({start.time() for start in starts})
    lined_up = len(times) <= most and len(set(starts)) == len(starts)
    columns = len(times) if lined_up else min(most, max(map(len, days)))
    rows = []
    for periods in days:
        date = starts[periods[0]]
        for first in range(0, len(periods), columns):
            run = periods[first : first + columns]
            places = [(times.index(starts[p].time()) if lined_up else n, p) for n, p in enumerate(run)]
            rows.append(("" if first else f"{date:%a}\n{date.day} {date:%b}", places))
    return columns, rows


class Grid:
    """A period's name stands over its chips; or, given `beside`, in a strip of that width to their left."""

    def __init__(
        self, season: Season, width: int, chip: QSize, heading: int, gutter: int, beside: int = 0
    ) -> None:
        self.chip = chip
        self.beside, self.heading = beside, 0 if beside else heading
        self._gap, self._pad = (1, 2) if beside else (3, 5)
        self._top, self._least_height = self.heading or self._pad, heading
        self.gutter = gutter if season.dated else 0
        self.bands: list[Band] = []
        self._width = width
        room, count = width - self.gutter, len(season.periods)
        if season.dated:
            self._columns, self._rows = _dated_rows(season, max(1, room // _LEAST_CELL))
        else:
            self._columns = across = max(1, min(count, room // _NUMBERED_CELL))
            runs = (range(first, min(count, first + across)) for first in range(0, count, across))
            self._rows = [("", list(enumerate(run))) for run in runs]
        self._lines = [1] * len(self._rows)

    @property
    def height(self) -> int:
        return self.bands[-1].top + self.bands[-1].height

    def fill(self, exams: dict[int, list[str]]) -> None:
        """A row never shrinks, so that the board holds still while exams come and go."""
        self.bands = []
        if exams.get(TRAY):
            lines = self._lines_for(len(exams[TRAY]), self._width)
            self._add_band("", lines, [(TRAY, 0, self._width)], exams)
        width = (self._width - self.gutter) // self._columns
        for index, (day, places) in enumerate(self._rows):
            fullest = max(len(exams.get(period, ())) for _, period in places)
            self._lines[index] = max(self._lines[index], self._lines_for(fullest, width))
            spans = [(period, self.gutter + column * width, width) for column, period in places]
            self._add_band(day, self._lines[index], spans, exams)

    def bands_in(self, top: int, bottom: int) -> list[Band]:
        first, last = (bisect_right(self.bands, y, key=lambda band: band.top) for y in (top, bottom))
        return self.bands[max(first - 1, 0) : last]

    def chips_in(self, cell: Cell, top: int, bottom: int) -> Iterator[tuple[str, int, int]]:
        """Each exam of the cell that shows between two heights, with its chip's corner."""
        across, left, first_y = (
            self.across(cell.box.width()),
            cell.box.x() + self.beside + self._pad,
            cell.box.y() + self._top,
        )
        step_x, step_y = self.chip.width() + self._gap, self.chip.height() + self._gap
        first, last = max(0, (top - first_y) // step_y), (bottom - first_y) // step_y
        for index in range(first * across, min(len(cell.exams), (last + 1) * across)):
            line, column = divmod(index, across)
            yield cell.exams[index], left + column * step_x, first_y + line * step_y

    def cell_at(self, point: QPoint) -> Cell | None:
        cells = (cell for band in self.bands_in(point.y(), point.y()) for cell in band.cells)
        return next((cell for cell in cells if cell.box.contains(point)), None)

    def exam_at(self, point: QPoint) -> str | None:
        cell = self.cell_at(point)
        chips = self.chips_in(cell, point.y(), point.y()) if cell else ()
        return next((exam for exam, x, y in chips if QRect(QPoint(x, y), self.chip).contains(point)), None)

    def chips(self) -> dict[str, QRect]:
        """Every chip, in reading order."""
        return {
            exam: QRect(QPoint(x, y), self.chip)
            for band in self.bands
            for cell in band.cells
            for exam, x, y in self.chips_in(cell, 0, self.height)
        }

    def chip_of(self, exam: str | None) -> QRect | None:
        cells = (cell for band in self.bands for cell in band.cells if exam in cell.exams)
        chips = (chip for cell in cells for chip in self.chips_in(cell, 0, self.height))
        return next((QRect(QPoint(x, y), self.chip) for found, x, y in chips if found == exam), None)

    def across(self, width: int) -> int:
        return max(1, (width - self.beside - 2 * self._pad + self._gap) // (self.chip.width() + self._gap))

    def _lines_for(self, count: int, width: int) -> int:
        return -(-count // self.across(width))

    def _add_band(
        self, day: str, lines: int, spans: list[tuple[int, int, int]], exams: dict[int, list[str]]
    ) -> None:
        top = self.height if self.bands else 0
        height = max(self._least_height, self._top + lines * (self.chip.height() + self._gap) + self._pad)
        cells = [
            Cell(period, QRect(x, top, width, height), exams.get(period, ())) for period, x, width in spans
        ]
        self.bands.append(Band(top, height, day, cells))
