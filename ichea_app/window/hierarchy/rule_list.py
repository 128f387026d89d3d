"""The list of rules, in which rules and levels are dragged."""

from PySide6.QtCore import QPoint, QRect, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QListView

from ichea_app.window.document import Document
from ichea_app.window.hierarchy.arrangement import NewLevel, Target
from ichea_app.window.hierarchy.row_painter import TEXT_LEFT, RowPainter
from ichea_app.window.hierarchy.rows import Row, RuleRows, drop_target
from ichea_app.window.shared.edge_scroll import EdgeScroller
from ichea_app.window.shared.theme import colour
from problems.hierarchy import Place


class RuleList(QListView):
    dropped = Signal(object, object)  # the row, and its target
    opened = Signal()
    current_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setAccessibleName("Rules, from the most important")
        self.rows = RuleRows(document, self)
        self._document = document
        self._pressed: tuple[Row, QPoint] | None = None
        self._target: Target | None = None
        self._scroller = EdgeScroller(self, self._drag_to)
        self.setModel(self.rows)
        self.setItemDelegate(RowPainter(self, self.rows))
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setWordWrap(True)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.selectionModel().currentChanged.connect(self.current_changed)
        document.problem_changed.connect(self._reload)
        document.hierarchy_changed.connect(self._reload)
        document.score_changed.connect(self.viewport().update)

    @property
    def current(self) -> Row | None:
        index = self.currentIndex()
        row = self.rows.rows[index.row()] if index.isValid() else None
        return row if row and row.kind != "section" else None

    def number_of(self, item: Place | int) -> int:
        """The row of the rule at a place, or of a level."""
        kind, place = ("rule", item) if isinstance(item, Place) else ("level", Place(item, 0))
        return next(n for n, row in enumerate(self.rows.rows) if (row.kind, row.place) == (kind, place))

    def go_to(self, item: Place | int) -> None:
        self.setCurrentIndex(self.rows.index(self.number_of(item)))

    def _reload(self) -> None:
        number, scrolled = self.currentIndex().row(), self.verticalScrollBar().value()
        self._end_drag()
        self.rows.reload()
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)
        nearest = [n for n, row in enumerate(self.rows.rows) if n <= number and row.kind != "section"]
        if nearest:
            self.setCurrentIndex(self.rows.index(nearest[-1]))
        self.current_changed.emit()

    def _row_at(self, point: QPoint) -> Row | None:
        index = self.indexAt(point)
        return self.rows.rows[index.row()] if index.isValid() else None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._end_drag()
        elif event.key() == Qt.Key.Key_Space and self.current:
            self.rows.toggle(self.current)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.opened.emit()
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        point = event.position().toPoint()
        row = self._row_at(point)
        if row and row.kind != "section" and event.button() == Qt.MouseButton.LeftButton:
            self._pressed = row, point

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.position().x() < TEXT_LEFT:
            self.mousePressEvent(event)
        elif self.current and self._row_at(event.position().toPoint()) == self.current:
            self.opened.emit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if self._pressed and (
            self._target or (point - self._pressed[1]).manhattanLength() >= QApplication.startDragDistance()
        ):
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self._scroller.follow(point)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, target = self._pressed, self._target
        self._end_drag()
        if pressed and target:
            if 0 <= event.position().x() <= self.width():
                self.dropped.emit(pressed[0], target)
        elif pressed and pressed[1].x() < TEXT_LEFT:
            self.rows.toggle(pressed[0])

    def _drag_to(self, point: QPoint) -> None:
        if self._pressed:
            point = QPoint(TEXT_LEFT, max(point.y(), 0))
            box = self.visualRect(self.indexAt(point))
            height = (point.y() - box.y()) / max(box.height(), 1)
            hierarchy = self._document.scenario.hierarchy
            self._target = drop_target(hierarchy, self._pressed[0], self._row_at(point), height)
            self.viewport().update()

    def _end_drag(self) -> None:
        self._pressed = self._target = None
        self._scroller.stop()
        self.viewport().unsetCursor()
        self.viewport().update()

    def _gap(self, target: Target) -> int:
        """How far down the view a target lies."""
        for number, row in enumerate(self.rows.rows):
            if isinstance(target, NewLevel):
                crosses = row.kind == "section" and target.hard and not row.hard
                follows = crosses or (row.kind == "level" and row.level >= target.level)
            else:
                follows = (row.kind == "rule" and row.place >= target) or row.level > target.level
            if follows:
                return self.visualRect(self.rows.index(number)).top()
        return self.visualRect(self.rows.index(len(self.rows.rows) - 1)).bottom()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not (self._target and self._pressed):
            return
        if isinstance(self._target, NewLevel):
            kind = "hard" if self._target.hard else "soft"
            text = f"New {kind} level" if self._pressed[0].rule else f"Here, as a {kind} level"
        else:
            text = f"Into level {self._target.level + 1}"
        y, width = self._gap(self._target), self.fontMetrics().horizontalAdvance(text) + 14
        tag = QRect(self.viewport().width() - width - 6, y - 9, width, self.fontMetrics().height() + 2)
        with QPainter(self.viewport()) as painter:
            painter.fillRect(0, y - 1, self.viewport().width(), 2, colour("accent"))
            painter.fillRect(tag, colour("accent"))
            painter.setPen(colour("on_accent"))
            painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, text)
