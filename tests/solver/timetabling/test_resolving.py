import itertools
from dataclasses import replace

import pytest
from hypothesis import given, settings

import problems
from problems import Exam, Placement, Student, Timetable, rules
from solver import Settings, Task
from solver.budget import Budget
from solver.timetabling.engine import search
from solver.timetabling.parameters import Parameters, PerturbationParameters, RepairParameters
from solver.worker import run_task
from tests.random_seasons import generators, random_rule
from tests.solver.timetabling.seasons import college, costs, quick, ranked, season_of

USUAL = ranked([rules.NoClash()], [rules.Proximity()])
SEASON = college(periods=8)


@pytest.fixture(scope="module")
def solved():
    return quick(SEASON, USUAL)


def ban(timetable, exam):
    return USUAL.add_hard_rule(rules.NotIn(exams=(exam,), periods=(timetable[exam].period,)))


def resolve(solved, hierarchy, season=SEASON, **options):
    return quick(season, hierarchy, start=solved.solution, store=solved.store, **options)


@given(rng=generators)
def test_pinning_any_subset_of_a_feasible_timetable_stays_feasible(solved, rng):
    pinned = rng.sample(sorted(solved.solution), rng.randint(0, len(solved.solution)))
    pins = [rules.OnlyIn(exams=(exam,), periods=(solved.solution[exam].period,)) for exam in pinned]
    hierarchy = ranked([rules.NoClash(), *pins])
    assert resolve(solved, hierarchy, max_moves=0).solution == solved.solution
    assert quick(SEASON, hierarchy, steps=0).score.feasible


def fewest_moves(season, hierarchy, start):
    for count in range(len(start) + 1):
        for exams in itertools.combinations(start, count):
            for periods in itertools.product(map(Placement, range(len(season.periods))), repeat=count):
                trial = Timetable(dict(start) | dict(zip(exams, periods, strict=True)))
                if problems.score(season, hierarchy, trial).feasible:
                    return count
    return None


@settings(max_examples=60)
@given(rng=generators)
def test_repair_moves_as_few_exams_as_trying_every_timetable_does(rng):
    season = college(exams=6, students=6, periods=4, seed=rng.random(), each=2)
    before = ranked([rules.NoClash()])
    start = quick(season, before, seed=rng.randrange(99)).solution
    kinds = [
        rules.NotIn,
        rules.OnlyIn,
        rules.Before,
        rules.SamePeriod,
        rules.DifferentPeriod,
        rules.SeatsPerPeriod,
    ]
    after = before.add_hard_rule(random_rule(rng, season, rng.choice(kinds)))
    repaired = quick(season, after, start=start, max_moves=0)
    if repaired.score.feasible:
        assert len(repaired.solution.moved_from(start)) == fewest_moves(season, after, start)
    else:
        assert repaired.conflict.proved


def test_the_repair_is_shown_once_before_any_improvement(solved):
    seen = []
    best = resolve(solved, ban(solved.solution, "E0"), watch=seen.append)
    (repaired,) = [snapshot for snapshot in seen if snapshot.phase == "repaired"]
    assert repaired.score.feasible and repaired.steps == 0
    assert "E0" in repaired.solution.moved_from(solved.solution)
    assert best.score.cost <= repaired.score.cost


@pytest.mark.parametrize(("budget", "most"), [(0, 0), (1, 1), (3, 3), (None, 6), ("all", 60)])
def test_improving_keeps_to_the_move_budget(budget, most):
    rough = quick(SEASON, USUAL, steps=0)
    best = resolve(rough, USUAL, max_moves=budget)
    moved = len(best.solution.moved_from(rough.solution))
    assert most / 2 <= moved <= most
    assert (best.score.cost < rough.score.cost) == bool(most)


def test_repair_alone_may_exceed_the_budget(solved):
    closed = USUAL.add_hard_rule(rules.NotIn(periods=(0,)))
    best = resolve(solved, closed, max_moves=1)
    repaired = resolve(solved, closed, max_moves=0)
    assert best.score.feasible and best.score.cost <= repaired.score.cost
    assert set(best.solution.moved_from(solved.solution)) <= set(
        repaired.solution.moved_from(solved.solution)
    )
    assert len(best.solution.moved_from(solved.solution)) > 1


def test_the_budget_counts_from_the_published_timetable():
    published = quick(SEASON, USUAL, steps=0).solution
    current = published
    for seed in range(3):
        options = Settings(steps=20_000, threads=1, seed=seed, max_moves=4)
        current = run_task(Task(SEASON, USUAL, options, current, baseline=published)).solution
        assert 0 < len(current.moved_from(published)) <= 4


def test_improving_spends_no_move_that_buys_nothing():
    hierarchy = ranked([rules.NoClash()], [rules.NotIn(periods=(0,))], [rules.Proximity()])
    start = quick(SEASON, USUAL).solution
    for budget in (20, "all"):
        best = quick(SEASON, hierarchy, start=start, max_moves=budget)
        assert best.solution.moved_from(start)
        for exam in best.solution.moved_from(start):
            back = Timetable({**best.solution, exam: start[exam]})
            assert problems.score(SEASON, hierarchy, back).rank > best.score.rank


def test_a_large_repair_moves_fewer_than_ejection_alone_and_states_a_bound():
    season = college(exams=120, students=520, periods=10)
    start = quick(season, USUAL).solution
    options = Settings(steps=0, threads=1, max_moves=0)
    task = Task(season, USUAL.add_hard_rule(rules.NotIn(periods=(0,))), options, start)
    ejection = Parameters(perturbation=PerturbationParameters(most_patience=0))
    best, plain = (list(search(task, Budget(options), each))[-1] for each in (Parameters(), ejection))
    forced = sum(placement.period == 0 for placement in start.values())
    assert best.score.feasible and forced < best.account.least_moves <= best.solution.moves_from(start)
    assert best.solution.moves_from(start) < plain.solution.moves_from(start)


@settings(max_examples=80)
@given(rng=generators)
def test_no_repair_is_below_the_lower_bound(rng):
    season = college(exams=6, students=7, periods=4, seed=rng.random(), each=2)
    start = quick(season, ranked([rules.NoClash()]), seed=rng.randrange(99)).solution
    kinds = [rules.NotIn, rules.OnlyIn, rules.Before, rules.ImmediatelyAfter, rules.DifferentPeriod]
    after = ranked([rules.NoClash(), *(random_rule(rng, season, rng.choice(kinds)) for _ in range(2))])
    options = Settings(steps=0, threads=1, max_moves=0)
    inexact = Parameters(repair=RepairParameters(exact_nodes=rng.choice((0, 8))))
    *_, best = search(Task(season, after, options, start), Budget(options), inexact)
    if best.score.feasible:
        assert best.account.least_moves <= fewest_moves(season, after, start)
    else:
        assert best.account.least_moves is None


def test_an_exam_in_the_way_by_two_rules_is_one_move():
    order = rules.Before(exams=("A", "B")), rules.ImmediatelyAfter(exams=("A", "B"))
    hierarchy = ranked([*order, rules.OnlyIn(exams=("A",), periods=(2,))])
    best = quick(season_of([], 4, "AB"), hierarchy, start=Timetable({"A": Placement(0), "B": Placement(1)}))
    assert best.score.feasible and best.account.least_moves == 2


def test_repair_gives_up_when_the_time_is_gone(solved):
    class Late(Budget):
        readings = itertools.count(5.0)  # a second passes at each look at the clock
        seconds = property(lambda self: next(self.readings))

    hierarchy = USUAL.add_hard_rule(rules.NotIn(periods=(0,)))
    for limit, feasible in ((1, False), (10**6, True)):
        options = Settings(seconds=limit, threads=1, max_moves=0)
        *_, best = search(Task(SEASON, hierarchy, options, solved.solution), Late(options))
        assert best.score.feasible == feasible
        assert feasible or not (best.conflict.proved or best.solution.moved_from(solved.solution))


def test_added_and_removed_exams_and_enrolments(solved):
    a, b = next(
        pair
        for pair in itertools.combinations(list(solved.solution)[1:], 2)
        if len({solved.solution[e] for e in pair}) == 1
    )
    students = [replace(s, exams=tuple(e for e in s.exams if e != "E0")) for s in SEASON.students]
    season = replace(
        SEASON, exams=(*SEASON.exams[1:], Exam("New")), students=(*students, Student("Late", (a, b, "New")))
    )
    best = resolve(solved, USUAL, season, max_moves=0)
    assert best.score.feasible and set(best.solution) == set(season.exam_index)
    assert {a, b} & set(best.solution.moved_from(solved.solution))
    assert len(best.solution.moved_from(solved.solution)) <= 3


def test_a_stored_increment_can_be_resumed(solved):
    entry = solved.store[4]
    best = quick(SEASON, USUAL, start=entry.solution, store=solved.store, max_moves="all")
    assert best.restarted_from == entry.label and costs(best)[0] == 0 and best.score.feasible


def test_seats_follow_a_change_of_enrolment_and_the_room_stays():
    season = replace(
        college(exams=5, students=10), rooms=(problems.Room("Hall", 99), problems.Room("Den", 12))
    )
    hierarchy = USUAL.add_hard_rule(rules.RoomCapacity())
    solved, fewer = quick(season, hierarchy), replace(season, students=season.students[:5])
    best = resolve(solved, hierarchy, fewer, max_moves=0)
    for exam, size in zip(fewer.exam_index, fewer.sizes, strict=True):
        period, ((room, _),) = solved.solution[exam]
        assert best.solution[exam] == (period, ((room, size),))
