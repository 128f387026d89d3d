"""Revertible clonal hill-climbing, the operator cycle, tabu regions and the two populations."""

import numpy as np

from solver.timetabling.thesis.kernels.climbing import REMOVAL, contains
from solver.timetabling.thesis.stagnation import ANY, OperatorCycle, TabuRegion

RING = [(exam, (exam + step) % 12) for exam in range(12) for step in (1, 2)]


def pattern(*periods):
    return np.array(periods, np.int32)


def climb(populations, clones):
    climber = populations.feasible[0]
    climber.climb(populations.scope, REMOVAL, clones, climber.solution)
    return climber


def test_a_climber_takes_back_its_last_three_changes(populate):
    populations = populate([0, 1, 2] * 4, RING, periods=12)
    climber, costs = populations.feasible[0], []
    while len(costs) < 6:
        before = climber.cost
        if climb(populations, 1).cost != before:
            costs.append(before)
    assert costs == sorted(costs, reverse=True)
    assert [climber.revert() and climber.cost for _ in range(4)] == [*costs[:2:-1], False]


def test_a_reverted_cost_is_tabu(populate):
    populations = populate([0, 1], [(0, 1)], periods=3)
    assert climb(populations, 50).cost[1] == 8
    assert populations.feasible[0].revert()
    assert climb(populations, 50).cost[1] == 16


def test_a_clone_inside_the_tabu_region_loses(populate):
    populations = populate([0, 1], [(0, 1)], periods=3)
    populations.scope.region[:] = ANY, 2
    assert climb(populations, 50).cost[1] == 16


def test_operators_take_turns_after_five_stagnant_generations():
    cycle, turns, stalls = OperatorCycle(), [], []
    for improved in [False] * 4 + [True] + [False] * 40:
        turns.append(cycle.operator)
        cycle.record(improved)
        stalls.append(cycle.stalled)
    assert turns == [0] * 5 + [operator for operator in range(8) for _ in range(5)]
    assert stalls == [False] * 44 + [True]
    assert cycle.operator == 0


def test_the_example_of_eq_6_11():
    region = pattern(2, 5, ANY, 1, 3, ANY)
    assert contains(pattern(2, 5, 4, 1, 3, 6), region)
    assert not contains(pattern(2, 5, 1, 4, 3, 6), region)
    assert not contains(pattern(2, 5), pattern(ANY, ANY))


def test_a_tabu_region_shrinks_until_a_gain_lifts_it():
    region, seen = TabuRegion(pattern(0, 0, 0)), []
    for best in ((9, 9, 3), (9, 2, 3), (1, 2, 3)):
        region.new_best(pattern(*best))
    for _ in range(2):
        region.shrink()
        seen.append(region.pattern.tolist())
    region.new_best(pattern(4, 5, 6))
    assert [*seen, region.pattern.tolist()] == [[ANY, 2, 3], [ANY, ANY, 3], [ANY] * 3]


def test_vacancies_are_refilled_without_twins(populate):
    populations = populate([0, 1, 2] * 4, RING, periods=6)
    for _ in range(10):
        list(populations.refill())
    populations.sort()
    costs = [climber.cost for climber in populations.feasible]
    assert len({tuple(climber.solution.period) for climber in populations.feasible}) == 25
    assert costs == sorted(costs)


def test_solutions_that_cannot_take_an_increment_become_infeasible(populate):
    populations = populate([0, 1, -1], [(0, 1), (0, 2), (1, 2)])
    list(populations.add_increment(np.array([2])))
    for _ in range(3):
        list(populations.breed(25))
    assert not populations.feasible
    assert [(solution.period < 0).sum() for solution in populations.infeasible] == [1] * 25


def test_a_community_of_neighbours_follows_its_leader(populate):
    populations = populate([0, 1, 2] * 4, RING, periods=4)
    leader = populations.feasible[0]
    for _ in range(20):
        list(populations.influence_communities())
    assert len(populations.feasible) > 1
    assert all(len(climber.community) <= 4 for climber in populations.feasible)
    assert leader.solution.period.tolist() == [0, 1, 2] * 4
