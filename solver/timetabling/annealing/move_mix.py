"""How often the annealer tries each kind of move."""

import numpy as np

from problems.timetabling.room_terms import Overflow
from problems.timetabling.terms import Pairs, PeriodTable, Tally
from solver.timetabling.annealing.kernels.annealing import (
    CHAIN_PAIR,
    EJECTION,
    LONE_MOVE,
    MIX_SLOTS,
    REBATE,
    RESEAT,
    SWEEP,
)
from solver.timetabling.model import Instance
from solver.timetabling.parameters import Parameters


def move_mix(instance: Instance, level: int, parameters: Parameters) -> np.ndarray:
    """The mix for improving one level. A problem is offered only the moves that its rules can use."""
    model, tuning, ingredients = instance.model, parameters.moves, parameters.ingredients
    terms = [entry.term for entry in instance.ranked if entry.level == level]
    by_time = any(isinstance(term, Pairs | PeriodTable) for term in terms)
    by_room = model.rooms.count > 1 and any(not isinstance(t, Pairs | PeriodTable | Tally) for t in terms)
    by_claims = by_room or any(isinstance(term, Tally | Overflow) for term in terms)
    counts_moves = level == model.levels - 1 or bool((model.baseline >= 0).any())
    clashes_allowed = bool((model.pairs.graph_wall < 0).any())

    mix = np.zeros(MIX_SLOTS)
    mix[SWEEP] = model.periods > 1
    mix[LONE_MOVE] = tuning.lone_moves if clashes_allowed or model.periods == 1 else 0.0
    if model.rooms.count > 1 and ingredients.reseating:
        mix[RESEAT] = tuning.reseats if by_room or counts_moves else tuning.idle_reseats
    mix /= mix.sum()
    if ingredients.chain_pairs and (model.rooms.count or model.tallies.bins or len(model.pairs.link_other)):
        mix[CHAIN_PAIR] = tuning.paired_chains
    if ingredients.ejection_chains and model.rooms.count:
        mix[EJECTION] = tuning.ejections
    mix[REBATE] = (tuning.rebate if by_time else 1.0) if by_claims else 0.0
    return mix
