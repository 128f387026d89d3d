"""Scrolls a view while something is dragged near its top or bottom edge."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, QTimer
from PySide6.QtWidgets import QAbstractScrollArea

_EDGE = 20


class EdgeScroller(QTimer):
    def __init__(self, view: QAbstractScrollArea, dragged_to: Callable[[QPoint], None]) -> None:
        super().__init__(view, interval=40)
        self._view = view
        self._dragged_to = dragged_to
        self._point = QPoint()
        self.timeout.connect(self._scroll)
        view.verticalScrollBar().valueChanged.connect(self._scrolled)

    def follow(self, point: QPoint) -> None:
        """`point` is in the viewport."""
        self._point = point
        self._dragged_to(point)
        if not self.isActive():
            self.start()

    def _scroll(self) -> None:
        y, bar = self._point.y(), self._view.verticalScrollBar()
        beyond = min(0, y - _EDGE) + max(0, y - self._view.viewport().height() + _EDGE)
        bar.setValue(bar.value() + max(-40, min(40, beyond)))

    def _scrolled(self) -> None:
        if self.isActive():
            self._dragged_to(self._point)
