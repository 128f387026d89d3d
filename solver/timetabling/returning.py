"""Brings back the exams that a heuristic repair moved without need."""

import numpy as np

from solver.timetabling.kernels.annealing import RESEAT, anneal
from solver.timetabling.move_mix import move_mix
from solver.timetabling.run import Run, Work
from solver.timetabling.states import NEVER, moves_first, ranked_weights, set_weights

# The price of one move, in temperatures: at first a few exams wander and so make way, at last none does.
_PRICES = np.geomspace(4.0, 20.0, 12)
_STEPS_AN_EXAM = 30
_STEPS_A_SLICE = (3_000, 20_000)


def return_home(run: Run, rooms_only: bool = False) -> Work[None]:
    state = run.new_state(run.best)
    model = state.model
    mix = move_mix(run.instance, model.levels - 1)
    if rooms_only:
        mix = (np.arange(len(mix)) == RESEAT).astype(float)
    steps = int(np.clip(_STEPS_AN_EXAM * model.exams, *_STEPS_A_SLICE)) // (5 if rooms_only else 1)
    schedule = [price * (np.arange(model.levels) == model.levels - 1) for price in _PRICES]
    for weights in [*schedule, ranked_weights(model.levels, stay_home=True)]:
        set_weights(state, weights)
        anneal(state, mix, steps, NEVER)
        if moves_first(state.now) < moves_first(run.best):
            run.keep(state.now)
        yield None
