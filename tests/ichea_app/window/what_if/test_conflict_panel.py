from dataclasses import replace

import pytest
from PySide6.QtWidgets import QLabel

from ichea_app.window.board.grid import TRAY
from ichea_app.window.control.preparation import Preparation
from ichea_app.window.what_if.conflict_panel import NOT_FOUND, PROVED, UNFINISHED
from problems.timetabling import rules
from tests.ichea_app.window.driving import add_hard, press, settle, shape


@pytest.fixture
def stuck(solved, qtbot):
    add_hard(solved, rules.SamePeriod(exams=("E00", "E01"), name="Together"))
    settle(qtbot, solved)
    return solved


def test_the_rules_exams_and_students_are_named(stuck):
    assert stuck.conflict.isVisible() and stuck.conflict.title.text() == PROVED
    said = " ".join(label.text() for label in stuck.conflict.findChildren(QLabel))
    assert all(word in said for word in ("Together", "No student sits two exams at once", "E00", "S0"))
    unplaced = stuck.document.score.unplaced
    assert stuck.page.board.marks.by_period[TRAY] == list(unplaced) and f"not placed: {unplaced[0]}" in said
    press(stuck, "Show the exams")
    assert {"E00", "E01"} <= set(stuck.document.selection)


def test_impossible_is_said_only_with_a_proof(stuck):
    snapshot = stuck.document.snapshot
    stuck.document.take_snapshot(replace(snapshot, conflict=replace(snapshot.conflict, proved=False)))
    assert stuck.conflict.title.text() == NOT_FOUND


@pytest.mark.parametrize(("remedy", "first_wish"), [("Soften", "same-period"), ("Drop", "back-to-back")])
def test_a_remedy_ends_the_conflict(stuck, qtbot, remedy, first_wish):
    press(stuck, f"{remedy}: Together")
    settle(qtbot, stuck)
    assert shape(stuck.document.scenario.hierarchy).startswith(f"no-clash | {first_wish}")
    assert stuck.document.score.feasible and not stuck.conflict.isVisible()


def test_a_repair_that_was_stopped_goes_on_within_the_move_limit(solved, qtbot, monkeypatch):
    before = solved.document.scenario.solution
    with monkeypatch.context() as patch:
        patch.setattr(Preparation, "is_ready", lambda *_: False)
        add_hard(solved, rules.NotIn(exams=("E05",), periods=(before.period_of("E05"),), name="Away"))
        press(solved, "Stop")
    qtbot.waitUntil(solved.conflict.isVisible)
    assert solved.conflict.title.text() == UNFINISHED
    press(solved, "Search on")
    settle(qtbot, solved)
    assert 1 <= len(solved.document.scenario.solution.moved_from(before)) <= 3
    assert not solved.conflict.isVisible()
