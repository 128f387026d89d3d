"""Draws the part of a board that is in view, at any scale."""

import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from ichea_app.window.queens.marks import Picture, Square
from ichea_app.window.shared.theme import colour, icon

LEGIBLE = 9  # pixels: in smaller squares a queen is a dot
_LEAST_MARK = 7
_LABEL_SPACING = 26


@dataclass(frozen=True)
class Frame:
    """Where the squares are."""

    size: int
    cell: float
    origin: QPointF  # the corner of the first square
    visible: QRectF  # the part of the board that is in view

    def rect(self, square: Square, least: float = 0) -> QRectF:
        side = max(self.cell, least)
        corner = self.origin + QPointF(*square) * self.cell - QPointF(1, 1) * (side - self.cell) / 2
        return QRectF(corner.x(), corner.y(), side, side)

    def square_at(self, point: QPointF) -> Square | None:
        if not self.visible.contains(point):
            return None
        offset = (point - self.origin) / self.cell
        return min(int(offset.x()), self.size - 1), min(int(offset.y()), self.size - 1)

    def in_view(self) -> tuple[range, range]:
        """The columns and the rows."""
        first = (self.visible.topLeft() - self.origin) / self.cell
        last = (self.visible.bottomRight() - self.origin) / self.cell
        return (
            range(int(first.x()), min(self.size, math.ceil(last.x()))),
            range(int(first.y()), min(self.size, math.ceil(last.y()))),
        )


def paint_board(painter: QPainter, frame: Frame, picture: Picture, cursor: Square | None) -> None:
    _paint_numbers(painter, frame)
    painter.setClipRect(frame.visible)
    _paint_squares(painter, frame)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _paint_reused(painter, frame, picture)
    _paint_moves(painter, frame, picture)
    _paint_marks(painter, frame, picture)
    (_paint_queens if frame.cell >= LEGIBLE else _paint_dots)(painter, frame, picture)
    painter.setClipping(False)
    painter.setPen(colour("border"))
    painter.drawRect(frame.visible)
    if cursor and frame.visible.intersects(frame.rect(cursor)):
        painter.setPen(QPen(colour("text"), 2))
        painter.drawRect(frame.rect(cursor, _LEAST_MARK))


def _paint_numbers(painter: QPainter, frame: Frame) -> None:
    room = max(_LABEL_SPACING, painter.fontMetrics().horizontalAdvance(f"{frame.size}  "))
    every = next(n * 10**power for power in range(7) for n in (1, 2, 5) if n * 10**power * frame.cell >= room)
    painter.setPen(colour("muted"))
    columns, rows = (lines[-(lines.start + 1) % every :: every] for lines in frame.in_view())
    for column in columns:
        box = QRectF(frame.rect((column, 0)).center().x() - 40, frame.visible.top() - 22, 80, 20)
        painter.drawText(box, Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom, str(column + 1))
    for row in rows:
        box = QRectF(frame.visible.left() - 85, frame.rect((0, row)).center().y() - 10, 80, 20)
        painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, str(row + 1))


def _paint_squares(painter: QPainter, frame: Frame) -> None:
    painter.fillRect(frame.visible, colour("surface"))
    if frame.cell >= LEGIBLE:
        columns, rows = frame.in_view()
        for column in columns:
            for row in rows[(column + rows.start + 1) % 2 :: 2]:
                painter.fillRect(frame.rect((column, row)), colour("border"))


def _paint_reused(painter: QPainter, frame: Frame, picture: Picture) -> None:
    for column in frame.in_view()[0] if frame.cell >= LEGIBLE else ():
        if picture.reused[column]:
            painter.fillRect(frame.rect((column, picture.rows[column])), colour("good_fill"))


def _paint_moves(painter: QPainter, frame: Frame, picture: Picture) -> None:
    """A dotted trail from a ring, where a queen stood, to where she stands."""
    columns = frame.in_view()[0]
    trails = [(column, row) for column, row in picture.came_from.items() if column in columns]
    for column, row in trails if len(trails) <= frame.visible.width() / 4 else ():
        then, now = frame.rect((column, row)), frame.rect((column, picture.rows[column]), _LEAST_MARK)
        painter.setPen(QPen(colour("accent"), 1.2, Qt.PenStyle.DotLine))
        painter.drawLine(then.center(), now.center())
        painter.fillRect(now, colour("accent_fill"))
        painter.setPen(QPen(colour("accent"), 1.5))
        radius = max(2, frame.cell / 7)
        painter.drawEllipse(then.center(), radius, radius)


def _paint_marks(painter: QPainter, frame: Frame, picture: Picture) -> None:
    for square in picture.blocked:
        box = frame.rect(square, _LEAST_MARK)
        painter.fillRect(box, colour("bad_fill"))
        painter.setPen(QPen(colour("bad"), max(1.2, frame.cell / 20)))
        cross = _inset(box, 0.25 * (frame.cell >= LEGIBLE))
        painter.drawLine(cross.topLeft(), cross.bottomRight())
        painter.drawLine(cross.topRight(), cross.bottomLeft())
    for square in picture.pinned:
        box = frame.rect(square, _LEAST_MARK)
        painter.fillRect(box, colour("warning_fill"))
        painter.setPen(QPen(colour("warning"), 1.5))
        painter.drawRect(_inset(box, 0.03))
        if frame.cell >= 2 * LEGIBLE:
            corner = QRectF(box.topLeft(), box.size() * 0.36)
            icon("pin", "warning").paint(painter, corner.toRect())


def _paint_queens(painter: QPainter, frame: Frame, picture: Picture) -> None:
    columns, rows = frame.in_view()
    for column in columns:
        row = int(picture.rows[column])
        if row in rows:
            box = frame.rect((column, row))
            role = "bad" if picture.attacked[column] else "accent" if column in picture.came_from else "text"
            icon("chess-queen", role).paint(painter, _inset(box, 0.1 * (frame.cell > 2 * LEGIBLE)).toRect())
            if picture.attacked[column]:
                painter.setPen(QPen(colour("bad"), 1.5))
                painter.drawEllipse(_inset(box, 0.04))


def _paint_dots(painter: QPainter, frame: Frame, picture: Picture) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    width = max(frame.cell, 2 if frame.cell > 0.1 else 1)
    placed = picture.rows >= 0
    for role, chosen, grown in (("text", placed, 0), ("bad", picture.attacked, 3)):
        columns = np.flatnonzero(chosen)
        painter.setPen(QPen(colour(role), width + grown))
        across = frame.origin.x() + (columns + 0.5) * frame.cell
        down = frame.origin.y() + (picture.rows[columns] + 0.5) * frame.cell
        painter.drawPointsNp(across, down)  # type: ignore[arg-type]


def _inset(box: QRectF, share: float) -> QRectF:
    margin = box.width() * share
    return box.adjusted(margin, margin, -margin, -margin)
