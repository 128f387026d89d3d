"""How a level is cooled: its temperatures, and which exams take part at each. All come from the instance."""

from dataclasses import dataclass

import numpy as np

from problems.timetabling.terms import Pairs, PeriodTable, RoomTable, Tally
from solver.timetabling.compiling import Instance
from solver.timetabling.kernels.arrays import UNPLACED, Assignment

_TYPICAL_BREACH = 0.3  # the spread of a cost that is sometimes one and mostly none
_HOT_FOR_STAKE = 0.07
_HOT_FOR_COST = 10.0
_COLD_FOR_STAKE = 0.015
_COLD_FOR_COST = 0.05
_COLD_FOR_WEIGHT = 0.2
_STAKE_TO_JOIN = 16.0  # temperatures
_QUENCH = 0.04  # the last share of the effort, which takes the temperature to nothing
_ALL_JOINED = 0.9
_LOWER_PULL = 0.02  # the next level weighs this share of the one being cooled, in all
_NEARLY_MET_PULL = 0.07
_PULL_DECAY = 0.5
_FEW_BREACHES = 0.3  # for each exam


def stakes(instance: Instance, level: int) -> np.ndarray:
    """For each exam, roughly how much the level's cost varies with where it sits."""
    stake = np.zeros(instance.model.exams)
    for term, _, weight in (entry for entry in instance.ranked if entry.level == level):
        if isinstance(term, Pairs):
            exams = np.concatenate((term.graph.first, term.graph.second))
            spread = np.tile(term.graph.weight, 2) * term.table.std()
        elif isinstance(term, Tally):
            exams, spread = term.exam, _TYPICAL_BREACH * term.amount * term.group_weight[term.group]
        elif isinstance(term, PeriodTable | RoomTable):
            exams, spread = term.exams, term.cost.std() if term.cost.size else 0.0
        else:
            exams, spread = getattr(term, "exams", np.arange(len(stake))), _TYPICAL_BREACH
        np.add.at(stake, exams, weight * spread)
    return stake


def nearly_met(timetable: Assignment, level: int) -> bool:
    return bool(0 < timetable.cost[level] <= _FEW_BREACHES * len(timetable.period))


def _pull(level: int, best: Assignment) -> np.ndarray:
    """Lower levels pull faintly, so that what is all the same to this level settles their way.

    One that costs something everywhere would trade against this level, so it pulls least.
    """
    pull = np.zeros(len(best.cost))
    pull[level] = 1
    for depth, lower in enumerate(level + 1 + best.cost[level + 1 : -1].nonzero()[0]):
        share = _NEARLY_MET_PULL if nearly_met(best, int(lower)) else _LOWER_PULL
        pull[lower] = share * _PULL_DECAY**depth * best.cost[level] / best.cost[lower]
    return pull


@dataclass(frozen=True, eq=False)
class Schedule:
    hot: float
    cold: float
    frozen: float
    exams: np.ndarray  # those that can be placed, from the highest stake
    stake: np.ndarray  # for each of them
    incremental: bool
    pull: np.ndarray  # each level's weight, with this one's as 1

    @classmethod
    def of(cls, instance: Instance, level: int, best: Assignment, incremental: bool) -> "Schedule":
        stake = stakes(instance, level)
        exams = np.argsort(-stake, kind="stable")
        exams = exams[best.period[exams] != UNPLACED]
        stake = stake[exams]
        at_stake = stake[stake > 0] if stake.any() else np.ones(1)
        weights = [entry.weight for entry in instance.ranked if entry.level == level] or [1.0]
        mean_cost = best.cost[level] / len(at_stake)
        # The largest exams, one for each period, settle first and set the timetable's shape.
        leading = at_stake[: instance.model.periods][-1]
        frozen = _COLD_FOR_WEIGHT * min(weights)
        cold = max(frozen, min(_COLD_FOR_STAKE * float(np.median(at_stake)), _COLD_FOR_COST * mean_cost))
        hot = max(
            min(_HOT_FOR_STAKE * leading, _HOT_FOR_COST * mean_cost), _TYPICAL_BREACH * max(weights), cold
        )
        return cls(hot, cold, frozen / 2, exams, stake, incremental, _pull(level, best))

    def temperature(self, done: float) -> float:
        if done < 1 - _QUENCH:
            return self.hot * (self.cold / self.hot) ** (done / (1 - _QUENCH))
        return self.cold * (self.frozen / self.cold) ** ((done - 1) / _QUENCH + 1)

    def present(self, done: float) -> np.ndarray:
        """An exam joins as the temperature nears its stake.

        Any earlier, it would only wander, and stand in the way of the exams that are settling.
        """
        if not self.incremental or done >= _ALL_JOINED:
            return self.exams
        joined = np.count_nonzero(self.stake >= _STAKE_TO_JOIN * self.temperature(done))
        return self.exams[: max(1, joined)]
