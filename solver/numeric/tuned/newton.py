"""Newton repair: the shortest step that would meet the constraints if they were straight, again and again."""

import numpy as np

from solver.numeric.run import Steps
from solver.numeric.tuned.piece import Piece
from solver.numeric.tuned.walker import Walker

MOST_STEPS = 80
MOST_SHORT_STEPS = 6  # a repair that must keep cutting its steps is heading for a dead end


def repair(walker: Walker, piece: Piece) -> Steps:
    short_steps = 0
    for _ in range(MOST_STEPS):
        if (walker.values(piece)[0] <= 0).all() or short_steps > MOST_SHORT_STEPS:
            return
        share = _newton_step(walker, piece)
        yield
        if not share:
            return
        short_steps += share < 0.1


def _newton_step(walker: Walker, piece: Piece) -> float:
    walker.rescale()
    if not (slopes := walker.slopes(piece)):
        return 0.0
    normals, size = slopes[0], len(walker.free)
    if not (plan := walker.plan(walker.values(piece)[0], normals, np.eye(size), np.zeros(size))):
        return 0.0
    lengths = np.linalg.norm(normals, axis=1) + 1e-300

    def distance(row: np.ndarray) -> float:
        return float(np.linalg.norm(np.maximum(walker.values(piece, row)[0], 0) / lengths))

    return walker.advance(plan[0], distance)
