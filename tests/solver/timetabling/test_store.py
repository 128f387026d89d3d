"""Each mechanism of the store, against the same re-solve without it."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

import problems
from ichea_app.narration import narrate
from ichea_app.window.what_if.replay_frames import frames_of
from problems import Level, Project, Scenario, rules
from problems.project import PartialSolution
from solver import store, trade_offs
from solver.timetabling.thesis import evolution
from tests.random_seasons import generators, random_hierarchy, random_rule, random_season
from tests.solver.timetabling.seasons import college, costs, quick, ranked

USUAL = ranked([rules.NoClash()], [rules.Proximity()])
SEASON = college(periods=10)
CLOSED = USUAL.add_hard_rule(rules.NotIn(periods=(4,)))


@pytest.fixture(scope="module")
def solved():
    return quick(SEASON, USUAL, steps=300_000)


@pytest.fixture(scope="module")
def closed(solved):
    return again(solved, CLOSED, max_moves="all", steps=100_000)


def again(last, hierarchy, season=SEASON, **options):
    return quick(season, hierarchy, **{"start": last.solution, "store": last.store} | options)


def entries(snapshot, stage):
    return [entry for entry in snapshot.store if entry.stage == stage]


def test_increments_are_growing_parts_of_the_live_timetable(solved):
    stored = entries(solved, "increment")
    assert [entry.size for entry in stored] == list(range(3, 61, 3))
    assert all(entry.solution.items() <= solved.solution.items() for entry in stored)


@pytest.mark.parametrize("method", ["tuned", "thesis"])
@pytest.mark.parametrize("switched_off", [False, True])
def test_dropping_a_rule_brings_the_earlier_timetable_back(solved, closed, switched_off, method):
    hierarchy = USUAL.add_hard_rule(rules.NotIn(periods=(4,), enabled=False)) if switched_off else USUAL
    back = again(closed, hierarchy, steps=0, max_moves="all", method=method)
    assert back.solution == solved.solution and back.account.came_back
    (entry,) = [entry for entry in closed.store if entry.label == back.restarted_from]
    assert entry.solution == solved.solution

    without = again(closed, hierarchy, steps=0, max_moves="all", store=(), method=method)
    assert without.score.cost > solved.score.cost and without.restarted_from is None


def test_it_comes_back_after_saving_and_opening(solved, closed, tmp_path):
    problems.save(tmp_path / "a.ichea", Project((Scenario(SEASON, CLOSED, closed.solution, closed.store),)))
    opened = problems.load(tmp_path / "a.ichea").project.scenario
    assert opened.store == closed.store
    back = again(opened, USUAL, opened.problem, steps=0, max_moves="all")
    assert back.solution == solved.solution and back.account.came_back


def test_a_start_from_elsewhere_is_stored_too(solved):
    edited = again(solved, CLOSED, store=(), max_moves=0)
    assert edited.restarted_from is None
    assert again(edited, USUAL, steps=0, max_moves="all").solution == solved.solution


def test_rules_dropped_one_by_one_retrace_every_timetable(solved):
    path = [(USUAL, solved)]
    for exam in ("E1", "E2", "E3", "E4"):
        hierarchy, last = path[-1]
        hierarchy = hierarchy.add_hard_rule(rules.NotIn(exams=(exam,), periods=(last.solution[exam].period,)))
        path.append((hierarchy, again(last, hierarchy, max_moves=0)))
    last = path.pop()[1]
    for hierarchy, before in reversed(path):
        last = again(last, hierarchy, steps=0, max_moves="all")
        assert last.score.rank <= before.score.rank


def test_an_earlier_timetable_is_mended_for_a_rule_that_came_since(solved, closed):
    exam = min(SEASON.exam_index, key=lambda exam: SEASON.sizes[SEASON.exam_index[exam]])
    banned = USUAL.add_hard_rule(rules.NotIn(exams=(exam,), periods=(solved.solution[exam].period,)))
    best, without = (again(closed, banned, steps=0, max_moves="all", store=s) for s in (closed.store, ()))
    assert best.score.feasible and best.score.cost < without.score.cost
    assert best.restarted_from == "earlier 1" and not best.account.came_back


def test_beyond_the_budget_it_inherits_what_fits_and_offers_the_rest(solved):
    edited = again(solved, CLOSED, max_moves=0)
    best, without = (again(edited, USUAL, steps=0, max_moves=2, store=s) for s in (edited.store, ()))
    assert 0 < best.solution.moves_from(edited.solution) <= 2
    assert best.score.cost < without.score.cost and best.account.in_part
    assert best.offer.solution == solved.solution and best.offer.score == solved.score
    assert best.offer.moves == solved.solution.moves_from(edited.solution) > 2
    assert without.offer is None


def test_a_large_edit_resumes_from_an_increment_and_beats_a_fresh_start_of_the_same_steps():
    season = college(exams=200, students=900, periods=16)
    first = quick(season, USUAL, steps=2_000_000)
    resumed = [again(first, CLOSED, season, max_moves="all", steps=200_000, seed=n) for n in range(3)]
    fresh = [quick(season, CLOSED, steps=200_000, seed=n) for n in range(3)]
    assert sum(each.score.cost for each in resumed) < sum(each.score.cost for each in fresh)
    walked = [each for each in resumed if each.account.increment]
    assert walked and all(each.account.increment in first.store for each in walked)
    assert all(each.restarted_from == each.account.increment.label for each in walked)


def test_levels_above_a_change_are_not_searched_again():
    top = ranked([rules.NoClash()], [rules.Proximity(exams=tuple(f"E{n}" for n in range(30)))])
    rough = quick(SEASON, top, steps=0)
    rough = again(rough, top, max_moves=1)
    wish = top.add_level(Level((rules.NotIn(periods=(0, 1, 2)),)))
    best, without = (again(rough, wish, max_moves=4, store=s) for s in (rough.store, ()))
    assert (best.account.settled_levels, without.account.settled_levels) == (2, 0)
    assert costs(best)[1] <= costs(rough)[1] and costs(best)[2] < costs(without)[2]


def test_kept_counts_the_exams_that_stayed(solved):
    best = again(solved, CLOSED)
    for entry in (*entries(best, "increment"), *entries(best, "level")):
        assert entry.kept == len(entry.solution.items() & solved.solution.items())
        assert entry.status == ("kept" if entry.kept == entry.size else "rebuilt")
    assert 0 < best.store[-1].kept < 60


def test_resuming_an_increment_keeps_it(solved):
    entry = solved.store[9]
    best = quick(SEASON, USUAL, start=entry.solution, store=solved.store, max_moves=3)
    assert best.restarted_from == "increment 10" and best.score.feasible
    assert best.solution.kept_from(entry.solution) >= entry.size - 3


def test_the_store_is_bounded(solved, monkeypatch):
    def edited(times):
        last = solved
        for exam in list(SEASON.exam_index)[:times]:
            ban = rules.NotIn(exams=(exam,), periods=(last.solution[exam].period,))
            last = again(last, USUAL.add_hard_rule(ban), max_moves=0)
        return entries(last, "earlier")

    assert [entry.number for entry in edited(40)] == list(range(41 - store.MOST_EARLIER, 41))
    monkeypatch.setattr(store, "MOST_EARLIER_PLACEMENTS", 5 * 60)
    assert len(edited(8)) == 5


def test_solving_again_leaves_no_outdone_timetables(solved):
    assert entries(again(again(solved, USUAL, max_moves="all"), USUAL, max_moves="all"), "earlier") == []


def test_a_room_that_opens_again_brings_its_timetable_back():
    rooms = (problems.Room("Hall", 60), problems.Room("Den", 30))
    season, hierarchy = replace(SEASON, rooms=rooms), USUAL.add_hard_rule(rules.RoomCapacity())
    shut = replace(season, rooms=(replace(rooms[0], closed=frozenset({0})), rooms[1]))
    first = quick(season, hierarchy, steps=100_000)
    edited = again(first, hierarchy, shut, max_moves=0)
    assert edited.score.feasible and edited.score.cost > first.score.cost
    assert again(edited, hierarchy, season, steps=0, max_moves="all").solution == first.solution


def test_more_moves_never_gain_less_and_each_offer_states_its_moves(solved):
    answer = again(solved, CLOSED, max_moves=0)
    offers = list(trade_offs(answer))
    needed = answer.solution.moves_from(solved.solution)
    assert offers[0].solution == answer.solution and offers[-1].score.cost < offers[0].score.cost
    assert [offer.score.cost for offer in offers] == sorted((o.score.cost for o in offers), reverse=True)
    for offer, extra in zip(offers, (0, 5, 10, 30), strict=True):
        assert offer.moves == offer.solution.moves_from(solved.solution) <= needed + extra
        assert offer.score == problems.score(SEASON, CLOSED, offer.solution)


def test_the_thesis_method_resumes_from_its_stored_populations():
    first = quick(SEASON, USUAL, method="thesis", steps=20_000)
    assert all(entry.population for entry in entries(first, "increment")[3:])
    assert entries(first, "increment")[-1].solution == first.solution
    member = max(first.store[19].population, key=lambda other: other.moves_from(first.solution))
    wishes = [
        rules.OnlyIn(exams=(e,), periods=(member[e].period,)) for e in member.moved_from(first.solution)
    ]
    hierarchy, options = (
        USUAL.add_level(Level(wishes), 1),
        {"method": "thesis", "steps": 9, "max_moves": "all"},
    )
    best, without = (again(first, hierarchy, store=s, **options) for s in (first.store, ()))
    assert (best.restarted_from, costs(best)[1]) == ("increment 20", 0)
    assert without.restarted_from is None and costs(without)[1] > 0


def test_the_thesis_method_walks_back_when_the_newest_population_cannot_take_a_change(monkeypatch):
    tried, assimilate = [], evolution._assimilate

    def spy(populations, entry, placeable):
        tried.append((entry.number, (yield from assimilate(populations, entry, placeable))))
        return tried[-1][1]

    monkeypatch.setattr(evolution, "_assimilate", spy)
    first = quick(SEASON, USUAL, method="thesis", steps=20_000)
    tight = USUAL.add_hard_rule(rules.NotIn(periods=(2, 4, 6, 8)))
    best = again(first, tight, method="thesis", steps=40_000, max_moves="all")
    assert best.score.feasible and tried[0] == (20, False) and tried[-1][1]
    for entry in entries(best, "increment"):
        assert not problems.score(SEASON, tight, entry.solution).levels[0].cost


def test_a_store_of_version_1_is_of_use_too(solved, closed):
    old = tuple(PartialSolution(e.stage, e.number, e.solution, e.size) for e in solved.store)
    edited = again(solved, CLOSED, store=old, max_moves=0)
    assert edited.restarted_from == "level 2"
    assert again(edited, USUAL, steps=0, max_moves="all").solution == solved.solution


@settings(max_examples=60)
@given(rng=generators)
def test_any_rule_added_and_dropped_keeps_every_promise(rng):
    season = random_season(rng)
    hierarchy = random_hierarchy(rng, season)
    options = {"season": season, "steps": rng.choice((0, 400)), "method": rng.choice(("tuned", "thesis"))}
    first = quick(season, hierarchy, steps=400, method=options["method"])
    changed = hierarchy.add_rule(random_rule(rng, season), rng.randrange(len(hierarchy.levels)))
    budget = rng.choice((0, 2, "all"))
    edited = again(first, changed, max_moves=budget, **options)
    assert edited.score == problems.score(season, changed, edited.solution)
    assert edited.restarted_from in (None, *(entry.label for entry in first.store))
    if account := edited.account:
        needed = account.repaired.moves_from(first.solution)
        assert budget == "all" or edited.solution.moves_from(first.solution) <= max(budget, needed)
        assert (account.least_moves or 0) <= len(account.repaired.moved_from(first.solution))
        assert narrate(edited).endswith(".") and frames_of(edited)[-1].solution == edited.solution
    if edited.solution and first.score.feasible:
        assert again(edited, hierarchy, max_moves="all", **options).score.rank <= first.score.rank
