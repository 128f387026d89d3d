"""How much each exam matters to a level, which sets temperatures and the order of increments."""

import numpy as np

from problems.timetabling.room_terms import RoomTable
from problems.timetabling.terms import Pairs, PeriodTable, Tally
from solver.timetabling.model.instance import Instance

TYPICAL_BREACH = 0.3  # the spread of a cost that is sometimes one and mostly none


def stakes(instance: Instance, level: int) -> np.ndarray:
    """For each exam, roughly how much the level's cost varies with where it sits."""
    stake = np.zeros(instance.model.exams)
    for term, _, weight in (entry for entry in instance.ranked if entry.level == level):
        if isinstance(term, Pairs):
            exams = np.concatenate((term.graph.first, term.graph.second))
            spread = np.tile(term.graph.weight, 2) * term.table.std()
        elif isinstance(term, Tally):
            exams, spread = term.exam, TYPICAL_BREACH * term.amount * term.group_weight[term.group]
        elif isinstance(term, PeriodTable | RoomTable):
            exams, spread = term.exams, term.cost.std() if term.cost.size else 0.0
        else:
            exams, spread = getattr(term, "exams", np.arange(len(stake))), TYPICAL_BREACH
        np.add.at(stake, exams, weight * spread)
    return stake


def joining_order(instance: Instance) -> np.ndarray:
    """The exams by their stake in the soft levels from the top, then by degree."""
    soft = range(instance.hierarchy.hard_count, len(instance.hierarchy.levels))
    return np.lexsort((-instance.degree, *(-stakes(instance, level) for level in reversed(soft))))
