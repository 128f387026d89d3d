"""Kempe chains: the groups of exams that can swap between two periods without a new clash."""

import numpy as np

from solver.native.jit import inline
from solver.native.vectors import WORD_LANES, claim_bits, dot, lowest_bit
from solver.timetabling.kernels.arrays import State

_ONE = np.uint64(1)


@inline
def open_periods(state: State, first: int, second: int) -> None:
    """Get ready to find and price chains between two periods."""
    for word in range(len(state.unclaimed)):
        state.unclaimed[word] = state.members[first, word] | state.members[second, word]
    for column in range(len(state.difference)):
        state.difference[column] = state.graph_price[second, column] - state.graph_price[first, column]
    # Neighbours in either period come along, so their distance does not change.
    for graph in range(state.model.pairs.graphs):
        state.difference[graph * state.model.periods + first] = 0
        state.difference[graph * state.model.periods + second] = 0


@inline
def grow_chain(state: State, seed: int, start: int) -> int:
    """Claim the seed's chain into `state.chains` from `start`, a layer at a time, and return its end."""
    chains, claimed, words = state.chains, state.claimed, len(state.unclaimed)
    state.unclaimed[seed >> 6] &= ~(_ONE << np.uint64(seed & 63))
    chains[start] = seed
    end = start + 1
    while start < end:
        layer = chains[start:end]
        start = end
        for base in range(0, words, 64):
            found = np.uint64(0)
            for word in range(base, min(words, base + 64), WORD_LANES):
                mask = claim_bits(state.model.pairs.chained, layer, word, state.unclaimed, claimed)
                found |= mask << np.uint64(word - base)
            # One loop with no branch inside: a mispredicted branch costs more than an exam does.
            while found:
                word = base + lowest_bit(found)
                bits = claimed[word]
                chains[end] = word * 64 + lowest_bit(bits)
                end += 1
                claimed[word] = bits & (bits - _ONE)
                found &= found - np.uint64(claimed[word] == 0)
    return end


@inline
def swap_price(state: State, start: int, end: int, first: int, second: int) -> float:
    """What swapping a chain costs in period terms and large graphs."""
    price = 0.0
    for exam in state.chains[start:end]:
        row = state.model.period_row[exam]
        forward = dot(state.load[exam], state.difference)
        forward += state.period_price[row, second] - state.period_price[row, first]
        price += forward if state.now.period[exam] == first else -forward
    return price
