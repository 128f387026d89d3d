"""Proofs on tiny random seasons with every stock rule, checked by trying all timetables."""

from dataclasses import replace

from hypothesis import assume, given, settings

from problems.timetabling import rules
from problems.timetabling.overruns import overruns
from tests.random_seasons import generators, random_rule, random_season
from tests.solver.timetabling.conflicts.brute_force import feasible, proved

# Proofs do without these rules, and without parts of rooms and seats held by extra time.
UNMODELLED = (
    *(rules.SameRoom, rules.DifferentRoom, rules.KeepOthersOut),
    *(rules.OneBuilding, rules.RoomsTogether, rules.OpenRooms),
)


def tiny_case(rng, exam_day=0.5):
    season = random_season(rng, most_exams=5, most_periods=5, exam_day=exam_day)
    rooms = tuple(replace(room, seats=room.seats // 2 + 1) for room in season.rooms[:3])
    season = replace(season, students=season.students[:7], rooms=rooms)
    usual = [rule for rule in (rules.NoClash(), rules.RoomCapacity()) if rng.random() < 0.5]
    return season, usual + [random_rule(rng, season) for _ in range(rng.randint(1, 5))]


@settings(max_examples=300)
@given(generators)
def test_the_named_rules_have_no_timetable_for_the_named_exams(rng):
    season, hard = tiny_case(rng)
    first = proved(season, hard)
    for conflict in (first, *first.others) if first else ():
        assert conflict.proved
        assert set(conflict.rules) <= set(hard)
        assert not feasible(season, conflict.rules, conflict.exams)


@settings(max_examples=200)
@given(generators)
def test_a_conflict_is_found_and_no_named_rule_can_be_spared(rng):
    season, hard = tiny_case(rng, exam_day=0)
    hard = [rule for rule in hard if not isinstance(rule, UNMODELLED)]
    assume(not season.rooms or not len(overruns(season).exam))
    if conflict := proved(season, hard):
        for spared in conflict.rules:
            assert feasible(season, [rule for rule in conflict.rules if rule is not spared])
    else:
        assert feasible(season, hard)
