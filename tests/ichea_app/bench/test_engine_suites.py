"""The suites run end to end on little effort. Their figures come from real runs, not from here."""

from dataclasses import fields
from random import Random

import pytest

from ichea_app.bench.resolve.edits import EDITS, Plan
from ichea_app.bench.resolve.oracle import fewer_moves_suffice
from problems import Placement, Timetable, load
from solver.question import question_of
from solver.timetabling.parameters import Ingredients
from tests.ichea_app.cli.running import command
from tests.solver.timetabling.seasons import season_of


def rows(done):
    assert done.status == 0, done.err
    return [
        [cell.strip() for cell in line.strip("|").split("|")] for line in done.out.splitlines() if "|" in line
    ][2:]


def test_resolve_moves_fewer_exams_than_solving_from_scratch(data):
    (row,) = rows(command("bench", "resolve", "--data", data, "--only", "hec", "--bans", 3))
    assert row[:2] == ["hec-s-92", "3"] and 1 <= float(row[4]) < float(row[8])


def test_resolve_answers_a_sequence_in_three_ways_and_a_closure_too(data):
    options = ("--data", data, "--only", "ear", "--steps", 100_000, "--seeds", 2, "--edits", 3)
    limited, free, *_ = rows(command("bench", "resolve", "--parts", "sequences", *options))
    assert (limited[:2], free[:2], free[4]) == (["ear-f-83", "a tenth"], ["ear-f-83", "all"], "+0.0% ± 0.0")
    stored, alone, fresh = map(int, limited[-1].split("/"))
    assert max(stored, alone) < fresh

    closed, _ = rows(command("bench", "resolve", "--parts", "closures", *options))
    assert closed[1] == "2" and 0 < float(closed[3]) <= float(closed[2]) and closed[-1] != "never"


@pytest.mark.parametrize("kind", EDITS)
def test_each_kind_of_edit_changes_the_question(kind):
    sample = load("sample").project.scenario
    plan = Plan(sample.problem, sample.hierarchy, sample.hierarchy.levels[0].rules[-1:])
    edited = EDITS[kind](plan, Random(0), [])
    assert question_of(edited.season, edited.hierarchy) != question_of(plan.season, plan.hierarchy)


def test_the_oracle_knows_when_fewer_moves_suffice():
    pytest.importorskip("ortools")
    season, timetable = season_of(["AB"], 2), Timetable({"A": Placement(0), "B": Placement(1)})
    assert [fewer_moves_suffice(season, timetable, "A", moves) for moves in (1, 2, 3)] == [False, False, True]


def test_levels_sets_each_soft_level_beside_its_rival(data):
    found = rows(command("bench", "levels", "--data", data, "--time", 0.05, "--threads", 1))
    for season in ("sample", "nottingham"):
        top, *lower = (row for row in found if row[0] == season)
        assert top[3] != "-" and len(lower) >= 2 and all(row[4] != "-" for row in lower)


def test_levels_finds_the_data_through_the_environment(data, monkeypatch):
    monkeypatch.setenv("ICHEA_DATA", str(data))
    found = rows(command("bench", "levels", "--only", "nottingham", "--time", 0.05, "--threads", 1))
    assert {row[0] for row in found} == {"nottingham"}


def test_levels_says_when_a_chosen_season_lacks_its_data(tmp_path):
    done = command("bench", "levels", "--only", "nottingham", "--data", tmp_path)
    assert done.status == 2 and "needs --data" in done.err


def test_ingredients_leaves_each_one_out(data):
    found = rows(command("bench", "ingredients", "--data", data, "--steps", 1000, "--seeds", 1))
    assert [row[0] for row in found] == ["nothing", *(ingredient.name for ingredient in fields(Ingredients))]


def test_window_goes_through_every_step(data):
    (row,) = rows(command("bench", "window", "--data", data, "--only", "hec", "--time", 0.2))
    assert row[0] == "hec-s-92" and all(float(stall) > 0 for stall in row[2:])
