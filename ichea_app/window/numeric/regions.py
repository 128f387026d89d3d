"""Paints the constraints on a plane through one point. It uses no widget, so it can run in the background."""

from dataclasses import dataclass

import numpy as np

from problems.numeric.constraint import Constraint
from problems.numeric.formula import parse_expression
from problems.numeric.operations import apply_to_arrays
from problems.numeric.problem import NumericProblem, Point
from problems.numeric.scoring import Values

Rgb = tuple[int, int, int]
Span = tuple[float, float]

CONTOURS = 10
MOST_WORK = 1e8  # pixels times the steps of all formulas; past it the picture gets coarser


@dataclass(frozen=True)
class Plane:
    """The variables that are not on an axis keep their values from `through`."""

    problem: NumericProblem
    through: Point
    axes: tuple[int, int]
    spans: tuple[Span, Span]
    pixels: tuple[int, int]
    tolerance: float


@dataclass(frozen=True)
class Region:
    rule: Constraint
    colour: Rgb
    required: bool  # whether a point must meet it to be in the filled area


@dataclass(frozen=True)
class Inks:
    paper: Rgb
    outside: Rgb  # beyond the variables' bounds
    fill: Rgb
    contour: Rgb


def paint(plane: Plane, regions: list[Region], inks: Inks) -> np.ndarray:
    """RGB pixels, indexed by x and then y."""
    grid = _grid(plane, regions)
    shape = np.broadcast_shapes(grid[0].shape, grid[1].shape)
    values, within = _values_on(plane, grid)
    image = np.full((*shape, 3), inks.paper, np.float32)
    filled, edges = np.full(shape, any(region.required for region in regions)), []
    for region in regions:
        meets, edge = _region_of(region.rule, values, plane.tolerance, shape)
        filled &= meets | (not region.required)
        _tint(image, meets, region.colour, 0.2 / (1 + len(regions)))
        edges.append(edge)
    image[filled] = inks.fill
    if plane.problem.objective:
        heights = np.broadcast_to(values.of(parse_expression(plane.problem.objective)), shape)
        lines = _contours(heights)
        _tint(image, lines, inks.contour, 0.3 / (1 + 10 * lines.mean()))  # the denser, the fainter
    for region, edge in zip(regions, edges, strict=True):
        image[edge] = region.colour
    image[~within] = inks.outside
    return image.astype(np.uint8)


def _grid(plane: Plane, regions: list[Region]) -> tuple[np.ndarray, np.ndarray]:
    """The centres of the pixels, as a column and a row."""
    texts = [
        plane.problem.objective,
        *dict(plane.problem.definitions).values(),
        *(r.rule.formula for r in regions),
    ]
    work = plane.pixels[0] * plane.pixels[1] * sum(len(text) + 50 for text in texts) / 4
    counts = [max(16, int(pixels * min(1, (MOST_WORK / work) ** 0.5))) for pixels in plane.pixels]
    x, y = (np.linspace(*span, 2 * n + 1)[1::2] for span, n in zip(plane.spans, counts, strict=True))
    return x[:, None], y[None, :]


def _values_on(plane: Plane, grid: tuple[np.ndarray, np.ndarray]) -> tuple[Values, np.ndarray]:
    """With the pixels that lie within bounds. A variable on both axes runs along the first."""
    x: list[float | np.ndarray] = list(map(float, plane.through.x))
    within = np.ones((grid[0].size, grid[1].size), bool)
    for axis, line in {plane.axes[1]: grid[1], plane.axes[0]: grid[0]}.items():
        variable = plane.problem.variables[axis]
        x[axis] = line = np.rint(line) if variable.integer else line
        within &= (variable.lower <= line) & (line <= variable.upper)
    return Values(plane.problem, x, plane.through.t, apply_to_arrays), within


def _region_of(
    rule: Constraint, values: Values, tolerance: float, shape: tuple[int, ...]
) -> tuple[np.ndarray, np.ndarray]:
    """The pixels that meet the rule, and its edge. An equality, thinner than a pixel, is all edge."""
    meets, edge = np.ones(shape, bool), np.zeros(shape, bool)
    for expression, relation in rule.comparisons:
        gap = np.broadcast_to(values.of(expression), shape)
        near = np.abs(gap) <= tolerance
        holds = {"<=": gap <= 0, "<": gap < 0, "=": near, "!=": np.abs(gap) > tolerance}[relation]
        edge |= _borders(gap > 0 if relation in ("=", "!=") else holds, thick=True)
        meets &= holds
    return meets, edge


def _contours(heights: np.ndarray) -> np.ndarray:
    """Lines between bands of equal area, which suits any scale of objective."""
    known = heights[::4, ::4][np.isfinite(heights[::4, ::4])]
    if not len(known):
        return np.zeros(heights.shape, bool)
    return _borders(
        np.searchsorted(np.quantile(known, np.arange(1, CONTOURS) / CONTOURS), heights), thick=False
    )


def _borders(bands: np.ndarray, thick: bool) -> np.ndarray:
    across, up = bands[1:] != bands[:-1], bands[:, 1:] != bands[:, :-1]
    found = np.zeros(bands.shape, bool)
    found[1:] |= across
    found[:, 1:] |= up
    if thick:
        found[:-1] |= across
        found[:, :-1] |= up
    return found


def _tint(image: np.ndarray, where: np.ndarray, colour: Rgb, strength: float) -> None:
    image[where] += strength * (np.array(colour, np.float32) - image[where])
