from dataclasses import replace

import pytest

import problems
from problems import Hierarchy, Level, rules
from tests.solver.timetabling.seasons import college, costs, quick, ranked, season_of


@pytest.mark.parametrize("weight", [1e-12, 1, 10**18, 1e30])
def test_a_lower_level_never_outbids_a_higher_one(weight):
    together = rules.OnlyIn(exams=("A", "B"), periods=(0, 1), weight=1e-12)
    hierarchy = ranked([rules.NoClash()], [together], [rules.Proximity(weight=weight)])
    best = quick(season_of(["AB"] * 50, 9), hierarchy)
    assert {placement.period for placement in best.solution.values()} == {0, 1}


@pytest.mark.parametrize(("weight", "gap"), [(15, 8), (17, 1)])
def test_weights_trade_within_a_level(weight, gap):
    hard = [
        rules.NoClash(),
        rules.OnlyIn(exams=("A",), periods=(0,)),
        rules.OnlyIn(exams=("B",), periods=(1, 8)),
    ]
    soft = [rules.Proximity(), rules.NotIn(exams=("B",), periods=(8,), weight=weight)]
    assert quick(season_of(["AB"], 9), ranked(hard, soft)).solution["B"].period == gap


def test_swapping_two_soft_levels_changes_the_timetable_accordingly():
    season, spread, early = college(), [rules.Proximity()], [rules.Early()]
    first = quick(season, ranked([rules.NoClash()], spread, early))
    swapped = quick(season, ranked([rules.NoClash()], early, spread), start=first.solution, max_moves="all")
    assert costs(swapped)[1] < 0.7 * costs(first)[2]
    assert costs(first)[1] < 0.7 * costs(swapped)[2]


def test_a_lower_level_is_served_in_the_room_that_a_higher_one_leaves():
    season, top = college(students=80), [rules.OnlyIn(periods=tuple(range(3)))]
    alone = quick(season, ranked([rules.NoClash()], top), steps=500_000)
    hierarchy = ranked([rules.NoClash()], top, [rules.Proximity()])
    both = quick(season, hierarchy, steps=500_000)
    assert 0 < costs(both)[1] <= costs(alone)[1] + 1
    assert costs(both)[2] < 0.9 * problems.score(season, hierarchy, alone.solution).levels[2].cost


def test_soft_clashes_vanish_where_they_can_and_are_few_where_they_cannot():
    hierarchy = Hierarchy((Level((rules.NoClash(),)), Level((rules.Proximity(),))))
    assert costs(quick(college(periods=7), hierarchy))[0] == 0
    crowded = quick(season_of(["AB"] * 3 + ["BC"] * 2 + ["AC"], 2), hierarchy)
    assert crowded.score.feasible and costs(crowded)[0] == 1


def test_a_wish_for_a_room_that_is_too_small_never_costs_an_exam_its_place():
    rooms = tuple(problems.Room(name, seats) for name, seats in (("Hall", 60), ("Gym", 50), ("Den", 10)))
    season = replace(season_of(["A"] * 100, 2), exams=(problems.Exam("A", max_rooms=2),), rooms=rooms)
    best = quick(season, ranked([rules.RoomCapacity()], [rules.OnlyRooms(rooms=("Den",))]))
    assert best.score.feasible and costs(best) == [0, 2]
