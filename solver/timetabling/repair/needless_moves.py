"""Sends back the exams whose moves bought nothing."""

import numpy as np

from solver.timetabling.annealing.kernels.annealing import MIX_SLOTS, RESEAT, anneal
from solver.timetabling.inheritance import inherit_groups
from solver.timetabling.kernels.arrays import UNPLACED
from solver.timetabling.run import Run, Work
from solver.timetabling.states import NEVER, moves_first, ranked_weights, set_weights

# The price of one move, in temperatures: at first a few exams wander and so make way, at last none does.
_PRICES = (3.0, 15.0)
_SLICES_A_MOVE = 3
_MOST_SLICES = 150
_STEPS_A_SLICE = 1_000


def undo_needless_moves(run: Run) -> Work[None]:
    """Each small group of exams goes back to the baseline if no level is the worse for it."""
    if run.best.cost[-1]:
        state = run.new_state(run.best)
        largest = run.parameters.repair.largest_needless_group
        yield from inherit_groups(state, run.instance.assignment(run.baseline), largest, run.best.cost[-1])
        if state.now.cost[-1] < run.best.cost[-1]:
            run.keep(state.now)


def undo_room_changes(run: Run) -> Work[None]:
    """Give back their rooms to exams that a repair left in their periods."""
    model, period = run.instance.model, run.best.period
    moved = np.count_nonzero((period != model.baseline) & (period != UNPLACED) & (model.baseline != UNPLACED))
    if run.best.cost[-1] == moved:
        return
    state, levels = run.new_state(run.best), model.levels
    mix = (np.arange(MIX_SLOTS) == RESEAT).astype(float)
    prices = np.geomspace(*_PRICES, min(_MOST_SLICES, int(_SLICES_A_MOVE * run.best.cost[-1])))
    schedule = [price * (np.arange(levels) == levels - 1) for price in prices]
    for weights in [*schedule, ranked_weights(levels, price_moves=True)]:
        set_weights(state, weights)
        anneal(state, mix, _STEPS_A_SLICE, NEVER)
        if moves_first(state.now) < moves_first(run.best):
            run.keep(state.now)
        yield None
