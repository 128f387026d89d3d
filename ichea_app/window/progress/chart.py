"""One small pyqtgraph chart, without the menus that make a full plot slow to build."""

import math
from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontMetrics

from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import colour, theme
from ichea_app.window.shared.widgets import styled

_TIME_GAP = 12  # pixels


class _Axis(pg.AxisItem):
    def __init__(self, side: str, unit: str = "") -> None:
        super().__init__(side, maxTickLength=3)
        self._unit = unit
        self.setStyle(maxTickLevel=0, maxTextLevel=0)
        self.enableAutoSIPrefix(False)

    def tickSpacing(self, minVal: float, maxVal: float, size: float) -> list[tuple[float, float]]:
        """Wide enough that the times under a narrow chart do not run together."""
        if not self._unit or maxVal <= minVal or size <= 0:
            return super().tickSpacing(minVal, maxVal, size)
        metrics, decade = (
            QFontMetrics(self.style["tickFont"]),
            10.0 ** math.floor(math.log10((maxVal - minVal) / size)),
        )
        for spacing in (decade * 10**power * step for power in range(6) for step in (1, 2, 5)):
            last = math.floor(maxVal / spacing) * spacing
            widest = max(map(metrics.horizontalAdvance, self.tickStrings([last - spacing, last], 1, spacing)))
            if spacing * size / (maxVal - minVal) >= widest + _TIME_GAP:
                break
        return [(spacing, 0)]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        if spacing >= 100 and 1e4 <= max(map(abs, values), default=0) < 1e7:
            return [f"{value / 1000:,g}k" if value else "0" for value in values]
        return [f"{value:,.5g}{self._unit}" for value in values]


class Chart(pg.GraphicsView):
    """Values over seconds."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.curves: list[pg.PlotCurveItem] = []
        self.markers: list[pg.InfiniteLine] = []
        self._box = pg.ViewBox(enableMenu=False, enableMouse=False)
        self._axes = _Axis("left"), _Axis("bottom", " s")
        frame = pg.GraphicsLayout()
        frame.setContentsMargins(2, 4, 6, 0)
        frame.setSpacing(0)
        frame.addItem(self._box, 0, 1)
        for place, axis in enumerate(self._axes):
            axis.linkToView(self._box)
            axis.setTickFont(styled(self.font(), 0.85))
            frame.addItem(axis, place, place)
        self._axes[0].setWidth(self.fontMetrics().horizontalAdvance("00,000"))
        self.setCentralItem(frame)
        self._box.disableAutoRange()
        self._restyle()
        theme().changed.connect(self._restyle)

    def draw(
        self, index: int, x: Sequence[float], y: Sequence[float], shade: QColor, dashed: bool = False
    ) -> None:
        """A NaN in `y` breaks the curve."""
        while len(self.curves) <= index:
            self.curves.append(pg.PlotCurveItem())
            self._box.addItem(self.curves[-1], ignoreBounds=True)
        pen = pg.mkPen(shade, width=2, style=Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine)
        self.curves[index].setData(list(x), list(y), pen=pen, connect="finite")

    def frame(self, seconds: tuple[float, float], low: float, high: float) -> None:
        if high - low <= 1e-9 * max(abs(high), 1e-3):
            low, high = (0, 1) if high == 0 else (low - abs(low) / 20, high + abs(high) / 20)
        margin = (high - low) * 0.08
        last = max(seconds[1], seconds[0] + 0.01)
        self._box.setRange(
            xRange=(seconds[0], last + (last - seconds[0]) / 50),
            yRange=(low - margin, high + margin),
            padding=0,
        )

    def mark(self, markers: Sequence[tuple[float, str]]) -> None:
        while len(self.markers) > len(markers):
            self._box.removeItem(self.markers.pop())
        while len(self.markers) < len(markers):
            self.markers.append(pg.InfiniteLine(pen=pg.mkPen(colour("muted"), style=Qt.PenStyle.DashLine)))
            self._box.addItem(self.markers[-1], ignoreBounds=True)
        for line, (seconds, text) in zip(self.markers, markers, strict=True):
            line.setPos(seconds)
            line.setToolTip(plain.tooltip(text))

    def _restyle(self) -> None:
        self.setBackground(QColor(colour("surface")))
        for axis in self._axes:
            axis.setPen(QColor(colour("border")))
            axis.setTextPen(QColor(colour("muted")))
