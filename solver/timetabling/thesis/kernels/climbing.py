"""Makes clones and judges them."""

import numpy as np

from solver.native.bundle import Doubles2, Ints1
from solver.native.jit import inline, typed_kernel
from solver.timetabling.kernels.arrays import Assignment, State
from solver.timetabling.kernels.placement import breaks_wall
from solver.timetabling.thesis.kernels import operators
from solver.timetabling.thesis.kernels.clones import Scope, accept, reject

KEMPE, BOUNDARY_KEMPE, SWAP_EXAMS, SWAP_PERIODS, REMOVAL, CLUSTER, INFLUENCE, KEMPE_CROSSOVER = range(8)
OPERATORS = 8


@typed_kernel
def contains(period: Ints1, region: Ints1) -> bool:
    """Eq. 6.11: whether a timetable has every placement of a tabu region that is not empty."""
    found = False
    for exam in range(len(region)):
        if region[exam] >= 0:
            if period[exam] != region[exam]:
                return False
            found = True
    return found


@inline
def _order(first: np.ndarray, second: np.ndarray) -> float:
    """Below 0 if the first costs are better, level by level, and 0 if they are the same."""
    for level in range(len(first)):
        if first[level] != second[level]:
            return first[level] - second[level]
    return 0.0


@inline
def _is_allowed(state: State, scope: Scope) -> bool:
    return not breaks_wall(state) and state.now.cost[-1] <= scope.most_moves[0]


@inline
def _wins(state: State, scope: Scope, tabu: Doubles2) -> bool:
    if _order(state.now.cost, state.best.cost) >= 0 or not _is_allowed(state, scope):
        return False
    for entry in range(len(tabu)):
        if _order(state.now.cost, tabu[entry]) == 0:
            return False
    return not contains(state.now.period, scope.region)


@typed_kernel
def climb(
    state: State, scope: Scope, operator: int, clones: int, tabu: Doubles2, mate: Assignment, degree: int
) -> int:
    """Try clones until one wins, which is left to be accepted. Returns how many lost."""
    ceiling = 0.0 if scope.priced_exactly else np.inf
    for lost in range(clones):
        if operator == KEMPE:
            operators.kempe_chain(state, scope, ceiling)
        elif operator == BOUNDARY_KEMPE:
            operators.boundary_kempe_chain(state, scope, ceiling)
        elif operator == SWAP_EXAMS:
            operators.swap_exams(state, scope)
        elif operator == SWAP_PERIODS:
            operators.swap_periods(state, scope)
        elif operator == REMOVAL:
            operators.removal(state, scope)
        elif operator == CLUSTER:
            operators.cluster(state, scope)
        else:
            operators.kempe_crossover(state, scope, mate, degree)
        if _wins(state, scope, tabu):
            return lost
        reject(state, scope)
    return clones


@typed_kernel
def wander(state: State, scope: Scope) -> None:
    """Make a Kempe chain mutation whatever it costs, unless it breaks a hard rule or the move budget."""
    if state.model.periods > 1:
        operators.kempe_chain(state, scope, np.inf)
        if _is_allowed(state, scope):
            accept(state, scope)
        else:
            reject(state, scope)
