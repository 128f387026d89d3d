"""Names the hard constraints that stand against each other where a search found no feasible point."""

import numpy as np

from problems.assessment import Conflict
from problems.phrases import listed
from solver.numeric.bytecode import enabled_rules
from solver.numeric.run import Run


def name_conflict(run: Run) -> Conflict:
    """Nothing is proved: these are the constraints that the best point breaks, and those that hem it in."""
    evaluator, problem = run.evaluator, run.task.problem
    rules = [rule for _, rule in enabled_rules(run.task.hierarchy)]
    best = evaluator.best
    broken = (evaluator.misses(best[None])[0, :-1] > 0) & evaluator.hard_rules
    if not broken.any():
        return Conflict((), False, "The objective has no value at any point that was tried.")
    comparisons = evaluator.model.comparisons
    on_edge = np.abs(best[evaluator.values][:-1]) <= 2 * problem.tolerance
    tight = np.isin(np.arange(len(rules)), comparisons["rule"][on_edge]) & evaluator.hard_rules & ~broken

    def names(chosen: np.ndarray) -> str:
        return listed(f"'{rules[i].label(problem)}'" for i in np.flatnonzero(chosen))

    reason = f"No point that meets every hard constraint was found. The best breaks {names(broken)}."
    if tight.any():
        reason += f" It lies on the edge of {names(tight)}."
    return Conflict(tuple(rules[i] for i in np.flatnonzero(broken | tight)), False, reason)
