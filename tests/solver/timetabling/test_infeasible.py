from dataclasses import replace

import pytest

from problems import Hierarchy, Level, rules
from tests.solver.timetabling.seasons import college, costs, quick, ranked, season_of


def test_three_clashing_exams_in_two_periods_are_named_before_any_improving():
    seen = []
    best = quick(season_of(["AB", "BC", "AC"], 2, "D"), ranked([rules.NoClash()]), watch=seen.append)
    named = next(snapshot for snapshot in seen if snapshot.conflict)
    assert named.steps == 0 and named.conflict.proved and set(named.conflict.exams) == set("ABC")
    assert len(best.score.unplaced) == 1 and costs(best) == [0]


def test_one_unplaceable_exam_leaves_the_rest_well_spread():
    season = college()
    nowhere = rules.NotIn(exams=("E7",), periods=tuple(range(12)))
    best = quick(season, ranked([rules.NoClash(), nowhere], [rules.Proximity()]), steps=200_000)
    whole = quick(season, ranked([rules.NoClash()], [rules.Proximity()]), steps=200_000)
    assert best.score.unplaced == ("E7",) and best.conflict.rules == (nowhere,)
    assert best.score.cost <= 1.05 * whole.score.cost


def test_higher_hard_levels_are_honoured_first():
    season = season_of(["AB"], 3)
    clash, pins = Level((rules.NoClash(),), hard=True), Level((rules.OnlyIn(periods=(0,)),), hard=True)
    for levels, periods in (((clash, pins), 2), ((pins, clash), 1)):
        best = quick(season, Hierarchy(levels))
        assert costs(best) == [0, 1] and not best.score.unplaced and best.conflict.proved
        assert len({placement.period for placement in best.solution.values()}) == periods


def test_without_a_proof_nothing_is_called_impossible():
    best = quick(college(exams=150, students=1500, periods=6, each=2), ranked([rules.NoClash()]), steps=0)
    assert best.score.unplaced and costs(best) == [0]
    assert not best.conflict.proved and "time given" in best.conflict.reason


def test_an_impossible_change_disturbs_nothing_else():
    season, usual = college(), ranked([rules.NoClash()], [rules.Proximity()])
    solved = quick(season, usual)
    a, b, _ = season.students[0].exams
    tie = rules.SamePeriod(exams=(a, b))
    best = quick(season, usual.add_hard_rule(tie), start=solved.solution, max_moves=0)
    assert set(best.conflict.rules) == {tie, rules.NoClash()}
    assert len(best.score.unplaced) == 1 and not best.solution.moved_from(solved.solution)

    healed = quick(season, usual.add_hard_rule(replace(tie, enabled=False)), start=best.solution, max_moves=0)
    assert healed.score.feasible and not healed.solution.moved_from(best.solution)


@pytest.mark.parametrize("budget", [0, None, "all"])
@pytest.mark.parametrize("kind", ["together", "pinned", "nowhere", "closed", "seats"])
def test_an_impossible_rule_moves_nothing_and_dropping_it_restores_the_timetable(kind, budget):
    season, usual = college(), ranked([rules.NoClash()], [rules.Proximity()])
    solved, pair = quick(season, usual), season.students[0].exams[:2]
    rule = {
        "together": rules.SamePeriod(exams=pair),
        "pinned": rules.OnlyIn(exams=pair, periods=(5,)),
        "nowhere": rules.NotIn(exams=pair[:1], periods=tuple(range(12))),
        "closed": rules.NotIn(periods=tuple(range(10))),
        "seats": rules.SeatsPerPeriod(seats=30),
    }[kind]
    best = quick(
        season, usual.add_hard_rule(rule), start=solved.solution, store=solved.store, max_moves=budget
    )
    assert best.conflict.proved and best.account.stands and not best.solution.moved_from(solved.solution)
    assert kind in ("closed", "seats") or set(best.score.unplaced) <= set(best.conflict.exams)

    back = quick(season, usual, start=best.solution, store=best.store, max_moves=budget, steps=0)
    assert back.solution == solved.solution and back.account.came_back


def test_a_possible_rule_is_still_obeyed_beside_an_impossible_one():
    season, usual = college(), ranked([rules.NoClash()], [rules.Proximity()])
    solved = quick(season, usual).solution
    nowhere = usual.add_hard_rule(rules.NotIn(exams=("E1",), periods=tuple(range(12))))
    both = nowhere.add_hard_rule(rules.NotIn(exams=("E2",), periods=(solved["E2"].period,)))
    for start in (solved, quick(season, nowhere, start=solved).solution):
        best = quick(season, both, start=start, max_moves=0)
        assert best.score.unplaced == ("E1",) and best.solution.moved_from(solved) == ("E2",)
