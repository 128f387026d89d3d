from problems import load
from problems.timetabling.sample.university import generate
from solver import solve


def test_the_shipped_sample_is_what_the_generator_makes():
    assert load("sample").project.scenario == generate()


def test_the_sample_is_a_whole_season():
    scenario = load("sample").project.scenario
    season = scenario.problem
    assert (len(season.exams), len(season.students)) == (301, 5000)  # one exam has two sittings
    assert season.dated and season.sizes.min() > 0 and any(s.extra_percent for s in season.students)
    assert len({exam.title for exam in season.exams}) == 300
    assert not [name for _, rule in scenario.hierarchy.rules() for name in rule.missing(season)]


def test_the_sample_is_feasible_and_its_soft_levels_pull_apart():
    scenario = load("sample").project.scenario
    evenings = 3
    usual, raised = (
        solve(scenario.problem, hierarchy, steps=200_000, threads=1).score
        for hierarchy in (scenario.hierarchy, scenario.hierarchy.move_level(evenings, 1, hard=False))
    )
    assert usual.feasible and raised.feasible
    assert raised.levels[1].cost < usual.levels[evenings].cost
    assert raised.levels[2].cost > usual.levels[1].cost
