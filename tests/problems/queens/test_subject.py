from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.errors import InputError
from problems.project import Project
from problems.project_file import read_project, write_project
from problems.queens import subject
from problems.queens.attacks import attacking_pairs
from problems.queens.board import Board
from problems.queens.rules import Blocked, Pinned

FOUR = subject.built_in("queens:4")


@given(st.lists(st.integers(-1, 6), min_size=7, max_size=7))
def test_attacks_are_counted_by_pairs(rows):
    queens = [(column, row) for column, row in enumerate(rows) if row >= 0]
    assert attacking_pairs(rows) == sum(
        abs(r - s) in (0, d - c) for (c, r), (d, s) in combinations(queens, 2)
    )


def test_square_rules_count_from_one_and_pass_over_what_is_not_there():
    rules = FOUR.hierarchy
    for rule in (Blocked(column=1, row=2), Pinned(column=2, row=1), Pinned(column=4, row=1), Pinned(row=9)):
        rules = rules.add_hard_rule(rule)
    score = subject.score(FOUR.problem, rules, (1, 3, 0, -1))
    assert [rule.violations for rule in score.levels[0].rules] == [0, 1, 1, 0, 0]
    assert score.unplaced == ("4",)
    assert Pinned(row=9).missing(FOUR.problem) == ["row 9"]
    assert subject.report(FOUR.problem, (1, 3, 0, -1)) == {"x": [2, 4, 1, None]}


@pytest.mark.parametrize(
    "name", ["queens", "queens:", "queens:0", "queens:-1", "queens:2.5", "queens:100001"]
)
def test_a_bad_size_names_the_limit(name):
    with pytest.raises(InputError, match="100,000"):
        subject.built_in(name)


def test_other_names_are_not_ours():
    assert subject.built_in("queens.csv") is None


def test_files_keep_a_board(tmp_path):
    hierarchy = FOUR.hierarchy.add_hard_rule(Pinned(column=1, row=2))
    project = Project((FOUR,)).with_scenario(solution=(1, 3, -1, 2), hierarchy=hierarchy)
    subject.write_solution(tmp_path / "b.csv", project)
    write_project(tmp_path / "b.ichea", project)
    assert subject.read_solution(tmp_path / "b.csv", Board(4)) == (1, 3, -1, 2)
    assert read_project(tmp_path / "b.ichea") == project


def test_a_board_saved_by_a_spreadsheet(tmp_path):
    (tmp_path / "b.csv").write_bytes('"Row";"Column"\r\n\r\n2.0; 1\r\n3;4\r\n'.encode("utf-16"))
    assert subject.read_solution(tmp_path / "b.csv", Board(4)) == (1, -1, -1, 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n", "empty"),
        ("a,b\n1,2", "row 1: a board needs the headings"),
        ("column,row\n1,5", "row 2: the row must be a number from 1 to 4"),
        ("column,row\n1,2\n1,3", "row 3: column 1 is listed twice"),
        ("column,row\n,3", "row 2: the column is empty"),
    ],
)
def test_bad_board_files(tmp_path, text, message):
    (tmp_path / "b.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        subject.read_solution(tmp_path / "b.csv", Board(4))
