"""The inner loop of the `tuned` method: annealing over Kempe chains and rooms."""

from solver.native.bundle import Doubles1, Ints1
from solver.native.jit import inline, typed_kernel
from solver.native.random import below, uniform
from solver.native.vectors import is_raised, lowest_bit
from solver.timetabling.annealing.kernels.ejection_chain import eject
from solver.timetabling.kernels.arrays import ROUNDS, ROUNDS_WITHIN, TOO_DEAR, UNPLACED, State
from solver.timetabling.kernels.kempe import grow_chain, open_periods, swap_price
from solver.timetabling.kernels.moves import PROHIBITIVE, carry_out, link_price, tolerance
from solver.timetabling.kernels.placement import copy_assignment, costs_less, time_price, within_limits
from solver.timetabling.kernels.room_moves import reseat

# The slots of a mix: how often each kind of move is tried.
MIX_SLOTS = 6
SWEEP, LONE_MOVE, RESEAT, CHAIN_PAIR, REBATE, EJECTION = range(MIX_SLOTS)


@inline
def _add_chain(state: State, chain: int, count: int, first: int, second: int) -> int:
    for exam in state.chains[state.chain_end[chain] : state.chain_end[chain + 1]]:
        state.moving[count] = exam
        state.target[exam] = first + second - state.now.period[exam]
        count += 1
    return count


@inline
def _seats_suffice(state: State, count: int, first: int, second: int) -> bool:
    flow, rooms = 0, state.model.rooms
    for exam in state.moving[:count]:
        flow += rooms.size[exam] if state.target[exam] == second else -rooms.size[exam]
    return (
        state.demand[second] + flow <= rooms.supply[second]
        and state.demand[first] - flow <= rooms.supply[first]
    )


@inline
def _rounded(state: State, mean: float) -> int:
    return int(mean + uniform(state.stream)) if mean > 0 else 0


@typed_kernel
def _try_swap(
    state: State, one: int, other: int, first: int, second: int, allowance: float, rebate: float
) -> bool:
    count = _add_chain(state, one, 0, first, second)
    if other != one:
        count = _add_chain(state, other, count, first, second)
    if len(state.model.pairs.link_other):
        allowance -= link_price(state, count)
    if allowance + rebate < 0:
        return False
    seated = not state.model.rooms.count or _seats_suffice(state, count, first, second)
    if not (seated and carry_out(state, count, allowance)):
        return allowance >= 0
    state.chain_price[one] *= -1
    if other != one:
        state.chain_price[other] *= -1
    return False


@inline
def _swap_chains(state: State, one: int, other: int, first: int, second: int, rebate: float) -> bool:
    """Try swapping a chain, with another unless they are the same. Says whether claims alone held it back."""
    price = state.chain_price[one] + (state.chain_price[other] if other != one else 0.0)
    if price >= PROHIBITIVE + rebate:
        return False
    allowance = tolerance(state) - price
    if allowance + rebate < 0 and not len(state.model.pairs.link_other):
        return False
    return _try_swap(state, one, other, first, second, allowance, rebate)


@inline
def _sweep(state: State, mix: Doubles1) -> int:
    """Try each chain between two periods once.

    Picking chains by a random exam would find the longest again and again, and it nearly always fails.
    """
    first = below(state.stream, state.model.periods)
    second = below(state.stream, state.model.periods - 1)
    second += second >= first
    rebate = TOO_DEAR if mix[REBATE] and uniform(state.stream) < mix[REBATE] else 0.0
    open_periods(state, first, second)
    chains, end, crowded = 0, 0, 0
    for word in range(len(state.unclaimed)):
        while state.unclaimed[word]:
            start = end
            end = grow_chain(state, word * 64 + lowest_bit(state.unclaimed[word]), start)
            state.chain_end[chains + 1] = end
            state.chain_price[chains] = swap_price(state, start, end, first, second)
            crowded += _swap_chains(state, chains, chains, first, second, rebate)
            chains += 1
    # Where seats or side rules hold each chain back, two may still change places.
    pairs = _rounded(state, mix[CHAIN_PAIR] * (chains - 1))
    for _ in range(pairs):
        one, other = below(state.stream, chains), below(state.stream, chains - 1)
        _swap_chains(state, one, other + (other >= one), first, second, rebate)
    tried = chains + pairs
    for _ in range(_rounded(state, mix[EJECTION] * crowded)):
        tried += eject(state)
    return max(1, tried)


@inline
def _lone_move(state: State) -> None:
    """Move one exam without its chain, which is how a clash that is no wall comes and goes."""
    exam, period = below(state.stream, state.model.exams), below(state.stream, state.model.periods)
    before = state.now.period[exam]
    if before != UNPLACED and before != period:
        price = time_price(state, exam, period) - time_price(state, exam, before)
        state.moving[0], state.target[exam] = exam, period
        if price < TOO_DEAR:
            carry_out(state, 1, tolerance(state) - price)


@typed_kernel
def anneal(state: State, mix: Doubles1, steps: int, stop: Ints1) -> int:
    """Try about `steps` moves at the state's weights, fewer if `stop` is raised, and return how many.

    It then goes on for a little, if that is needed to end within the state's limits.
    """
    tried, within, overtime = 0, True, -1
    rounds, rounds_within = 0, 0
    while overtime < 0 or (not within and tried < overtime):
        kind = uniform(state.stream)
        if kind < mix[SWEEP]:
            tried += _sweep(state, mix)
        else:
            tried += 1
            if kind < mix[SWEEP] + mix[LONE_MOVE]:
                _lone_move(state)
            else:
                reseat(state)
        within = within_limits(state)
        rounds += 1
        rounds_within += within
        if within and costs_less(state.now, state.best):
            copy_assignment(state.now, state.best)
        if overtime < 0 and (tried >= steps or is_raised(stop)):
            overtime = tried + tried // 2
    state.counters[ROUNDS], state.counters[ROUNDS_WITHIN] = rounds, rounds_within
    return tried
