"""Acts out one intermarriage of the search: the two parents, then each point tried, and last the child."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QObject, Qt, QTimer, Signal

from ichea_app.window.shared.theme import colour
from problems.phrases import listed
from solver.numeric.frames import Marriage

STEP_MS = 1_100


class MarriageShow(QObject):
    moved = Signal()

    def __init__(self, plot: pg.PlotWidget) -> None:
        super().__init__(plot)
        self.marriage: Marriage | None = None
        self._tried = 0
        self.line, self.points = pg.PlotCurveItem(), pg.ScatterPlotItem()
        self._labels = [pg.TextItem(anchor=(0.5, 1.5)) for _ in range(3)]
        for item in (self.line, self.points, *self._labels):
            plot.addItem(item, ignoreBounds=True)
        self._timer = QTimer(self, interval=STEP_MS)
        self._timer.timeout.connect(self._advance)

    @property
    def is_born(self) -> bool:
        return self.marriage is not None and self._tried == len(self.marriage.steps)

    def start(self, marriage: Marriage) -> None:
        self.marriage, self._tried = marriage, 0
        self._timer.start()
        self.moved.emit()

    def stop(self) -> None:
        self.marriage = None
        self._timer.stop()

    def draw(self, axes: tuple[int, int]) -> None:
        for item in (self.line, self.points, *self._labels):
            item.setVisible(self.marriage is not None)
        if self.marriage is None:
            return
        at = np.array([self.marriage.parent, self.marriage.mate, *self.marriage.steps[: self._tried]])[
            :, axes
        ]
        self.line.setData(*at[:2].T, pen=pg.mkPen(colour("text"), width=1.5, style=Qt.PenStyle.DashLine))
        roles = ["accent"] * 2 + ["muted"] * (self._tried - self.is_born) + ["good"] * self.is_born
        self.points.setData(
            pos=at,
            brush=[pg.mkBrush(colour(role)) for role in roles],
            size=[11 if role == "muted" else 20 for role in roles],
            pen=pg.mkPen(colour("text"), width=1.5),
        )
        texts = ("Parent", "Mate", "Child" * self.is_born)
        for label, text, place in zip(self._labels, texts, at[[0, 1, -1]], strict=True):
            label.setText(text, colour("text"))
            label.setPos(*place)

    def sentence(self, rules: Sequence[str]) -> str:
        """`rules` names those that are switched on."""
        if self.marriage is None:
            return ""
        one, other = self.marriage.parent_meets, self.marriage.mate_meets
        own, mates = (
            listed(f"'{rules[i]}'" for i in np.flatnonzero(only).tolist())
            for only in (one > other, other > one)
        )
        if not self._tried:
            return f"Only the parent meets {own}, and only its mate meets {mates}."
        share = f"1/{2**self._tried} of the way to the mate"
        if self.is_born:
            return f"The child, {share}, lies in the overlap: it meets all that either of them does."
        return f"A point {share} loses what the parent meets, so the step is halved."

    def _advance(self) -> None:
        self._tried += 1
        if self.is_born:
            self._timer.stop()
        self.moved.emit()
