"""A number of moves that no repair can do with less than."""

import math

import numpy as np

from solver.timetabling.kernels.arrays import UNPLACED, State
from solver.timetabling.kernels.blockers import list_blockers, weigh_blockers
from solver.timetabling.run import Work


def least_moves(state: State, waiting: np.ndarray) -> Work[int]:
    """Each waiting exam moves, or stays and moves those in its way; wherever it goes, those there must move.

    Two may have the same exam in their way, so each placed exam's one move is shared out among them, as in
    dual ascent for facility location. Seats and rooms are left out, which only lowers the bound.
    """
    model, share, score = state.model, np.ones(state.model.exams), state.period_score
    periods = np.arange(model.periods)

    def cheapest(exam: int) -> tuple[float, np.ndarray]:
        weigh_blockers(state, exam, share, score)
        own = (periods != model.baseline[exam]) & (model.baseline[exam] != UNPLACED)
        return float((score + own).min()), own

    total = 0.0
    for exam in sorted(waiting.tolist(), key=lambda exam: -cheapest(exam)[0]):
        price, own = cheapest(exam)
        if price == math.inf:
            continue
        total += price
        # Whichever period it takes must be seen to pay that price, from shares that no other exam counts.
        left = share.copy()
        for period in np.flatnonzero((score < math.inf) & (price > own)).tolist():
            blockers = state.moving[: list_blockers(state, exam, period, state.moving)]
            taken = min(1.0, (price - own[period]) / score[period])
            left[blockers] = np.minimum(left[blockers], share[blockers] * (1 - taken))
        share[:] = left
        yield None
    return math.ceil(total - 1e-6)
