"""The board under the mouse and the keyboard: select an exam, or drag it to another period."""

from functools import partial

from PySide6.QtCore import QEvent, QPoint, QRect, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QToolTip

from ichea_app.window.board import pins
from ichea_app.window.board.advice import Price, prices_for
from ichea_app.window.board.canvas import Canvas
from ichea_app.window.board.grid import TRAY
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared import plain
from ichea_app.window.shared.edge_scroll import EdgeScroller
from ichea_app.window.shared.jobs import LatestJob
from ichea_app.window.shared.theme import colour
from ichea_app.window.shared.wording import where
from problems.phrases import counted

_ARROWS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Up: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Down: 1}
_LOOK_WORDS = {"moved": "Moved", "fresh": "Just moved", "trouble": "Caught in a conflict"}
_NOTE_WIDTH = 300
_EMPTY = "There is no timetable yet.\nCheck the rules on the left, then press Solve (F5)."
_WAITING = "Preparing the solver. The first time, this can take a minute.\nThe search then starts by itself."


class Board(Canvas):
    def __init__(self, control: SolveControl) -> None:
        super().__init__(control.document)
        self._control = control
        self._pressed: tuple[str, QPoint] | None = None
        self._pointer: QPoint | None = None  # set during a drag
        self._paused_for_drag = False
        self._pricing = LatestJob(self)
        self._scroller = EdgeScroller(self, self._drag_to)
        self.setAccessibleDescription(
            "The arrow keys choose an exam. The inspector beside the board moves it."
        )
        control.state_changed.connect(self._follow_solver)
        self.document.edited.connect(self._forget_drag)
        self.document.restored.connect(self._forget_drag)

    def _follow_solver(self) -> None:
        self.viewport().update()
        if not self._control.busy and self.document.state.repair is None and not self._pressed:
            self.tighten()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        exam, selection = self._exam_at(point), self.document.selection
        if exam and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            others = [other for other in selection if other != exam]
            self.document.select(others if exam in selection else [exam, *others])
            return
        self.document.select([exam] if exam else [])
        if exam and event.button() == Qt.MouseButton.LeftButton and not self.document.viewed:
            self._pressed = exam, point

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._pressed:
            return
        point = event.position().toPoint()
        if self._pointer is None:
            if (point - self._pressed[1]).manhattanLength() < QApplication.startDragDistance():
                return
            self._begin_drag(self._pressed[0])
        self._scroller.follow(point)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed and self.target is not None:
            exam, timetable = self._pressed[0], self.document.scenario.solution
            if timetable is not None and self.target != timetable.period_of(exam):
                pins.pin(self.document, exam, self.target)
        self._end_drag()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._pressed:
            self._end_drag()
        elif event.key() == Qt.Key.Key_Escape:
            self.document.select([])
        elif event.key() in _ARROWS:
            self._step(Qt.Key(event.key()))
        else:
            super().keyPressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            exam = self._exam_at(event.pos())
            QToolTip.showText(event.globalPos(), plain.tooltip(self._about(exam)) if exam else "", self)
            return True
        return super().viewportEvent(event)

    def _exam_at(self, point: QPoint) -> str | None:
        """Headings cover the top of the view."""
        return self.grid.exam_at(point + self.scrolled) if point.y() >= self.grid.heading else None

    def _about(self, exam: str) -> str:
        size = int(self.season.sizes[self.season.exam_index[exam]])
        lines = [
            f"{exam}  {self.season.exam(exam).title}",
            f"{counted(size, 'student')}, {where(self.season, self.document.shown_solution.get(exam))}",
            "Pinned" if exam in self.marks.pinned else _LOOK_WORDS.get(self.marks.look(exam), ""),
            "Click for details, or drag it to another period.",
        ]
        return "\n".join(line.strip() for line in lines if line)

    def _step(self, key: Qt.Key) -> None:
        chips, sign = self.grid.chips(), _ARROWS[key]
        order, current = list(chips), self.document.selected_exam
        if current is None or current not in chips:
            self.document.select(order[:1])
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self.document.select([order[(order.index(current) + sign) % len(order)]])
        else:
            here = chips[current]
            ahead = [
                (abs(box.y() - here.y()) + 3 * abs(box.x() - here.x()), exam)
                for exam, box in chips.items()
                if sign * (box.y() - here.y()) > 0
            ]
            self.document.select([min(ahead)[1] if ahead else current])

    def _begin_drag(self, exam: str) -> None:
        """The search waits, so that the prices stay true."""
        self._paused_for_drag = self._control.state == "running"
        self._control.pause()
        self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        if self._control.prepared:
            self._pricing.start(partial(prices_for, self.document.scenario, exam), self._show_prices)

    def _show_prices(self, prices: list[Price]) -> None:
        self.prices = prices
        self.marks.blocking = frozenset(exam for price in prices for exam in price.blockers)
        self.viewport().update()

    def _drag_to(self, point: QPoint) -> None:
        cell = self.grid.cell_at(point + self.scrolled) if self.viewport().rect().contains(point) else None
        self._pointer, self.target = point, cell.period if cell and cell.period != TRAY else None
        self.viewport().update()

    def _end_drag(self) -> None:
        if self._paused_for_drag and self._control.state == "paused":
            self._control.solve()
        self._forget_drag()

    def _forget_drag(self) -> None:
        self._pressed = self._pointer = self.target = None
        self._paused_for_drag = False
        self._scroller.stop()
        self._pricing.cancel()
        self.viewport().unsetCursor()
        self._show_prices([])

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            if self.document.shown_solution is None:
                self._paint_empty(painter)
            elif self._pressed and self._pointer is not None:
                self._paint_dragged(painter, self._pressed[0], self._pointer)

    def _paint_empty(self, painter: QPainter) -> None:
        text = _EMPTY if not self._control.busy else "Starting…" if self._control.prepared else _WAITING
        box = painter.fontMetrics().boundingRect(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, text)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(colour("accent"))
        painter.setBrush(colour("accent_fill"))
        painter.drawRoundedRect(box.adjusted(-22, -14, 22, 14), 6, 6)
        painter.setPen(colour("text"))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

    def _paint_dragged(self, painter: QPainter, exam: str, pointer: QPoint) -> None:
        corner = pointer - QRect(QPoint(), self.chips.size).center()
        painter.setFont(self.chips.font)
        self.chips.draw(painter, exam, corner.x(), corner.y(), "selected", True)
        if self.target is not None and self.prices:
            text = f"{self.prices[self.target].full}\nDrop to pin it here; other exams make way."
            self._paint_note(painter, pointer, text)

    def _paint_note(self, painter: QPainter, pointer: QPoint, text: str) -> None:
        room, wrap = self.viewport().rect(), Qt.TextFlag.TextWordWrap
        box = painter.fontMetrics().boundingRect(QRect(0, 0, _NOTE_WIDTH, 400), wrap, text)
        below = pointer.y() + box.height() + 30 < room.bottom()
        box.moveTo(
            max(8, min(pointer.x(), room.right() - box.width() - 8)),
            pointer.y() + 22 if below else pointer.y() - box.height() - 22,
        )
        painter.setPen(colour("muted"))
        painter.setBrush(colour("surface"))
        painter.drawRect(box.adjusted(-6, -4, 6, 4))
        painter.setPen(colour("text"))
        painter.drawText(box, wrap, text)
