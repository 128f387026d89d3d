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
    walker.rescale()
    if not (slopes := walker.slopes(piece)) or not slopes[1].any():
        return
    curvature = np.eye(len(walker.free)) * np.linalg.norm(slopes[1])
    penalties = np.zeros(len(piece.limits))
    for _ in range(40 + 5 * len(walker.free)):
        normals, gradient = slopes
        excess, objective = walker.values(piece)
        if not (plan := _plan(walker, excess, normals, gradient, curvature)):
            return
        step, multipliers = plan
        if abs(gradient @ step) + multipliers @ np.maximum(excess, 0) <= SETTLED * abs(objective):
            return
        needed = PENALTY_OVER_MULTIPLIER * multipliers
        penalties = np.maximum(needed, (penalties + needed) / 2)
        share = walker.advance(step, partial(_merit, walker, piece, penalties))
        yield
        if not share or not (slopes := walker.slopes(piece)):
            return
        turn = slopes[1] - gradient + multipliers @ (slopes[0] - normals)
        curvature = _updated(curvature, share * step, turn)


def _plan(
    walker: Walker, excess: np.ndarray, normals: np.ndarray, gradient: np.ndarray, curvature: np.ndarray
) -> tuple[np.ndarray, np.ndarray] | None:
    """In the coordinates where the curvature is round, the best step is a projection."""
    try:
        shape = np.linalg.inv(np.linalg.cholesky(curvature)).T
    except np.linalg.LinAlgError:
        return None
    return walker.plan(excess, normals, -shape @ (gradient @ shape), shape)


def _merit(walker: Walker, piece: Piece, penalties: np.ndarray, row: np.ndarray) -> float:
    excess, objective = walker.values(piece, row)
    return objective + penalties @ np.maximum(excess, 0)


def _updated(curvature: np.ndarray, step: np.ndarray, turn: np.ndarray) -> np.ndarray:
    """BFGS with Powell's damping, which keeps the curvature positive."""
    expected = curvature @ step
    along, found = step @ expected, step @ turn
    if found < 0.2 * along:
        blend = 0.8 * along / (along - found)
        turn = blend * turn + (1 - blend) * expected
    return curvature + np.outer(turn, turn) / (step @ turn) - np.outer(expected, expected) / along
