"""A real season from stock rules alone."""

import pytest

from ichea_app.bench.nottingham import read_nottingham
from problems.timetabling.people import diary
from solver import solve


@pytest.fixture(scope="module")
def nottingham(data):
    return read_nottingham(data / "nottingham")


def test_the_season_is_all_there(nottingham):
    season, hierarchy = nottingham
    assert (len(season.exams), len(season.students), len(season.periods)) == (800, 7896, 32)
    assert not [name for _, rule in hierarchy.rules() for name in rule.missing(season)]


def test_the_conflicts_are_named_and_the_season_solves_once_they_are_softened(nottingham):
    season, hierarchy = nottingham
    named = []
    for _ in range(5):
        best = solve(season, hierarchy, steps=100_000, threads=1)
        if best.score.feasible:
            break
        for conflict in (best.conflict, *best.conflict.others):
            assert conflict.proved, conflict.reason
            named.append(set(conflict.exams))
            for place, rule in hierarchy.rules():
                if (
                    rule in conflict.rules
                    and getattr(rule, "exams", ())
                    and hierarchy.levels[place.level].hard
                ):
                    hierarchy = hierarchy.soften_rule(place)
                    break
    assert any(exams >= {"C81MJAE1", "C81MSAE1"} for exams in named)
    assert best.score.feasible
    at = best.solution
    four = {
        (at[exam].period, at[exam].rooms[0].room) for exam in ("H22C20E1", "H23C20E1", "H24C20E1", "H23CEOE1")
    }
    assert len(four) == 1 and sum((p.period, r.room) in four for p in at.values() for r in p.rooms) == 4
    first, second = diary(season, at, ("C13571E1", "C13572E1"))
    assert first.period == second.period and first.end == second.start
    (film,) = diary(season, at, ["AA3008E1"])
    assert (film.start.hour, film.rooms[0].room) == (9, "TRENT-L19")
