"""What a numeric snapshot's `detail` shows. A search can end in a blink, so it keeps frames to play back."""

from dataclasses import dataclass

import numpy as np

from problems.numeric.problem import Point


@dataclass(frozen=True, eq=False)
class Marriage:
    """Each parent met a constraint that the other broke, and their child met all that either did."""

    parent: np.ndarray
    mate: np.ndarray
    steps: np.ndarray  # the points tried on the way from the mate to the parent; the last is the child
    parent_meets: np.ndarray  # for each rule that is switched on
    mate_meets: np.ndarray


@dataclass(frozen=True, eq=False)
class Frame:
    evaluations: int
    best: Point
    points: np.ndarray  # the population, one row each
    met: np.ndarray  # how many of the active rules each meets
    active: np.ndarray  # for each rule that is switched on, whether the search has taken it up yet
    tolerance: float
    spheres: np.ndarray  # forced violations: rows of centre, then radius
    marriage: Marriage | None = None


@dataclass(frozen=True, eq=False)
class History:
    frames: tuple[Frame, ...]
    generations: int
    samples: np.ndarray  # for `offline_errors`; empty where nothing depends on time
