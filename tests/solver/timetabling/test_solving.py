import pytest
from hypothesis import given

import problems
from problems import Hierarchy, Season, rules
from problems.timetabling.season import numbered_periods
from solver import solve
from tests.random_seasons import generators, random_hierarchy, random_season
from tests.solver.timetabling.seasons import college, costs, quick, ranked, season_of

USUAL = ranked([rules.NoClash()], [rules.Proximity()])


def test_search_improves_on_the_first_feasible_timetable():
    first, best = quick(college(), USUAL, steps=0), quick(college(), USUAL)
    assert first.score.feasible and best.score.feasible
    assert best.score.cost < 0.6 * first.score.cost
    assert best.first_feasible_seconds <= best.seconds


def test_exams_come_in_increments_of_largest_degree_and_each_is_stored():
    season, seen = college(), []
    best = quick(season, USUAL, watch=seen.append)
    stored = seen[19].store
    assert best.score.feasible
    assert [entry.size for entry in stored] == list(range(3, 61, 3))
    assert [snapshot.placed for snapshot in seen[:20]] == list(range(3, 61, 3))
    assert not any(problems.score(season, USUAL, entry.solution).levels[0].cost for entry in stored)

    def degree(exam):
        return len({other for student in season.students_of(exam) for other in student.exams})

    rest = set(season.exam_index) - set(stored[0].solution)
    assert min(map(degree, stored[0].solution)) >= max(map(degree, rest))
    assert [entry.label for entry in best.store[20:]] == ["level 1", "level 2"]
    assert best.store[-1].solution == best.solution


@pytest.mark.parametrize("threads", [1, 3])
def test_steps_and_seed_give_the_same_timetable_every_time(threads):
    sample = problems.load("sample").project.scenario
    runs = [quick(sample.problem, sample.hierarchy, threads=threads, seed=seed) for seed in (1, 1, 2)]
    assert runs[0].solution == runs[1].solution != runs[2].solution


def test_a_search_with_nothing_left_to_gain_ends_by_itself():
    best = solve(season_of(["AB"], 9), USUAL, seconds=3600)
    assert costs(best) == [0, 0]


@pytest.mark.parametrize(
    "season", [Season((), (), numbered_periods(3)), season_of([], 1, "A"), season_of(["A", "B"], 1)]
)
@pytest.mark.parametrize("hierarchy", [USUAL, Hierarchy()])
def test_the_smallest_problems(season, hierarchy):
    best = quick(season, hierarchy)
    assert best.score.feasible and len(best.solution) == len(season.exams)


@given(rng=generators)
def test_any_problem_ends_with_its_top_hard_level_kept_and_a_true_score(rng):
    season = random_season(rng)
    hierarchy = random_hierarchy(rng, season)
    best = quick(season, hierarchy, steps=2_000, threads=rng.choice([1, 2]))
    assert best.score == problems.score(season, hierarchy, best.solution)
    assert best.score.feasible == (best.conflict is None)
    assert not (hierarchy.hard_count and best.score.levels[0].cost)

    changed = random_hierarchy(rng, season)
    again = quick(season, changed, steps=2_000, start=best.solution, store=best.store)
    assert again.score.feasible == (again.conflict is None)
    assert not (changed.hard_count and again.score.levels[0].cost)
