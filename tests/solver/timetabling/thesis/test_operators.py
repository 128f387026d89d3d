"""Each operator's own behaviour, as the set of timetables that it can make from a small one."""

from math import inf

from solver.timetabling.kernels.placement import become
from solver.timetabling.thesis.kernels import operators, partials
from solver.timetabling.thesis.kernels.clones import reject

OUT = -1  # unplaced


def outcomes(populations, operator, *arguments):
    """All clones that keep the hard rules. Rejecting each must restore the solution."""
    state, scope, found = populations.feasible[0].state, populations.scope, set()
    start, cost = tuple(state.now.period.tolist()), state.now.cost.tolist()
    for _ in range(600):
        operator(state, scope, *arguments)
        if state.now.cost[0] == 0:
            found.add(tuple(state.now.period.tolist()))
        reject(state, scope)
        assert (tuple(state.now.period.tolist()), state.now.cost.tolist()) == (start, cost)
    return found - {start}


def partial_outcomes(populations, operator, *arguments, start=None):
    state, found = populations.feasible[0].state, set()
    for _ in range(300):
        become(state, mate(populations, *start) if start else populations.run.best)
        operator(state, populations.scope, *arguments)
        assert state.now.cost[0] == 0
        found.add(tuple(state.now.period.tolist()))
    return found


def mate(populations, *periods):
    made = populations.instance.assignment()
    made.period[:] = periods
    return made


def test_a_kempe_chain_takes_conflicting_exams_along_from_one_seed_or_several(populate):
    populations = populate([0, 1, 0, 0], shared=[(0, 1), (1, 2)])
    assert outcomes(populations, operators.kempe_chain, inf) == {(1, 0, 1, 0), (0, 1, 0, 1), (1, 0, 1, 1)}


def test_a_chain_above_the_ceiling_is_not_made(populate):
    populations = populate([0, 2], shared=[(0, 1)], periods=4)
    assert outcomes(populations, operators.kempe_chain, 0.0) == {(2, 0), (0, 3)}


def test_a_boundary_chain_takes_the_most_conflicting_exam_to_an_end(populate):
    populations = populate([3, 4, 5], shared=[(0, 1), (1, 2)], periods=9)
    assert outcomes(populations, operators.boundary_kempe_chain, inf) == {(3, end, 5) for end in (0, 1, 7, 8)}


def test_two_exams_swap(populate):
    assert outcomes(populate([0, 1, 2]), operators.swap_exams) == {(1, 0, 2), (2, 1, 0), (0, 2, 1)}


def test_a_swap_that_clashes_is_repaired_by_a_chain(populate):
    found = outcomes(populate([0, 1, 1], shared=[(0, 2)], periods=3), operators.swap_exams)
    assert (2, 0, 1) in found  # exams 0 and 1 swapped; 0 met 2, and left


def test_whole_periods_swap_or_move(populate):
    swaps, moves = {(1, 1, 0, 2), (2, 2, 1, 0), (0, 0, 2, 1)}, {(2, 2, 0, 1), (1, 1, 2, 0)}
    assert outcomes(populate([0, 0, 1, 2]), operators.swap_periods) == swaps | moves


def test_removal_moves_one_exam_to_a_free_period(populate):
    assert outcomes(populate([0, 1], shared=[(0, 1)], periods=3), operators.removal) == {(2, 1), (0, 2)}


def test_cluster_finds_the_one_exam_that_a_period_can_take(populate):
    populations = populate([0, 1, 0, 1, 0], shared=[(0, 1), (2, 3)])
    assert outcomes(populations, operators.cluster) == {(0, 1, 0, 1, 1)}


def test_figure_6_4_influence(populate):
    """A = 4 2 5 1 3 and B = 3 1 4 2 5 list exams by position. B's second allele takes exam 1 to place 2."""
    a, b = ([order.index(exam) for exam in range(1, 6)] for order in ([4, 2, 5, 1, 3], [3, 1, 4, 2, 5]))
    populations = populate(a)
    found = partial_outcomes(populations, partials.influence, mate(populations, *b), 1)
    assert (a[0], b[0]) == (3, 1)
    assert found == {(*a[:exam], b[exam], *a[exam + 1 :]) for exam in range(5)}


def test_influence_drops_what_it_conflicts_with_and_ends_at_the_leader(populate):
    populations = populate([0, 1], shared=[(0, 1)])
    leader = mate(populations, 1, 0)
    assert partial_outcomes(populations, partials.influence, leader, 1) == {(1, OUT), (OUT, 0)}
    assert partial_outcomes(populations, partials.influence, leader, 3) == {(1, 0)}


def test_figure_6_5_crossover_by_kempe_chain(populate):
    populations = populate([0, 2, 0, 1], shared=[(0, 1), (1, 2)])
    influencer = mate(populations, 2, OUT, OUT, 1)
    assert outcomes(populations, operators.kempe_crossover, influencer, 1) == {(2, 0, 2, 1)}


def test_intermarriage_takes_what_the_mate_alone_has_into_a_period_that_is_free(populate):
    populations = populate([0, 1, 2, 0, 1], shared=[(0, 1), (0, 2), (1, 2)])
    other = mate(populations, 2, 1, 0, 2, OUT)
    found = partial_outcomes(populations, partials.intermarry, other, start=(0, OUT, OUT, OUT, OUT))
    assert found == {(0, 1, 2, 2, OUT)}
