"""The board as a widget: it scrolls, zooms, and has a cursor for the keyboard."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from ichea_app.window.queens.board_painter import LEGIBLE, Frame, paint_board
from ichea_app.window.queens.marks import Picture, Square

LARGEST_CELL = 72
COMFORTABLE_CELL = 24
ZOOM_STEP = 1.5
_MARGIN = 8
_STEPS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
    Qt.Key.Key_PageUp: (0, -10),
    Qt.Key.Key_PageDown: (0, 10),
}


class BoardCanvas(QAbstractScrollArea):
    chosen = Signal(bool)  # the cursor's square; True if by the right button
    pointed = Signal(object)  # a square

    def __init__(self, picture: Picture) -> None:
        super().__init__()
        self.setAccessibleName("Board")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.viewport().setMouseTracking(True)
        self.picture = picture
        self.square: Square = (0, 0)
        self._cell: float | None = None  # None fits the board to the room

    def show_picture(self, picture: Picture) -> None:
        resized = len(picture.rows) != len(self.picture.rows)
        self.picture = picture
        if resized:
            self.square = (0, 0)
            self.fit()
        self.viewport().update()

    def frame(self) -> Frame:
        size, room = len(self.picture.rows), self._room()
        cell = self._cell or self._fitting_cell()
        spare = QPointF(max(0, room.width() - size * cell), max(0, room.height() - size * cell))
        scrolled = QPointF(self.horizontalScrollBar().value(), self.verticalScrollBar().value())
        origin = room.topLeft() + spare / 2 - scrolled
        return Frame(size, cell, origin, room & QRectF(origin.x(), origin.y(), size * cell, size * cell))

    def fit(self) -> None:
        self._cell = None
        self._set_ranges()

    def zoom(self, factor: float) -> None:
        """About the cursor, which stays where it is on the screen as far as it can."""
        frame = self.frame()
        anchor, cell = frame.rect(self.square).center(), min(LARGEST_CELL, frame.cell * factor)
        self._cell = cell if cell > self._fitting_cell() * 1.01 else None
        self._set_ranges()
        self._scroll_by(self.frame().rect(self.square).center() - anchor)

    def go_to(self, column: int, row: int) -> None:
        last = len(self.picture.rows) - 1
        self.square = (min(max(column, 0), last), min(max(row, 0), last))
        box, room = self.frame().rect(self.square), self._room()
        across = min(0, box.left() - room.left()) + max(0, box.right() - room.right())
        down = min(0, box.top() - room.top()) + max(0, box.bottom() - room.bottom())
        self._scroll_by(QPointF(across, down))
        self.pointed.emit(self.square)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            paint_board(painter, self.frame(), self.picture, self.square if self.hasFocus() else None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._set_ranges()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Squares too small to aim at are brought closer instead."""
        frame = self.frame()
        square = frame.square_at(event.position())
        if square is None or event.button() not in (Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton):
            return
        self.go_to(*square)
        if frame.cell < LEGIBLE:
            self.zoom(COMFORTABLE_CELL / frame.cell)
        else:
            self.chosen.emit(event.button() == Qt.MouseButton.RightButton)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Its first click has made the mark, and the second must not lift it."""

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointed.emit(self.frame().square_at(event.position()) or self.square)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.square = self.frame().square_at(event.position()) or self.square
            self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120))
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        (column, row), key = self.square, Qt.Key(event.key())
        if key in _STEPS:
            self.go_to(column + _STEPS[key][0], row + _STEPS[key][1])
        elif key in (Qt.Key.Key_Home, Qt.Key.Key_End):
            self.go_to(0 if key == Qt.Key.Key_Home else len(self.picture.rows), row)
        elif key == Qt.Key.Key_Q:
            self.go_to(column, int(self.picture.rows[column]))
        elif key in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.chosen.emit(False)
        else:
            super().keyPressEvent(event)

    def _room(self) -> QRectF:
        """The viewport without the strips that hold the numbers of the rows and columns."""
        metrics = self.fontMetrics()
        width = metrics.horizontalAdvance(str(len(self.picture.rows))) + _MARGIN
        return QRectF(self.viewport().rect()).adjusted(width, metrics.height() + 4, -width, -_MARGIN)

    def _fitting_cell(self) -> float:
        side = max(1, min(self._room().width(), self._room().height()))
        return min(LARGEST_CELL, side / len(self.picture.rows))

    def _set_ranges(self) -> None:
        side, room = len(self.picture.rows) * (self._cell or 0), self._room()
        for bar, length in (
            (self.horizontalScrollBar(), room.width()),
            (self.verticalScrollBar(), room.height()),
        ):
            bar.setRange(0, max(0, round(side - length)) if self._cell else 0)
            bar.setPageStep(round(length))
            bar.setSingleStep(COMFORTABLE_CELL)
        self.viewport().update()

    def _scroll_by(self, distance: QPointF) -> None:
        for bar, pixels in (
            (self.horizontalScrollBar(), distance.x()),
            (self.verticalScrollBar(), distance.y()),
        ):
            bar.setValue(bar.value() + round(pixels))
        self.viewport().update()
