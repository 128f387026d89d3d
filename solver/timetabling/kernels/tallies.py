"""The running totals of tally terms."""

from solver.native.jit import typed_kernel
from solver.timetabling.kernels.arrays import State


@typed_kernel
def tally(state: State, exam: int, period: int, sign: int) -> None:
    """Add an exam to its groups' bins, or with sign -1 take it out."""
    tallies = state.model.tallies
    for entry in range(tallies.entry_start[exam], tallies.entry_start[exam + 1]):
        group = tallies.entry_group[entry]
        term, offset = tallies.group_term[group], tallies.group_offset[group]
        amount, limit = sign * tallies.entry_amount[entry], tallies.limit[term]
        change = 0
        for cell in range(
            offset + tallies.first_bin[term, period], offset + tallies.last_bin[term, period] + 1
        ):
            before = state.filled[cell]
            state.filled[cell] = before + amount
            change += max(before + amount, limit) - max(before, limit)
        if change:
            state.now.cost[tallies.level[term]] += change * tallies.group_weight[group]
