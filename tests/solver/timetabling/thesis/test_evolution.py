from itertools import pairwise

import pytest
from hypothesis import given

from ichea_app.bench.thesis_discrete.timetables import PREFERENCE_RULES
from problems import load
from problems.hierarchy import Hierarchy, Level
from problems.timetabling.rules import NoClash, NotIn, OnlyIn
from problems.timetabling.season import Exam, Season, Student, numbered_periods
from solver.task import Settings, Task
from solver.timetabling.kernels.arrays import UNPLACED
from solver.timetabling.thesis import evolution
from solver.timetabling.thesis.populations import fitness
from solver.timetabling.thesis.stagnation import OperatorCycle
from solver.worker import run_task
from tests.random_seasons import generators, random_hierarchy, random_season


def evolve(problem, hierarchy, steps, start=None, watch=None, **settings):
    return run_task(
        Task(problem, hierarchy, Settings(steps=steps, method="thesis", **settings), start), watch
    )


def costs(snapshot):
    return [level.cost for level in snapshot.score.levels]


@pytest.fixture(scope="module")
def sample():
    return load("sample").project.scenario


@given(generators)
def test_any_rules_hold_and_levels_only_improve(rng):
    season = random_season(rng)
    hierarchy, seen = random_hierarchy(rng, season, most_hard=1), []
    best = evolve(season, hierarchy, 6_000, watch=seen.append, threads=1)
    improving = [costs(snapshot) for snapshot in seen if snapshot.phase == "improving"]
    assert not any(costs(best)[: hierarchy.hard_count])
    assert best.score.feasible or best.conflict
    assert all(later <= earlier for earlier, later in pairwise(improving))


def test_a_season_with_rooms_repeats_and_improves(sample):
    first, again, brief = (evolve(sample.problem, sample.hierarchy, steps) for steps in (20_000, 20_000, 0))
    assert first.score.feasible
    assert brief.score.feasible
    assert (first.solution, first.steps) == (again.solution, again.steps)
    assert costs(first) < costs(brief)
    sizes = [entry.size for entry in first.store if entry.stage == "increment"]
    assert sizes == sorted(set(sizes))
    assert sizes[-1] == len(sample.problem.exams)


def test_only_iichea_spends_generations_on_increments(sample):
    built = {}
    for generations in (0, 500):
        seen = []
        evolve(sample.problem, sample.hierarchy, 20_000, watch=seen.append, increment_generations=generations)
        built[generations] = next(snapshot for snapshot in seen if snapshot.phase == "improving")
    assert built[0].steps < 3_000 < built[500].steps
    assert costs(built[500]) < costs(built[0])


def test_a_stagnant_search_accepts_worse_solutions(populate, monkeypatch):
    ring = [(exam, (exam + step) % 12) for exam in range(12) for step in (1, 2)]

    def worse_steps():
        taken = []
        monkeypatch.setattr(evolution._Optimiser, "_accept_worse", lambda *_: taken.append(1))
        monkeypatch.setattr(evolution._Optimiser, "_leave_the_region", lambda _: iter(()))
        list(evolution._Optimiser(populate([0, 1, 2] * 4, ring, periods=6)).run_for(range(150), 1.0))
        return len(taken)

    assert worse_steps() > 0
    monkeypatch.setattr(OperatorCycle, "is_stagnant", False)
    assert worse_steps() == 0


def test_a_fuller_timetable_is_fitter_whatever_it_costs(populate):
    dear, cheap, partial = (
        populate(start, [(0, 1)], periods=9).run.best for start in ([0, 1], [0, 5], [0, UNPLACED])
    )
    assert fitness(cheap) > fitness(dear) > fitness(partial)


def test_a_re_solve_keeps_to_its_move_budget(sample):
    start = evolve(sample.problem, sample.hierarchy, 0).solution
    best = evolve(sample.problem, sample.hierarchy, 8_000, start, max_moves=5)
    assert best.score.feasible
    assert 0 < len(best.solution.moved_from(start)) <= 5


def test_a_lower_level_never_outbids_a_higher_one():
    season = Season((Exam("A"), Exam("B")), (Student("S", ("A", "B")),), numbered_periods(4))
    wish, against = OnlyIn(exams=("A",), periods=(2,)), NotIn(exams=("A",), periods=(2,), weight=1e9)
    hierarchy = Hierarchy((Level((NoClash(),), hard=True), Level((wish,)), Level((against,))))
    assert evolve(season, hierarchy, 3_000).solution["A"].period == 2


def test_the_preference_hierarchy_counts_pairs_of_exams_for_each_gap(data):
    scenario = load(data / "toronto/hec-s-92.stu", periods=18, rules=PREFERENCE_RULES).project.scenario
    best = evolve(scenario.problem, scenario.hierarchy, 10_000)
    pairs = {(a, b) for student in scenario.problem.students for a in student.exams for b in student.exams}
    gaps = [best.solution[a].period - best.solution[b].period for a, b in pairs]
    assert costs(best) == [0, *(gaps.count(gap) for gap in range(1, 6))]
    assert costs(best)[1] < costs(evolve(scenario.problem, scenario.hierarchy, 0))[1]
