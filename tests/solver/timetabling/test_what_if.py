import pytest

import problems
from problems import Placement, Timetable, rules
from solver.timetabling.what_if import price_periods, suggest
from tests.solver.timetabling.seasons import college, quick, ranked, season_of

USUAL = ranked([rules.NoClash()], [rules.Proximity(weight=0.5)])


def changes(season, before, after):
    old, new = (problems.score(season, USUAL, timetable).levels for timetable in (before, after))
    return pytest.approx(tuple(b.cost - a.cost for a, b in zip(old, new, strict=True)))


def test_each_period_is_priced_as_the_scorer_would():
    season = college(periods=8)
    timetable = quick(season, USUAL).solution
    for price in price_periods(season, USUAL, timetable, "E3"):
        moved = Timetable(dict(timetable) | {"E3": Placement(price.period)})
        clashes = list(rules.NoClash().violations(season, moved))
        assert price.changes == changes(season, timetable, moved)
        assert price.allowed == (not clashes)
        assert set(price.blockers) == {exam for clash in clashes for exam in clash.exams} - {"E3"}
        assert set(price.students) == {student for clash in clashes for student in clash.students}


def test_suggestions_are_feasible_chains_in_order_of_cost():
    season = college(periods=8)
    timetable = quick(season, USUAL, steps=0).solution
    found = suggest(season, USUAL, timetable, "E3")
    assert max(len(suggestion.moves) for suggestion in found) in (2, 3)
    assert [suggestion.changes for suggestion in found] == sorted(suggestion.changes for suggestion in found)
    for suggestion in found:
        assert suggestion.moves[0].exam == "E3"
        assert {move.exam for move in suggestion.moves} == set(suggestion.timetable.moved_from(timetable))
        assert suggestion.changes == changes(season, timetable, suggestion.timetable)
        assert problems.score(season, USUAL, suggestion.timetable).feasible


def test_an_unplaced_exam_is_offered_places_and_a_pinned_one_none():
    season, partial = season_of(["AB"], 2), Timetable({"B": Placement(0)})
    assert [len(found.moves) for found in suggest(season, USUAL, partial, "A")] == [1, 2]
    pinned = USUAL.add_hard_rule(rules.OnlyIn(exams=("B",), periods=(0,)))
    assert suggest(season, pinned, partial, "B") == []
