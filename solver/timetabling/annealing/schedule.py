"""How a level is cooled: its temperatures, and which exams take part at each. All come from the instance."""

from dataclasses import dataclass, replace

import numpy as np

from solver.timetabling.annealing.restart import Restart
from solver.timetabling.kernels.arrays import UNPLACED, Assignment
from solver.timetabling.model.stakes import TYPICAL_BREACH, stakes
from solver.timetabling.parameters import ScheduleParameters
from solver.timetabling.run import Run


def nearly_met(tuning: ScheduleParameters, timetable: Assignment, level: int) -> bool:
    return bool(0 < timetable.cost[level] <= tuning.few_breaches * len(timetable.period))


def _pull(tuning: ScheduleParameters, level: int, best: Assignment) -> np.ndarray:
    """Lower levels pull faintly, so that what is all the same to this level settles their way.

    One that costs something everywhere would trade against this level, so it pulls least.
    """
    pull = np.zeros(len(best.cost))
    pull[level] = 1
    for depth, lower in enumerate(level + 1 + best.cost[level + 1 : -1].nonzero()[0]):
        share = tuning.nearly_met_pull if nearly_met(tuning, best, int(lower)) else tuning.lower_pull
        pull[lower] = share * tuning.pull_decay**depth * best.cost[level] / best.cost[lower]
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
    tuning: ScheduleParameters
    skipped: float  # the share of the cooling that comes before this pass

    @classmethod
    def of(cls, run: Run, level: int, restart: Restart) -> "Schedule":
        instance, best, tuning = run.instance, run.best, run.parameters.schedule
        if restart.joining and restart.share:
            tuning = replace(tuning, stake_to_join=run.parameters.walk_back.stake_to_join)
        stake = stakes(instance, level)
        exams = np.argsort(-stake, kind="stable")
        exams = exams[best.period[exams] != UNPLACED]
        stake = stake[exams]
        # What every exam has at stake, such as a dear room, says nothing of when each settles.
        if len(stake) and stake[0] > stake[-1]:
            stake -= stake[-1]
        at_stake = stake[stake > 0] if stake.any() else np.ones(1)
        weights = [entry.weight for entry in instance.ranked if entry.level == level] or [1.0]
        mean_cost = best.cost[level] / len(at_stake)
        # The largest exams, one for each period, settle first and set the timetable's shape.
        leading = at_stake[: instance.model.periods][-1]
        frozen = tuning.cold_for_weight * min(weights)
        cold = max(
            frozen, min(tuning.cold_for_stake * float(np.median(at_stake)), tuning.cold_for_cost * mean_cost)
        )
        hot = max(
            min(tuning.hot_for_stake * leading, tuning.hot_for_cost * mean_cost),
            TYPICAL_BREACH * min(weights),
            cold,
        )
        return cls(
            hot,
            cold,
            frozen / 2,
            exams,
            stake,
            restart.joining,
            _pull(tuning, level, best),
            tuning,
            restart.share,
        )

    def temperature(self, done: float) -> float:
        done = self._cooled(done)
        if done < 1 - self.tuning.quench:
            return self.hot * (self.cold / self.hot) ** (done / (1 - self.tuning.quench))
        return self.cold * (self.frozen / self.cold) ** ((done - 1) / self.tuning.quench + 1)

    def inertia(self, temperature: float) -> np.ndarray:
        """Each exam's weight against being pushed out by one that joins.

        A push adds one to the pusher's. Were these much greater, two exams would push each other for ever.
        """
        return 1 + self.stake / (self.tuning.stake_a_push * temperature)

    def _cooled(self, done: float) -> float:
        return self.skipped + (1 - self.skipped) * done

    def present(self, done: float) -> np.ndarray:
        """An exam joins as the temperature nears its stake.

        Any earlier, it would only wander, and stand in the way of the exams that are settling.
        """
        if not self.incremental or self._cooled(done) >= self.tuning.all_joined:
            return self.exams
        joined = np.count_nonzero(self.stake >= self.tuning.stake_to_join * self.temperature(done))
        return self.exams[: max(1, joined)]
