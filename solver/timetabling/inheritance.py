"""Intermarriage within a move budget: a timetable takes from another the groups of exams that pay best."""

from collections.abc import Callable, Generator

import numpy as np

from solver.timetabling.kernels.arrays import Assignment, State
from solver.timetabling.kernels.groups import give_back, take_group
from solver.timetabling.states import ranked_weights, set_weights

_MOST_ROUNDS = 12
_GROUPS_BETWEEN_YIELDS = 100


def inherit_groups(
    state: State, mate: Assignment, largest: int, most_moves: float
) -> Generator[None, None, None]:
    """Take each group that lowers the cost, or the moves at no cost. The most gain for a move goes first."""

    def pays(change: np.ndarray) -> bool:
        return change.tolist() < [0.0] * len(change) and state.now.cost[-1] <= most_moves

    for _ in range(_MOST_ROUNDS):
        if not (yield from _round(state, mate, largest, pays, lambda: False)):
            return


def shed_moves(
    state: State, baseline: Assignment, largest: int, most_moves: float
) -> Generator[None, None, None]:
    """Send groups back to the baseline until the budget holds, if it can. The least loss for a move first."""
    for _ in range(_MOST_ROUNDS):
        # Losses change as groups go back, so each round goes only half of the way.
        enough = max(most_moves, (state.now.cost[-1] + most_moves) // 2)
        if state.now.cost[-1] <= most_moves or not (
            yield from _round(
                state,
                baseline,
                largest,
                lambda c: c[-1] < 0,
                lambda: state.now.cost[-1] <= enough,  # noqa: B023
            )
        ):
            return


def _round(
    state: State, mate: Assignment, largest: int, pays: Callable[[np.ndarray], bool], done: Callable[[], bool]
) -> Generator[None, None, bool]:
    """Price each exam's group, then take those that still pay, in order. Says whether it took any."""
    set_weights(state, ranked_weights(state.model.levels, price_moves=True))
    now, offers, taken = state.now, [], False
    differing = (now.period != mate.period) | (now.room != mate.room).any(axis=1)
    for turn, exam in enumerate(np.flatnonzero(differing).tolist(), 1):
        before = now.cost.copy()
        if count := take_group(state, mate, exam, largest):
            change = now.cost - before
            if pays(change):
                offers.append(((change / max(1.0, abs(change[-1]))).tolist(), exam))
            give_back(state, count)
        if not turn % _GROUPS_BETWEEN_YIELDS:
            yield
    for turn, (_, exam) in enumerate(sorted(offers), 1):
        if done():
            break
        before = now.cost.copy()
        if count := take_group(state, mate, exam, largest):
            if pays(now.cost - before):
                taken = True
            else:
                give_back(state, count)
        if not turn % _GROUPS_BETWEEN_YIELDS:
            yield
    return taken
