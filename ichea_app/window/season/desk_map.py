"""Draws the desks of some rooms, and lets a student be taken from one to another by mouse or keys."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import colour, series_colour
from ichea_app.window.shared.widgets import styled

Place = tuple[int, int]  # a room's index, and a seat in it
_GAP, _USUAL_COLUMNS = 3, 10
_STEPS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}


class Sitter(NamedTuple):
    row: int  # of the seating
    label: str
    about: str
    paper: int  # which gives the colour
    marks: str


class RoomPlan(NamedTuple):
    room: int
    heading: str
    seats: int
    columns: int  # 0 if there is no plan
    sitters: dict[int, Sitter]  # by seat


class DeskMap(QWidget):
    moved = Signal(int, int, int)  # a row of the seating, to a room and a seat
    pointed = Signal(str)
    reached = Signal(int, int)  # a point to keep in view

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Seat plan")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.plans: Sequence[RoomPlan] = ()
        self.current: Place | None = None
        self.lifted: Place | None = None
        self._tops: list[int] = []

    def show_plans(self, plans: Sequence[RoomPlan]) -> None:
        self.plans, self.lifted, self._tops = plans, None, []
        top, (width, height) = 0, self._desk_size
        for plan in plans:
            self._tops.append(top := top + 2 * self.fontMetrics().height())
            top += height * -(-plan.seats // _columns(plan))
        self.setFixedSize(
            max((width * _columns(plan) for plan in plans), default=0) + 2 * _GAP, top + 2 * _GAP
        )
        if self.current not in [(plan.room, self.current and self.current[1]) for plan in plans]:
            self.current = (plans[0].room, 1) if plans else None
        self.update()

    @property
    def _desk_size(self) -> tuple[int, int]:
        return self.fontMetrics().horizontalAdvance("0" * 7), 2 * self.fontMetrics().height()

    def rect_of(self, place: Place) -> QRect:
        number, plan = next((n, plan) for n, plan in enumerate(self.plans) if plan.room == place[0])
        (row, column), (width, height) = divmod(place[1] - 1, _columns(plan)), self._desk_size
        return QRect(_GAP + column * width, self._tops[number] + row * height, width - _GAP, height - _GAP)

    def _place_at(self, point: QPoint) -> Place | None:
        width, height = self._desk_size
        for plan, top in zip(self.plans, self._tops, strict=True):
            column = (point.x() - _GAP) // width
            seat = (point.y() - top) // height * _columns(plan) + column + 1
            if 0 <= column < _columns(plan) and point.y() >= top and seat <= plan.seats:
                return plan.room, seat
        return None

    def _sitter(self, place: Place | None) -> Sitter | None:
        return next(
            (plan.sitters.get(place[1]) for plan in self.plans if place and plan.room == place[0]), None
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for plan, top in zip(self.plans, self._tops, strict=True):
                painter.setFont(styled(self.font(), bold=True))
                painter.setPen(colour("text"))
                painter.drawText(_GAP, top - self.fontMetrics().descent() - _GAP, plan.heading)
                painter.setFont(styled(self.font(), 0.8))
                first = max(0, (event.rect().top() - top) // self._desk_size[1]) * _columns(plan)
                last = ((event.rect().bottom() - top) // self._desk_size[1] + 1) * _columns(plan)
                for seat in range(first + 1, min(last, plan.seats) + 1):
                    self._paint_desk(painter, (plan.room, seat), plan.sitters.get(seat))

    def _paint_desk(self, painter: QPainter, place: Place, sitter: Sitter | None) -> None:
        box, ink = self.rect_of(place), series_colour(sitter.paper) if sitter else colour("border")
        fill = series_colour(sitter.paper) if sitter else colour("raised")
        fill.setAlpha(110 if place == self.lifted else 45 if sitter else 255)
        painter.setPen(QPen(colour("text"), 2) if place == self.current else QPen(ink))
        painter.setBrush(fill)
        painter.drawRoundedRect(box, 3, 3)
        painter.setPen(colour("text" if sitter else "muted"))
        label = painter.fontMetrics().elidedText(
            sitter.label if sitter else "", Qt.TextElideMode.ElideLeft, box.width() - 2
        )
        painter.drawText(
            box, Qt.AlignmentFlag.AlignCenter, f"{place[1]}{sitter.marks if sitter else ''}\n{label}"
        )

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            sitter = self._sitter(self._place_at(event.pos()))
            QToolTip.showText(event.globalPos(), plain.tooltip(sitter.about if sitter else ""), self)
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._point_at(self._place_at(event.position().toPoint()))
        self.lifted = self.current if self._sitter(self._place_at(event.position().toPoint())) else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.lifted:
            self._point_at(self._place_at(event.position().toPoint()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._put_down(self._place_at(event.position().toPoint()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.current and (step := _STEPS.get(Qt.Key(event.key()))):
            centre, (width, height) = self.rect_of(self.current).center(), self._desk_size
            reached = (
                self._place_at(centre + QPoint(step[0] * width, step[1] * height) * far) for far in (1, 2, 3)
            )
            self._point_at(next(filter(None, reached), None))
        elif event.key() == Qt.Key.Key_Space and not self.lifted:
            self.lifted = self.current if self._sitter(self.current) else None
            self.update()
        elif event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Escape):
            self._put_down(self.current if event.key() == Qt.Key.Key_Space else None)
        else:
            super().keyPressEvent(event)

    def _point_at(self, place: Place | None) -> None:
        if place:
            self.current, sitter = place, self._sitter(place)
            self.pointed.emit(sitter.about if sitter else f"Seat {place[1]} is free.")
            self.reached.emit(self.rect_of(place).center().x(), self.rect_of(place).center().y())
            self.update()

    def _put_down(self, place: Place | None) -> None:
        origin, self.lifted = self.lifted, None
        self.update()
        if place and place != origin and (sitter := self._sitter(origin)):
            self.moved.emit(sitter.row, *place)


def _columns(plan: RoomPlan) -> int:
    return plan.columns or _USUAL_COLUMNS
