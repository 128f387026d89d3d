"""Two variables: the constraints' regions, the population, the best point and the tabu spheres."""

from functools import partial

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor

from ichea_app.window.numeric.regions import Inks, Plane, Region, Rgb, Span, paint
from ichea_app.window.shared.jobs import LatestJob
from ichea_app.window.shared.theme import colour
from problems.numeric.problem import NumericProblem, Point, Variable
from solver.numeric.frames import Frame

_MARGIN = 0.03
_CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 65))


class PlanePlot(pg.PlotWidget):
    """Drag to pan and scroll to zoom. The regions are painted afresh for what is in sight."""

    def __init__(self) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName("Plot of two variables")
        self.hideButtons()
        self._job = LatestJob(self)
        self._plane: Plane | None = None
        self._regions: list[Region] = []
        self._painted: object = None
        self._axes: tuple[Variable, ...] = ()
        self.image = pg.ImageItem(axisOrder="col-major")
        self.spheres = pg.PlotCurveItem(connect="finite")
        self.population = pg.ScatterPlotItem(size=8)
        self.best = pg.ScatterPlotItem(symbol="star", size=20)
        for item in (self.image, self.spheres, self.population, self.best):
            self.addItem(item, ignoreBounds=True)
        self.getViewBox().sigRangeChanged.connect(self._paint_regions)
        self.getViewBox().sigResized.connect(self._paint_regions)

    @property
    def busy(self) -> bool:
        return self._job.busy or self._painted != self._wanted()

    def show_state(
        self, problem: NumericProblem, axes: tuple[int, int], regions: list[Region], best: Point | None,
        frame: Frame | None,
    ) -> None:  # fmt: skip
        through = problem.fitted(best)
        # The regions depend only on the other variables, so a move within the plane repaints nothing.
        held = Point(through.names, tuple(0 if i in axes else x for i, x in enumerate(through.x)), through.t)
        tolerance = frame.tolerance if frame else problem.tolerance
        self._plane, self._regions = Plane(problem, held, axes, ((0, 1), (0, 1)), (1, 1), tolerance), regions
        self._set_axes(tuple(problem.variables[axis] for axis in axes))
        at = np.array([through.x] if best else [], float).reshape(-1, len(through.x))
        self.best.setData(pos=at[:, axes], brush=colour("text"), pen=pg.mkPen(colour("surface")))
        self._show_population(frame, axes)
        self._show_spheres(frame.spheres if frame else np.empty((0, len(through.x) + 1)), axes)
        self._paint_regions()

    def show_all(self) -> None:
        x, y = (_padded(variable) for variable in self._axes)
        self.setRange(xRange=x, yRange=y, padding=0)

    def zoom_to_best(self) -> None:
        """Each call comes four times closer."""
        if len(self.best.data):
            ranges = zip(self.best.getData(), self.viewRange(), strict=True)
            x, y = ((at[0] - (last - first) / 8, at[0] + (last - first) / 8) for at, (first, last) in ranges)
            self.setRange(xRange=x, yRange=y, padding=0)

    def _set_axes(self, axes: tuple[Variable, ...]) -> None:
        self.setBackground(colour("surface"))
        for side, variable in zip(("bottom", "left"), axes, strict=True):
            axis = self.getAxis(side)
            if (axis.labelText, axis.textPen().color()) != (variable.name, colour("muted")):
                axis.enableAutoSIPrefix(False)
                axis.setLabel(variable.name)  # a name cannot hold markup
                axis.setPen(colour("border"))
                axis.setTextPen(colour("muted"))
        if axes != self._axes:
            self._axes = axes
            self.show_all()

    def _show_population(self, frame: Frame | None, axes: tuple[int, int]) -> None:
        self.population.clear()
        if frame is None:
            return
        total = int(frame.active.sum())
        counts = frame.met.tolist()
        brushes = {met: pg.mkBrush(shade(met, total)) for met in set(counts)}
        self.population.setData(
            pos=frame.points[:, axes],
            symbol=["o" if met == total else "t1" if met else "x" for met in counts],
            brush=[brushes[met] for met in counts],
            pen=pg.mkPen(colour("surface"), width=0.5),
        )

    def _show_spheres(self, spheres: np.ndarray, axes: tuple[int, int]) -> None:
        """Each as its shadow on the plane."""
        centres = spheres[:, [axes[0]]] + 1j * spheres[:, [axes[1]]]
        outline = (centres + spheres[:, -1:] * np.append(_CIRCLE, np.nan)).ravel()
        pen = pg.mkPen(colour("bad"), style=Qt.PenStyle.DashLine)
        self.spheres.setData(outline.real.copy(), outline.imag.copy(), pen=pen, connect="finite")

    def _wanted(self) -> tuple[Plane, list[Region], Inks] | None:
        if (plane := self._plane) is None:
            return None
        box, (x, y) = self.getViewBox(), self.viewRange()
        pixels = (max(16, int(box.width())), max(16, int(box.height())))
        seen = Plane(plane.problem, plane.through, plane.axes, (tuple(x), tuple(y)), pixels, plane.tolerance)
        return seen, self._regions, inks()

    def _paint_regions(self) -> None:
        """One picture at a time, each shown when done, so that a moving scene never starves the display."""
        wanted = self._wanted()
        if wanted and wanted != self._painted and not self._job.busy:
            self._painted = wanted
            self._job.start(partial(paint, *wanted), partial(self._show_regions, wanted[0]))

    def _show_regions(self, plane: Plane, pixels: np.ndarray) -> None:
        (left, right), (bottom, top) = plane.spans
        self.image.setImage(pixels, autoLevels=False)
        self.image.setRect(QRectF(left, bottom, right - left, top - bottom))
        self._paint_regions()


def shade(met: int, total: int) -> QColor:
    """Green for all constraints met; below that, from red for none to amber."""
    if met == total:
        return colour("good")
    none, most = np.array(rgb(colour("bad"))), np.array((235, 165, 20))
    return QColor(*(none + (most - none) * met / max(1, total - 1)).astype(int).tolist())


def inks() -> Inks:
    return Inks(*(rgb(colour(role)) for role in ("surface", "window", "good_fill", "muted")))


def rgb(shown: QColor) -> Rgb:
    return shown.red(), shown.green(), shown.blue()


def _padded(variable: Variable) -> Span:
    spare = _MARGIN * (variable.upper - variable.lower) + (0.5 if variable.integer else 0) or 1
    return variable.lower - spare, variable.upper + spare
