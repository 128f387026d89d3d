"""Sequential quadratic steps, which take a point to the nearest optimum in tens of evaluations."""

from functools import partial

import numpy as np

from solver.numeric.run import Steps
from solver.numeric.tuned.newton import repair
from solver.numeric.tuned.piece import Piece
from solver.numeric.tuned.walker import Walker

SETTLED = 1e-11  # a step that promises less than this share of the objective is not worth taking
PENALTY_OVER_MULTIPLIER = 1.5


def descend(walker: Walker, piece: Piece) -> Steps:
    """The steps may stray outside the constraints, so a repair ends the descent."""
    yield from _quadratic_steps(walker, piece)
    yield from repair(walker, piece)


def _quadratic_steps(walker: Walker, piece: Piece) -> Steps:
    """`shape` stretches space so that the curvature is round. There, the best step is a projection."""
    walker.rescale()
    if not (slopes := walker.slopes(piece)) or not slopes[1].any():
        return
    shape = np.eye(len(walker.free)) / np.sqrt(np.linalg.norm(slopes[1]))
    penalties = np.zeros(len(piece.limits))
    for _ in range(30 + 10 * len(walker.free)):
        normals, gradient = slopes
        excess, objective = walker.values(piece)
        if not (plan := walker.plan(excess, normals, shape, downhill=-gradient @ shape)):
            return
        step, multipliers = plan
        if abs(gradient @ shape @ step) + multipliers @ np.maximum(excess, 0) <= SETTLED * abs(objective):
            return
        if walker.may_jump and walker.fence(piece, shape @ step, gradient):
            continue
        needed = PENALTY_OVER_MULTIPLIER * multipliers
        penalties = np.maximum(needed, (penalties + needed) / 2)
        share = walker.advance(shape @ step, partial(_merit, walker, piece, penalties))
        yield
        if not share or not (slopes := walker.slopes(piece)):
            return
        turn = slopes[1] - gradient + multipliers @ (slopes[0] - normals)
        shape = _reshaped(shape, share * step, turn @ shape)


def _merit(walker: Walker, piece: Piece, penalties: np.ndarray, row: np.ndarray) -> float:
    excess, objective = walker.values(piece, row)
    return objective + penalties @ np.maximum(excess, 0)


def _reshaped(shape: np.ndarray, step: np.ndarray, turn: np.ndarray) -> np.ndarray:
    """BFGS in product form, with Powell's damping to keep the curvature positive."""
    expected, found = step @ step, step @ turn
    if found < 0.2 * expected:
        blend = 0.8 * expected / (expected - found)
        turn, found = blend * turn + (1 - blend) * step, 0.2 * expected
    return shape + np.outer(shape @ step, step / np.sqrt(expected * found) - turn / found)
