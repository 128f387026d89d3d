import pytest

import problems
from ichea_app.bench import campuses, seating
from ichea_app.bench.large_season import write_season
from problems.timetabling.exports import read_timetable_csv
from solver import solve


def test_campuses_is_scored_as_its_authors_do_and_is_solved(data):
    scenario = campuses.read_campuses(data / "campuses")
    season, rules = scenario.problem, scenario.hierarchy
    published = read_timetable_csv(data / "campuses" / "published-timetable.csv", season)
    found = campuses.tally(season, published)
    assert (tuple(found), found.cost) == ((18, 2989, 4626, 1655, 0), pytest.approx(18_997.2, abs=0.05))
    assert problems.score(season, rules, published).feasible
    assert solve(season, rules, steps=0).score.feasible


def test_a_moved_exam_reseats_nobody_else(tmp_path):
    enrolments, seated, unmet, _, _, others, _ = seating.measure(write_season(tmp_path, 500, ".csv"))
    assert (enrolments, seated, unmet, others) == (30_000, 30_000, 0, 0)
