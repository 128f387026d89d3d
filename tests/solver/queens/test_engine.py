from functools import cache
from itertools import permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.hierarchy import Hierarchy, Level
from problems.queens.attacks import attacking_pairs
from problems.queens.board import Board, moved_columns
from problems.queens.rules import Blocked, NoAttacks, Pinned
from problems.queens.subject import score
from solver import solve

METHODS = ["tuned", "thesis"]
STEPS = 2_000_000


def hard(*rules):
    return Hierarchy((Level((NoAttacks(), *rules), hard=True),))


def square_rules(size):
    line = st.integers(1, size)
    kinds, weights = st.sampled_from([Blocked, Pinned]), st.sampled_from([1, 2, 5])
    return st.builds(lambda kind, c, r, w: kind(column=c, row=r, weight=w), kinds, line, line, weights)


@cache
def solutions(size):
    return [rows for rows in permutations(range(size)) if not attacking_pairs(rows)]


def keeps(rows, rules):
    return not any(rule.count(rows) for rule in rules)


def costs(found):
    return [level.cost for level in found.levels]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("size", [1, 4, 5, 6, 8, 30, 1000])
def test_boards_are_solved(size, method):
    best = solve(Board(size), hard(), method=method, steps=STEPS)
    assert sorted(best.solution) == list(range(size))
    assert attacking_pairs(best.solution) == 0
    assert best.first_feasible_seconds is not None
    assert best.conflict is None


@pytest.mark.parametrize("method", METHODS)
def test_a_seed_repeats_and_increments_grow(method):
    first, again, other = (solve(Board(40), hard(), method=method, steps=STEPS, seed=s) for s in (1, 1, 2))
    assert (first.solution, first.steps) == (again.solution, again.steps)
    assert first.solution != other.solution
    assert [entry.size for entry in first.store] == [*range(2, 41, 2), 40]
    assert not any(attacking_pairs(entry.solution) for entry in first.store)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("size", [2, 3])
def test_tiny_boards_are_proved_impossible(size, method):
    best = solve(Board(size), hard(), method=method, steps=STEPS)
    assert (best.conflict.proved, best.conflict.rules) == (True, (NoAttacks(),))
    assert costs(best.score) == [1]


@pytest.mark.parametrize("method", METHODS)
def test_attacking_pins_are_named_and_the_higher_one_is_kept(method):
    upper, lower = Pinned(column=7, row=9), Pinned(column=2, row=4)
    harmless = [Blocked(column=column, row=1) for column in range(10, 20)]
    rules = hard(upper).add_level(Level((*harmless, lower), hard=True))
    best = solve(Board(40), rules, method=method, steps=STEPS)
    assert best.conflict.proved
    assert set(best.conflict.rules) == {NoAttacks(), upper, lower}
    assert "attack each other" in best.conflict.reason
    assert costs(best.score) == [0, 1]


def test_running_out_of_steps_proves_nothing():
    best = solve(Board(200), hard(), method="thesis", steps=150)
    assert best.score.unplaced
    assert not best.conflict.proved


@pytest.mark.parametrize("method", METHODS)
@given(rules=st.lists(square_rules(6), max_size=5))
def test_a_solution_or_a_minimal_conflict(method, rules):
    best = solve(Board(6), hard(*rules), method=method, steps=30_000)
    assert best.score.feasible == any(keeps(rows, rules) for rows in solutions(6))
    if not best.score.feasible:
        named = best.conflict.rules
        assert best.conflict.proved
        assert not any(keeps(rows, named) for rows in solutions(6))
        for spared in named if NoAttacks() in named and len(named) != 3 else ():
            rest = [rule for rule in named if rule is not spared]
            assert spared == NoAttacks() or any(keeps(rows, rest) for rows in solutions(6))


@given(st.lists(st.lists(square_rules(4), max_size=3), min_size=1, max_size=3), st.data())
def test_strict_levels_reach_the_true_optimum(groups, draws):
    groups[draws.draw(st.integers(0, len(groups) - 1))].append(NoAttacks())
    rules = Hierarchy(tuple(Level(tuple(group)) for group in groups))
    optimum = min(costs(score(Board(4), rules, rows)) for rows in product(range(4), repeat=4))
    assert costs(solve(Board(4), rules, steps=STEPS).score) == optimum


@given(st.sampled_from(range(92)), square_rules(8))
def test_repair_moves_the_fewest_queens(number, rule):
    start = solutions(8)[number]
    fewest = min(len(moved_columns(start, rows)) for rows in solutions(8) if keeps(rows, [rule]))
    best = solve(Board(8), hard(rule), start=start, steps=STEPS)
    assert best.score.feasible
    assert len(moved_columns(start, best.solution)) == fewest


def test_a_re_solve_keeps_the_stored_boards_that_hold():
    first = solve(Board(200), hard(), steps=STEPS)
    rules, phases = hard(Blocked(column=151, row=first.solution[150] + 1)), []
    best = solve(Board(200), rules, start=first.solution, store=first.store, steps=9, watch=phases.append)
    assert best.score.feasible
    assert len(moved_columns(first.solution, best.solution)) <= 3
    assert [snapshot.phase for snapshot in phases].count("repaired") == 1
    assert best.restarted_from == "level 1"
    earlier, *present = best.store
    assert (earlier.label, earlier.solution) == ("earlier 1", first.solution)
    for entry in present:
        assert entry.kept == sum(a == b for a, b in zip(entry.solution, first.solution, strict=True))
        assert keeps(entry.solution, rules.levels[0].rules)


def test_dropping_a_rule_brings_back_the_board_that_served_a_wish():
    wishes = hard().add_level(Level((Pinned(column=1, row=7),)))
    first = solve(Board(30), wishes, steps=STEPS)
    blocked = wishes.add_hard_rule(Blocked(column=1, row=7))
    edited = solve(Board(30), blocked, start=first.solution, store=first.store, steps=STEPS)
    back, without = (
        solve(Board(30), wishes, start=edited.solution, store=s, steps=0) for s in (edited.store, ())
    )
    assert (back.solution, back.restarted_from, back.score.cost) == (first.solution, "earlier 1", 0)
    assert (without.restarted_from, without.score.cost) == (None, 1)


@pytest.mark.parametrize(("max_moves", "granted"), [(0, False), (1, False), (None, True)])
def test_a_soft_pin_is_served_within_the_move_budget(max_moves, granted):
    start = solve(Board(60), hard(), steps=STEPS).solution
    wish = Pinned(column=1, row=start[1] + 1)
    best = solve(Board(60), hard().add_level(Level((wish,))), start=start, steps=20_000, max_moves=max_moves)
    assert best.score.feasible
    assert keeps(best.solution, [wish]) == granted
    assert len(moved_columns(start, best.solution)) <= 8 * granted
