"""The stored partial solutions: which were kept, which were rebuilt, and where the re-solve started."""

from PySide6.QtCore import QEvent, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from ichea_app.window.document import Document
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import colour, icon
from ichea_app.window.shared.widgets import styled
from ichea_app.window.shared.wording import capitalised, placed_phrase
from problems.project import PartialSolution

_STATUS = {  # fill, ink, mark, words
    "new": ("surface", "muted", "", "Stored by the search."),
    "kept": ("good_fill", "good", "check", "Kept: it still held after the last change."),
    "rebuilt": ("warning_fill", "warning", "refresh", "Rebuilt after the last change."),
}
_LEGEND = (("check", "good", "kept"), ("refresh", "warning", "rebuilt"), ("play", "accent", "started from"))
_ABOUT = "What the search stored on its way. A change starts from the latest that holds. Click to view one."
_TITLES = {"increment": "Stored steps", "level": "Levels"}
_CELL = 30


class Strip(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setAccessibleName("Stored partial solutions")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAccessibleDescription(
            "The arrow keys view each in turn; Escape returns to the current solution."
        )
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFont(styled(self.font(), 0.9))
        self._document = document
        document.changed.connect(self.update)

    def sizeHint(self) -> QSize:
        return QSize(300, self.fontMetrics().height() + 10)

    @property
    def _store(self) -> tuple[PartialSolution, ...]:
        return self._document.scenario.store

    def boxes(self) -> list[QRect]:
        """One for each stored partial solution. Each stage leaves room before it for its title."""
        titles = {entry.stage: self._width_of(_TITLES[entry.stage]) + 14 for entry in self._store}
        room = self.width() - sum(titles.values()) - self._legend_width()
        step = max(3, min(_CELL, room // max(1, len(self._store))))
        boxes, x = [], 0
        for entry in self._store:
            x += titles.pop(entry.stage, 0)
            boxes.append(QRect(x, 2, step - 2, self.height() - 5))
            x += step
        return boxes

    def _width_of(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(text)

    def _legend_width(self) -> int:
        wanted = self.width() > 700 and any(entry.status != "new" for entry in self._store)
        return sum(self._width_of(text) + 24 for _, _, text in _LEGEND) if wanted else 0

    def _started_from(self, entry: PartialSolution) -> bool:
        snapshot = self._document.snapshot
        return snapshot is not None and snapshot.restarted_from == entry.label

    def _entry_at(self, point: QPoint) -> PartialSolution | None:
        return next(
            (e for e, box in zip(self._store, self.boxes(), strict=True) if box.contains(point)), None
        )

    def describe(self, entry: PartialSolution) -> str:
        placed = f"{entry.size:,} {placed_phrase(self._document.scenario.problem)}"
        started = " The last re-solve started here." if self._started_from(entry) else ""
        return f"{capitalised(entry.label)}: {placed}. {_STATUS[entry.status][3]}{started}"

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            entry = self._entry_at(event.pos())
            QToolTip.showText(
                event.globalPos(), plain.tooltip(self.describe(entry) if entry else _ABOUT), self
            )
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if entry := self._entry_at(event.position().toPoint()):
            self._document.view(None if self._is_viewed(entry) else entry)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right) and self._store:
            here = next(
                (n for n, entry in enumerate(self._store) if self._is_viewed(entry)), len(self._store)
            )
            there = here + (1 if event.key() == Qt.Key.Key_Right else -1)
            self._document.view(self._store[there % len(self._store)] if there != len(self._store) else None)
        elif event.key() == Qt.Key.Key_Escape:
            self._document.view(None)
        else:
            super().keyPressEvent(event)

    def _is_viewed(self, entry: PartialSolution) -> bool:
        return self._document.viewed is not None and self._document.viewed.label == entry.label

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            stage = None
            for entry, box in zip(self._store, self.boxes(), strict=True):
                if entry.stage != stage:
                    stage = entry.stage
                    painter.setPen(colour("accent" if self.hasFocus() else "muted"))
                    before = QRect(0, box.y(), box.x() - 5, box.height())
                    painter.drawText(
                        before, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, _TITLES[stage]
                    )
                self._paint_entry(painter, entry, box)
            if self._legend_width():
                self._paint_legend(painter)

    def _paint_entry(self, painter: QPainter, entry: PartialSolution, box: QRect) -> None:
        fill, ink, mark, _ = _STATUS[entry.status]
        if self._started_from(entry):
            fill, ink, mark = "accent", "on_accent", "play"
        painter.fillRect(box, colour("text" if self._is_viewed(entry) else "border"))
        edge = 2 if self._is_viewed(entry) else 1
        painter.fillRect(box.adjusted(edge, edge, -edge, -edge), colour(fill))
        painter.setPen(colour(ink))
        if mark:
            icon(mark, ink).paint(painter, box.adjusted(2, 3, -2, -3))
        elif self._width_of(str(entry.number)) < box.width():
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(entry.number))

    def _paint_legend(self, painter: QPainter) -> None:
        x = self.width() - self._legend_width() + 6
        painter.setPen(colour("muted"))
        for mark, role, text in _LEGEND:
            icon(mark, role).paint(painter, x, self.height() // 2 - 7, 14, 14)
            painter.drawText(
                QRect(x + 15, 0, self.width(), self.height()), Qt.AlignmentFlag.AlignVCenter, text
            )
            x += self._width_of(text) + 24
