"""A planner's way through a season, on a small screen."""

import sys
from dataclasses import replace
from itertools import pairwise

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QFontMetrics, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from ichea_app.window.progress.chart import Chart
from ichea_app.window.season.data_dialog import DataDialog
from ichea_app.window.shared import keys as platform_keys
from ichea_app.window.shared.widgets import action
from problems.timetabling import rules
from problems.timetabling.season import Room
from tests.ichea_app.window.driving import add_hard, keys, press, publish, settle, shown


def states(space):
    return [verdict.state for verdict in space.path.verdicts.values()]


def test_each_step_says_whether_it_is_ready(qtbot, space):
    assert states(space) == ["ready", "ready", "to do", "to do", "to do", "to do"]
    season = replace(space.document.scenario.problem, rooms=(Room("Hall", 200),))
    project = space.document.project.with_scenario(problem=season)
    space.document.edit("Add a room", project, resolve=False)
    space.document.edit_rules("Add a rule", project.scenario.hierarchy.add_hard_rule(rules.RoomCapacity()))
    press(space, "Solve")
    assert states(space)[2] == "working"
    qtbot.waitUntil(lambda: states(space)[2:4] == ["ready", "ready"])
    publish(space)
    qtbot.waitUntil(lambda: states(space) == ["ready", "ready", "ready", "ready", "to do", "ready"])
    add_hard(space, rules.SamePeriod(exams=("E00", "E01")))
    settle(qtbot, space)
    assert states(space) == ["ready", "trouble", "trouble", "to do", "to do", "trouble"]


def test_the_steps_lead_to_their_views(qtbot, solved):
    qtbot.waitUntil(lambda: solved.tabs.count() > 1)
    press(solved, "Seats")
    assert solved.tabs.tabText(solved.tabs.currentIndex()) == "Seats"
    press(solved, "Rules")
    assert solved.rules.list.hasFocus()
    assert [name for name, step in solved.path.steps.items() if step.isChecked()] == ["Seats"]
    solved.path.others.actions()[-1].trigger()
    assert solved.path.more.text() == "Violations" and solved.path.more.isChecked()
    press(solved, "Data")
    assert shown(solved, DataDialog)


def test_the_steps_have_keys(qtbot, solved):
    qtbot.waitUntil(lambda: solved.tabs.count() > 1)
    for key, view in (("Ctrl+4", "Seats"), ("Ctrl+5", "Invigilators"), ("Ctrl+3", "Timetable")):
        keys(solved, key)
        assert solved.tabs.tabText(solved.tabs.currentIndex()) == view
    menu, opened = solved.path.steps["Publish"].menu(), []
    menu.aboutToShow.connect(lambda: (opened.append(True), QTimer.singleShot(0, menu.close)))
    keys(solved, "Ctrl+6")
    assert opened


def test_the_rota_joins_the_exports_and_no_two_entries_of_a_menu_share_a_letter(qtbot, window):
    window.projects.open(["sample"])
    space = window.space
    space.solve_bar.solve.trigger()
    settle(qtbot, space)
    qtbot.waitUntil(lambda: space.tabs.count() > 1)
    press(space, "Invigilators")
    qtbot.waitUntil(lambda: space.rota.ready)
    assert space.rota.view.export in space.path.steps["Publish"].menu().actions()
    for menu in window.findChildren(QMenu):
        letters = [QKeySequence.mnemonic(each.text()).toString() for each in menu.actions()]
        assert not [letter for letter in letters if letter and letters.count(letter) > 1], menu.title()


def test_the_whole_sample_is_in_view_until_large_labels_are_asked_for(qtbot, window):
    window.projects.open(["sample"])
    space, board = window.space, window.space.page.board
    space.solve_bar.solve.trigger()
    settle(qtbot, space)
    assert len(board.grid.bands) == 10 and board.grid.height <= board.viewport().height()
    keys(board, "F9")
    assert board.grid.height > board.viewport().height()


def test_labels_are_as_large_as_the_room_allows(qtbot, window):
    window.projects.open(["sample"])
    space, board = window.space, window.space.page.board
    space.solve_bar.solve.trigger()
    settle(qtbot, space)
    widths = set()
    for height in range(500, 1500, 50):
        window.resize(1366, height)
        QApplication.processEvents()
        board.tighten()
        widths.add(board.chips.size.width())
    assert len(widths) == 4


def test_the_rest_stays_out_of_the_way_until_it_is_needed(qtbot, solved):
    inspector, plots = solved.page.inspector, solved.progress.plots
    assert not inspector.isVisible() and not plots.isVisible()
    keys(solved.page.board, "Right")
    keys(solved.page.board, "F8")
    assert inspector.isVisible() and plots.isVisible()
    assert solved.control.preferences.text("details/timetabling") == "yes"


def test_no_empty_banner_is_left(qtbot, solved):
    add_hard(solved, rules.NotIn(periods=(0,)))
    qtbot.waitUntil(lambda: "Kept" in solved.progress.sentence.text())
    solved.solve_bar.afresh.trigger()
    settle(qtbot, solved)
    qtbot.waitUntil(lambda: not solved.progress.sentence.parentWidget().isVisible())


@pytest.mark.parametrize("seconds", [0.012, 1.4, 3_000])
def test_the_times_under_a_chart_do_not_run_together(qtbot, seconds):
    qtbot.addWidget(chart := Chart("Cost"))
    axis = chart._axes[1]
    ((spacing, values),) = axis.tickValues(0, seconds, 900)
    widths = map(QFontMetrics(axis.style["tickFont"]).horizontalAdvance, axis.tickStrings(values, 1, spacing))
    assert len(values) > 4 and all((a + b) / 2 < 900 * spacing / seconds for a, b in pairwise(widths))


def test_a_mac_has_its_own_keys(qapp, monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    assert not platform_keys.is_delete(Qt.Key.Key_Backspace)
    monkeypatch.setattr(sys, "platform", "darwin")
    assert platform_keys.is_delete(Qt.Key.Key_Backspace) and platform_keys.is_delete(Qt.Key.Key_Delete)
    assert action(qapp, "Make soft", print, keys="Ctrl+H").shortcut().toString() == "Ctrl+T"
