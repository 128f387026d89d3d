"""The stored partial solutions: how much of each was kept, and where the re-solve started."""

from PySide6.QtCore import QEvent, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from ichea_app.window.document import Document, Frame
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import colour
from ichea_app.window.shared.widgets import styled
from ichea_app.window.shared.wording import capitalised, entry_name, placed_phrase
from problems.project import PartialSolution

_LEGEND = (("good", "left as it was"), ("warning", "placed anew"), ("accent", "restarted here"))
_ABOUT = (
    "What is stored for the next change: the timetables from before earlier changes, and the present one in "
    "steps, from the hardest exams. Click to view one."
)
_TITLES = {"earlier": "Before changes", "increment": "Hardest first", "level": "By rule level"}
_CELL = 30
_BAR = 5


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
        return QSize(300, self.fontMetrics().height() + 12)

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
        wanted = self.width() > 900 and self._document.answer is not None
        return sum(self._width_of(text) + 24 for _, text in _LEGEND) if wanted else 0

    def _started_from(self, entry: PartialSolution) -> bool:
        answer = self._document.answer
        return answer is not None and answer.restarted_from == entry.label

    def kept_share(self, entry: PartialSolution) -> float | None:
        """None where no re-solve is on show, or it left the entry alone."""
        if self._document.answer is None or entry.stage == "earlier" or not entry.size:
            return None
        if entry.kept is None:
            return None if entry.status == "new" else float(entry.status == "kept")
        return entry.kept / entry.size

    def _entry_at(self, point: QPoint) -> PartialSolution | None:
        return next(
            (e for e, box in zip(self._store, self.boxes(), strict=True) if box.contains(point)), None
        )

    def describe(self, entry: PartialSolution) -> str:
        problem, share = self._document.scenario.problem, self.kept_share(entry)
        words = [f"{capitalised(entry_name(problem, entry))}: {entry.size:,} {placed_phrase(problem)}."]
        if share is not None and entry.kept is not None:
            words.append(f"The last change kept {entry.kept:,} of them as they were.")
        elif share is not None:
            words.append("The last change made it anew.")
        if self._started_from(entry):
            words.append("The last re-solve started here.")
        return " ".join(words)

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
        viewed = self._document.viewed
        return viewed is not None and entry.label == (
            viewed.entry if isinstance(viewed, Frame) else viewed.label
        )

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
        """A bar along the foot is the share that was kept."""
        started, share = self._started_from(entry), self.kept_share(entry)
        painter.fillRect(box, colour("text" if self._is_viewed(entry) else "border"))
        edge = 2 if self._is_viewed(entry) else 1
        inside = box.adjusted(edge, edge, -edge, -edge)
        painter.fillRect(inside, colour("accent" if started else "surface"))
        if share is not None:
            bar = QRect(inside.x(), inside.bottom() - _BAR + 1, inside.width(), _BAR)
            painter.fillRect(bar, colour("warning"))
            bar.setWidth(int(share * inside.width()))
            painter.fillRect(bar, colour("good"))
            inside.setBottom(bar.top())
        painter.setPen(colour("on_accent" if started else "muted"))
        if self._width_of(str(entry.number)) < box.width():
            painter.drawText(inside, Qt.AlignmentFlag.AlignCenter, str(entry.number))

    def _paint_legend(self, painter: QPainter) -> None:
        x = self.width() - self._legend_width() + 6
        painter.setPen(colour("muted"))
        for role, text in _LEGEND:
            painter.fillRect(x + 2, self.height() // 2 - 5, 10, 10, colour(role))
            painter.drawText(
                QRect(x + 15, 0, self.width(), self.height()), Qt.AlignmentFlag.AlignVCenter, text
            )
            x += self._width_of(text) + 24
