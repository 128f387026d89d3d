"""Brings back the exams that a heuristic repair moved without need."""

import numpy as np

from solver.timetabling.annealing.move_mix import move_mix
from solver.timetabling.kernels.annealing import RESEAT, anneal
from solver.timetabling.run import Run, Work
from solver.timetabling.states import NEVER, moves_first, ranked_weights, set_weights

# The price of one move, in temperatures: at first a few exams wander and so make way, at last none does.
_PRICES = (3.0, 15.0)
_SLICES_A_MOVE = 3
_MOST_SLICES = 150
_STEPS_A_SLICE = 10_000


def undo_needless_moves(run: Run, rooms_only: bool = False) -> Work[None]:
    state = run.new_state(run.best)
    levels, steps = state.model.levels, _STEPS_A_SLICE
    mix = move_mix(run.instance, levels - 1)
    if rooms_only:
        mix, steps = (np.arange(len(mix)) == RESEAT).astype(float), steps // 10
    prices = np.geomspace(*_PRICES, min(_MOST_SLICES, int(_SLICES_A_MOVE * run.best.cost[-1])))
    schedule = [price * (np.arange(levels) == levels - 1) for price in prices]
    for weights in [*schedule, ranked_weights(levels, price_moves=True)] if schedule else ():
        set_weights(state, weights)
        anneal(state, mix, steps, NEVER)
        if moves_first(state.now) < moves_first(run.best):
            run.keep(state.now)
        yield None
