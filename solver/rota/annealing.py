"""Anneals the slots of the cost from the top, in passes that double."""

import math
from collections.abc import Sequence
from itertools import count

from solver.rota.construction import fill
from solver.rota.kernels.annealing import anneal
from solver.rota.kernels.arrays import CHANGES, UNFILLED
from solver.rota.kernels.duties import return_to_best
from solver.rota.parameters import PARAMETERS
from solver.rota.run import Run, Slices

NO_LIMIT = -1


def descend(run: Run, slots: Sequence[int], until: float | None, most_changes: int = NO_LIMIT) -> Slices:
    """Until so much budget is spent, no slot can fall, or several long passes have gained nothing."""
    duties, idle = len(run.rules.session), 0
    per_duty, in_all = PARAMETERS.long_pass
    for number in count():
        steps, before = PARAMETERS.first_pass * duties * 2**number, run.state.best_cost.copy()
        for slot in slots:
            costly = [
                each for each in slots[slots.index(slot) :] if run.state.best_cost[each] > run.floor[each]
            ]
            if slot in costly:
                share = None if until is None else (until - run.budget.spent) / min(2, len(costly))
                yield from cool(run, slot, steps, share, most_changes)
        gained = (run.state.best_cost != before).any()
        idle = 0 if gained else idle + (steps >= max(per_duty * duties, in_all))
        # Changes can always be taken back, so they alone are no reason to go on.
        settled = all(run.state.best_cost[slot] <= run.floor[slot] for slot in slots if slot != CHANGES)
        if settled or idle >= PARAMETERS.patience or (until is not None and run.budget.spent >= until):
            return


def cool(run: Run, slot: int, steps: int, allowance: float | None, most_changes: int = NO_LIMIT) -> Slices:
    """From the best, and back to the best. It hurries if the steps would outlast the `allowance`."""
    budget, state, (least, greatest) = run.budget, run.state, run.model.stakes(slot)
    cold, began, done = PARAMETERS.cold * least, budget.spent, 0
    position, first = state.order.tolist().index(slot), PARAMETERS.first_pass
    pace = 1 if budget.repeatable else budget.steps / max(budget.seconds, 1e-3)
    expected = steps if allowance is None else min(steps, allowance * pace)
    heat = min(1.0, max(0.0, expected / len(state.holder) - first) / (PARAMETERS.hot_from - first)) ** 0.5
    return_to_best(run.rules, state)
    while state.best_cost[slot] > run.floor[slot] and (allowance is None or allowance > 0):
        progress = max(done / steps, 0 if allowance is None else (budget.spent - began) / allowance)
        if progress >= 1:
            break
        temperature = cold * (PARAMETERS.hot * greatest / cold) ** (heat * (1 - progress))
        size = min(PARAMETERS.slice_steps, steps // 8 + 1, steps - done)
        if budget.repeatable and allowance is not None:
            size = min(size, math.ceil(began + allowance - budget.spent))
        budget.steps += anneal(run.rules, state, position, temperature, size, run.floor[slot], most_changes)
        done += size
        run.keep()
        yield
    if (
        slot == UNFILLED and most_changes == NO_LIMIT
    ):  # the vacancies have moved, so chains may now reach them
        yield from fill(run, shuffled=True)
    return_to_best(run.rules, state)
