"""Names a minimal set of hard constraints that stand against each other, where no point was feasible."""

from dataclasses import replace

import numpy as np

from problems.assessment import Conflict
from problems.numeric.operations import TIME
from problems.numeric.problem import EVALUATIONS_RANGE
from problems.phrases import listed
from solver.numeric.bytecode import enabled_rules
from solver.numeric.evaluator import Evaluator
from solver.numeric.proof import names_used, proves_impossible
from solver.numeric.run import Run
from solver.numeric.sampling import points_of_all_sizes
from solver.numeric.tuned.newton import repair
from solver.numeric.tuned.piece import Pieces
from solver.numeric.tuned.walker import Walker

SAMPLE = 1_000
REPAIRS = 4  # for one set of constraints, from the points that miss it least
MOST_STEPS = 1_500  # of all repairs, so that an answer comes within about a second


def name_conflict(run: Run) -> Conflict:
    """Without any one of the constraints named, a point was found that meets the others."""
    problem, best = run.task.problem, run.evaluator.best
    rules = [rule for _, rule in enabled_rules(run.task.hierarchy)]
    broken = (run.evaluator.misses(best[None])[0, :-1] > 0) & run.evaluator.hard_rules
    if not broken.any():
        return Conflict((), False, "The objective has no value at any point that was tried.")
    t = run.evaluator.point(best).t
    sizes = np.array([len(names_used(problem, [rule])) for rule in rules])
    smallest = _Witnesses(run, t).smallest_unmet(sizes)
    named = tuple(rules[i] for i in np.flatnonzero(broken if smallest is None else smallest))
    names = listed((f"'{rule.label(problem)}'" for rule in named), most=len(named))
    when = f" when t is {t}" if TIME in names_used(problem, named) else ""
    if proves_impossible(problem, named, t):
        reason = f"No point within the variables' bounds meets {names}{when}."
        return Conflict(named, True, f"{reason} Interval arithmetic ruled out every one.")
    if smallest is None:
        return Conflict(named, False, f"No feasible point was found. The best breaks {names}{when}.")
    reason = f"No point that meets {names}{when} was found, though that is no proof."
    return Conflict(named, False, reason + " Without any one of them, the others hold." * (len(named) > 1))


class _Witnesses:
    """Looks for points that meet some of the constraints. In its own evaluator, t stands still."""

    def __init__(self, run: Run, t: int) -> None:
        problem = replace(run.task.problem, evaluations_per_environment=EVALUATIONS_RANGE[1])
        self._evaluator = evaluator = Evaluator(problem, run.task.hierarchy)
        evaluator.wind_to(t)
        random = np.random.default_rng(run.task.settings.seed)
        self._pieces = Pieces(evaluator, random)
        sample = points_of_all_sizes(evaluator, random, SAMPLE)
        self._rows = evaluator.evaluate(np.vstack([run.evaluator.best[: evaluator.size], sample]))
        self._misses = evaluator.misses(self._rows)[:, :-1]
        self._steps = 0

    def smallest_unmet(self, sizes: np.ndarray) -> np.ndarray | None:
        """Add the simplest broken rule until no point is found, then drop each that is not needed for that.

        None if the work allowed ran out, or if every hard rule could be met after all.
        """
        chosen = np.zeros(len(sizes), bool)
        while (misses := self._meeting(chosen)) is not None:
            broken = np.flatnonzero((misses > 0) & self._evaluator.hard_rules)
            if not len(broken):
                return None
            chosen[broken[sizes[broken].argmin()]] = True
        for rule in np.flatnonzero(chosen)[::-1]:
            chosen[rule] = False
            chosen[rule] = self._meeting(chosen) is not None
        return chosen if self._steps < MOST_STEPS else None

    def _meeting(self, rules: np.ndarray) -> np.ndarray | None:
        """How far a point that meets these rules misses each other one."""
        order = np.argsort(self._misses[:, rules].sum(axis=1), kind="stable")
        if not self._misses[order[0], rules].any():
            return self._misses[order[0]]
        for place in order[:REPAIRS] if self._steps < MOST_STEPS else ():
            walker = Walker(self._evaluator, self._rows[place])
            with np.errstate(all="ignore"):
                self._steps += 1 + sum(1 for _ in repair(walker, self._pieces.meeting(rules)))
            (misses,) = self._evaluator.misses(walker.row[None])[:, :-1]
            if not misses[rules].any():
                self._rows, self._misses = (
                    np.vstack([self._rows, walker.row]),
                    np.vstack([self._misses, misses]),
                )
                return misses
        return None
