"""Paints the days and periods that are in view, and no others."""

from typing import get_args

from PySide6.QtCore import QEvent, QPoint, QRect, Qt, QTimer
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from ichea_app.window.board.advice import Price
from ichea_app.window.board.chips import Chips, Scale
from ichea_app.window.board.grid import TRAY, Band, Cell, Grid
from ichea_app.window.board.marks import Marks
from ichea_app.window.document import Document, Frame
from ichea_app.window.shared.theme import colour, theme
from ichea_app.window.shared.widgets import styled
from problems.phrases import counted
from problems.timetabling.editing import closed_periods
from problems.timetabling.season import Season
from solver import Snapshot

_FRESH_MS = 1_500
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_PRICE_FILLS = {"good": "good_fill", "bad": "bad_fill"}


class Canvas(QAbstractScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Timetable")
        self.document = document
        self.marks = Marks(document)
        self.prices: list[Price] = []  # shown in each period while an exam is dragged
        self.target: int | None = None  # the period under the dragged exam
        self._closed: frozenset[int] = frozenset()
        self._shows_whole = True
        self._made: dict[Scale, Chips] = {}
        self._followed: Snapshot | None = None
        self._replayed: Frame | None = None
        self._fading = QTimer(self, singleShot=True, interval=_FRESH_MS)
        self._fading.timeout.connect(self._fade)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._restyle()
        document.problem_changed.connect(self._restyle)
        document.changed.connect(self._refresh)
        document.selection_changed.connect(self._show_selection)
        theme().changed.connect(self._restyle)

    @property
    def season(self) -> Season:
        return self.document.scenario.problem

    @property
    def scrolled(self) -> QPoint:
        return QPoint(0, self.verticalScrollBar().value())

    def reveal(self, exam: str | None) -> None:
        if box := self.grid.chip_of(exam):
            bar, height = self.verticalScrollBar(), self.viewport().height()
            if box.top() < bar.value() + self.grid.heading or box.bottom() > bar.value() + height:
                bar.setValue(box.center().y() - height // 2)

    def set_overview(self, on: bool) -> None:
        """Whether the chips shrink, and then lose their labels, until the whole season is in view."""
        self._shows_whole = on
        self.tighten()

    def _restyle(self) -> None:
        self._made = {}
        self.marks.refresh()
        self.tighten()

    def tighten(self) -> None:
        """Lay the board out afresh, with each row no taller than it now needs."""
        for scale in get_args(Scale):
            self._lay_out(scale)
            self.grid.fill(self.marks.by_period)
            if not self._overflows():
                break
        self._show_grid()

    def _overflows(self) -> bool:
        return self._shows_whole and self.grid.height > self.viewport().height()

    def _lay_out(self, scale: Scale) -> None:
        if scale not in self._made:
            self._made[scale] = Chips(self.season, self.font(), self.devicePixelRatioF(), scale)
        self.chips, self._scale = self._made[scale], scale
        size, width = self.chips.size, self.viewport().width()
        if self.chips.is_compact:
            metrics = QFontMetrics(self.chips.font)
            gutter, beside = (metrics.horizontalAdvance(text) for text in ("30 May---", "00:00--"))
            self.grid = Grid(self.season, width, size, 2 * metrics.height() + 5, gutter, beside)
        else:
            metrics = self.fontMetrics()
            gutter = metrics.horizontalAdvance("30 May") + 16
            self.grid = Grid(self.season, width, size, metrics.height() + 6, gutter)

    def _refresh(self) -> None:
        self.marks.refresh()
        self._closed = closed_periods(self.document.scenario)
        self._fading.start()
        self._fill()
        self._follow_repair()

    def _follow_repair(self) -> None:
        """Bring the answer to an edit into view, once."""
        repair, frame = self.document.state.repair, self.document.viewed
        if isinstance(frame, Frame) and frame is not self._replayed:
            self._replayed = frame
            marked = frame.breaking | frame.moved
            self.reveal(min(marked, key=lambda exam: (frame.solution[exam].period, exam), default=None))
        if repair and repair is not self._followed and repair.solution is self.document.shown_solution:
            self._followed = repair
            changed, selected = self.marks.moved | self.marks.trouble, self.document.selected_exam
            first = min(repair.score.unplaced or changed, default=None)
            self.reveal(selected if selected in changed else first)

    def _fill(self) -> None:
        self.grid.fill(self.marks.by_period)
        if self._overflows() and self._scale != "unlabelled":
            self.tighten()
        else:
            self._show_grid()

    def _show_grid(self) -> None:
        bar = self.verticalScrollBar()
        bar.setRange(0, max(0, self.grid.height - self.viewport().height()))
        bar.setPageStep(self.viewport().height())
        bar.setSingleStep(self.chips.size.height())
        self.viewport().update()

    def _fade(self) -> None:
        if self.marks.fresh:
            self.marks.fresh = frozenset()
            self.viewport().update()

    def _show_selection(self) -> None:
        self.marks.selected = frozenset(self.document.selection)
        self.reveal(self.document.selected_exam)
        self.viewport().update()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.DevicePixelRatioChange:
            self._restyle()
        return super().event(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.tighten()

    def paintEvent(self, event: QPaintEvent) -> None:
        view = self.viewport().rect().translated(self.scrolled)
        with QPainter(self.viewport()) as painter:
            painter.translate(-self.scrolled)
            painter.fillRect(view, colour("raised"))
            for band in self.grid.bands_in(view.top(), view.bottom()):
                self._paint_day(painter, band, view)
                for cell in band.cells:
                    self._paint_cell(painter, cell, view)

    def _paint_day(self, painter: QPainter, band: Band, view: QRect) -> None:
        painter.fillRect(0, band.top + band.height - 1, self.viewport().width(), 1, colour("border"))
        if band.day:
            painter.setFont(styled(self.chips.font if self.grid.beside else self.font(), bold=True))
            painter.setPen(colour("text"))
            height = 2 * painter.fontMetrics().lineSpacing() + 6
            top = min(max(band.top, view.top()), max(band.top, band.top + band.height - height))
            painter.drawText(
                QRect(4 if self.grid.beside else 8, top + 3, self.grid.gutter, height), 0, band.day
            )

    def _paint_cell(self, painter: QPainter, cell: Cell, view: QRect) -> None:
        price = self.prices[cell.period] if 0 <= cell.period < len(self.prices) else None
        role = "window" if cell.period in self._closed else "surface"
        fill = colour(_PRICE_FILLS.get(price.tone, role) if price else role)
        inside = cell.box.adjusted(int(cell.box.x() > 0), 0, 0, -1)
        painter.fillRect(cell.box, colour("border"))
        painter.fillRect(inside, fill)
        painter.setFont(self.chips.font)
        for exam, x, y in self.grid.chips_in(cell, view.top(), view.bottom()):
            self.chips.draw(painter, exam, x, y, self.marks.look(exam), exam in self.marks.pinned)
        # The heading stays in view for as long as its cell does.
        height = self.grid.heading or 2 * painter.fontMetrics().height() + 3
        top = min(max(inside.top(), view.top()), max(inside.top(), inside.bottom() - height))
        heading = QRect(inside.x(), top, self.grid.beside or inside.width(), height)
        if self.grid.beside:
            self._paint_strip(painter, cell, heading.adjusted(3, 2, 0, 0), price)
        else:
            painter.fillRect(heading, fill)
            self._paint_heading(painter, cell, heading.adjusted(5, 0, -6, 0), price)
        if cell.period == self.target:
            painter.setPen(colour("accent"))
            painter.drawRects([inside.adjusted(0, 0, -1, -1), inside.adjusted(1, 1, -2, -2)])

    def _paint_strip(self, painter: QPainter, cell: Cell, box: QRect, price: Price | None) -> None:
        """There is room for a sign of the price. The note at the pointer gives it whole."""
        name = self._title(cell.period, brief=True).removeprefix("Period ").replace(" ", "\n")
        is_closed = cell.period in self._closed and not cell.exams
        painter.setPen(colour("bad" if cell.period == TRAY else price.tone if price else "muted"))
        painter.drawText(
            box, 0, f"{name}\n{price.brief.partition(' ')[0] if price else 'closed' * is_closed}"
        )

    def _paint_heading(self, painter: QPainter, cell: Cell, line: QRect, price: Price | None) -> None:
        painter.setFont(styled(self.font(), 0.95, bold=True))
        if price:
            painter.setPen(colour(price.tone))
            painter.drawText(line, _RIGHT, price.brief)
        painter.setPen(colour("bad" if cell.period == TRAY else "muted"))
        painter.drawText(line, _LEFT, self._title(cell.period, brief=price is not None))
        if not price and (cell.exams or cell.period in self._closed):
            painter.setFont(self.chips.font)
            painter.drawText(line, _RIGHT, counted(len(cell.exams), "exam") if cell.exams else "closed")

    def _title(self, period: int, brief: bool) -> str:
        if period == TRAY:
            return "Not placed"
        times = self.season.periods[period]
        if times.start is None:
            return f"Period {period + 1}"
        return f"{times.start:%H:%M}" + (f"–{times.end:%H:%M}" if times.length and not brief else "")
