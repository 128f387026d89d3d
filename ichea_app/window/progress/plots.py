"""Convergence: what is placed, and how often each soft rule is broken, over the time searched."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.control.trace import Point, Topic, topic_of
from ichea_app.window.progress.chart import Chart
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import colour, series_colour, theme
from ichea_app.window.shared.widgets import OneLine, card, column, row
from ichea_app.window.shared.wording import capitalised, placed_phrase
from problems.phrases import Measure

_TICK_MS = 120
_TICKS_TO_DRAW_ALL = 8
_FIRST_MOMENTS = 0.05  # of the time searched
_MOST_CHARTS = 9
_NO_VALUE = 1e99  # a formula's violation where it has no value
_EMPTY = "How often each rule is broken is drawn here, with a marker at each change you make."


class Series(NamedTuple):
    title: str
    value: Callable[[Point], float]
    measure: Measure | None = None
    whole_only: bool = True  # a half-built solution's cost would flatten the rest of the curve


class Panel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setMinimumWidth(118)
        self.title = OneLine("muted")
        self.value = OneLine("heading")
        self.chart = Chart("Convergence")
        self.drawn: object = None
        words = column(self.title, self.value, spacing=0)
        words.setContentsMargins(6, 0, 0, 0)
        self.setLayout(column(words, self.chart, spacing=0))


class Plots(QScrollArea):
    """Draws one panel at a time, and each about once a second, which leaves the cores to the solver."""

    def __init__(self, control: SolveControl) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Progress")
        self.setProperty("clear", True)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._control = control
        self._tick = 0
        self.panels: list[Panel] = []
        self._hint = plain.label(_EMPTY, "muted", wrap=True)
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._row = row(self._hint, margin=4, spacing=2)
        self.setWidget(card(self._row))
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._draw_next)
        self._timer.start()

    def _series(self) -> list[Series]:
        scenario = self._control.document.scenario
        series = [
            Series(capitalised(placed_phrase(scenario.problem)), lambda point: point.placed, whole_only=False)
        ]
        hierarchy = scenario.hierarchy
        if any(point.broken for point in self._control.trace.points if point.complete):
            series.append(Series("Hard rules broken", lambda point: point.broken))
        soft = (
            rule for level in hierarchy.levels[hierarchy.hard_count :] for rule in level.rules if rule.enabled
        )
        topics = dict.fromkeys(topic_of(scenario.problem, rule) for rule in soft)
        series += [Series(topic.name, _violations_of(topic), topic.measure) for topic in topics]
        del series[_MOST_CHARTS:]
        if getattr(scenario.problem, "objective", None):
            series.append(Series("Objective", lambda point: point.cost))
        return series

    def _draw_next(self) -> None:
        trace = self._control.trace
        if not trace.points or not self.isVisible():
            return
        series = self._series()
        self._hint.hide()
        while len(self.panels) > len(series):
            self.panels.pop().deleteLater()
        if len(self.panels) < len(series):
            self.panels.append(Panel())
            self._row.addWidget(self.panels[-1], 1)
        self._tick += 1
        searching = self._control.state == "running"
        due = self._tick % max(_TICKS_TO_DRAW_ALL, len(self.panels))
        for index, panel in enumerate(self.panels):
            wanted = (trace.version, series[index].title, theme().dark)
            if panel.drawn != wanted and (index == due or not searching or panel.drawn is None):
                panel.drawn = wanted
                self._draw(panel, series[index], index)
                return

    def _draw(self, panel: Panel, series: Series, index: int) -> None:
        points = self._control.trace.points
        drawn = [point for point in points if point.complete or not series.whole_only] or points
        x, y = steps([point.seconds for point in drawn], [series.value(point) for point in drawn])
        known = [value for value in y if not math.isnan(value)] or [0]
        panel.title.setText(series.title)
        unit = f" {series.measure.of(y[-1])}" if series.measure else ""
        panel.value.setText("" if math.isnan(y[-1]) else plain.figure(y[-1]) + unit)
        panel.chart.setAccessibleName(series.title)
        panel.chart.draw(0, x, y, series_colour(index - 1) if index else colour("good"))
        panel.chart.frame((points[0].seconds, points[-1].seconds), min(known) if index else 0, _ceiling(x, y))
        panel.chart.mark(self._control.trace.markers)


def _ceiling(x: Sequence[float], y: Sequence[float]) -> float:
    """The steep fall of the first moments may leave the chart, or it would flatten all that follows."""
    known = [(moment, value) for moment, value in zip(x, y, strict=True) if not math.isnan(value)] or [(0, 0)]
    settled = known[0][0] + (known[-1][0] - known[0][0]) * _FIRST_MOMENTS
    later = max(value for moment, value in known if moment >= settled)
    highest = max(value for _, value in known)
    return min(highest, later + abs(later)) if later else highest


def _violations_of(topic: Topic) -> Callable[[Point], float]:
    return lambda point: point.violations.get(topic, math.nan)


def steps(seconds: Sequence[float], values: Sequence[float]) -> tuple[list[float], list[float]]:
    """A best-so-far holds until the next, so the curve is a staircase."""
    x = [moment for moment in seconds for _ in range(2)]
    y = [value if abs(value) < _NO_VALUE else math.nan for value in values for _ in range(2)]
    return x[1:], y[:-1]
