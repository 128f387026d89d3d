from dataclasses import replace
from unittest.mock import Mock

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTabWidget

from ichea_app.window.season import season_tabs
from ichea_app.window.season.live import Refresher
from ichea_app.window.shared.theme import colour
from problems.timetabling import editing
from problems.timetabling.season import numbered_periods
from tests.ichea_app.window.season.gestures import Key, click, pick, press, texts
from tests.problems.timetabling.small_season import table

FLAWLESS = table(E1=(0, {"Hall": 2}), E2=(2, {"Hall": 2}), E10=(0, {"Lab": 1}))


@pytest.fixture
def settle(qtbot):
    return lambda view: qtbot.waitUntil(lambda: all(part.settled for part in view.findChildren(Refresher)))


@pytest.fixture
def shown(qtbot, document, settle):
    holders = []

    def show(title, on=document):
        holders.append(tabs := QTabWidget())
        qtbot.addWidget(tabs)
        views = dict(season_tabs(on, Mock(busy=False)))
        for name, view in views.items():
            tabs.addTab(view, name)
        tabs.setCurrentWidget(views[title])
        tabs.resize(760, 430)
        tabs.show()
        settle(views[title])
        return views[title]

    return show


def solved_as(document, timetable):
    document.amend(project=document.project.with_scenario(solution=timetable), score=None)


def test_rooms_show_how_full_they_are_and_an_overfull_one_is_red(shown):
    view = shown("Rooms")
    assert (texts(view.table, 0), texts(view.table, 1)) == (["50%", ""], ["", "150%"])
    cell = view.table.visualRect(view.grid.index(1, 1))
    assert view.table.viewport().grab().toImage().pixelColor(cell.x() + 3, cell.y() + 3) == colour("bad_fill")


def test_a_room_leads_to_its_exams(qtbot, shown, document):
    view = shown("Rooms")
    with qtbot.waitSignal(document.reveal_requested):
        click(view.table, 1, 1, double=True)
    assert document.selection == ("E2", "E10")
    assert view.lines[0].text() == "Lab, Mon 11 Jan 14:00: 3 of 2 seats"


def test_a_room_is_closed_and_opened_from_the_grid(shown, document, settle):
    view = shown("Rooms")
    click(view.table, 0, 2)
    press(view.close_button)
    settle(view)
    assert document.history.undo_text == "Close Hall for Tue 12 Jan 09:00"
    assert (texts(view.table, 2)[0], view.close_button.text()) == ("closed", "Open room")
    press(view.close_button)
    assert not document.scenario.problem.closed.any()


def test_a_view_follows_the_search_only_while_it_is_on_show(qtbot, shown, document, settle):
    view = shown("Rooms")
    solved_as(document, FLAWLESS)
    settle(view)
    assert texts(view.table, 2) == ["50%", ""]
    view.window().setCurrentIndex(1)
    solved_as(document, table())
    settle(view.window().currentWidget())
    assert texts(view.table, 2) == ["50%", ""]
    view.window().setCurrentWidget(view)
    settle(view)
    assert texts(view.table, 2) == ["", ""]


def test_with_no_rooms_the_view_offers_to_add_some(shown, document):
    document.edit("Remove", editing.remove(document.project, "rooms", ["Hall", "Lab"]))
    view = shown("Rooms")
    assert not view.table.isVisible()
    press(view.remedy)
    dialog = QApplication.activeModalWidget()
    assert dialog.page is dialog.pages["rooms"]
    dialog.close()


def test_the_summary_counts_students_and_leads_to_the_worst_off(shown, settle):
    view = shown("Students")
    assert [card.figure for card in view.cards.values()] == ["1", "0", "1", "1"]
    assert texts(view.table) == ["bob", "ann"]
    press(view.cards["back_to_back"])
    settle(view)
    assert texts(view.table) == ["ann"]
    click(view.table, 0, double=True)
    settle(diary := view.window().currentWidget())
    assert texts(diary.table) == ["Mon 11 Jan, 09:00–11:30", "Mon 11 Jan, 14:00–17:45"]
    assert texts(diary.table, 4) == ["", "Same day, 2 h 30 min rest"]


def test_numbered_periods_have_no_figures_about_days(shown, make_document, scenario):
    numbered = replace(scenario, problem=replace(scenario.problem, periods=numbered_periods(4)))
    assert [card.figure for card in shown("Students", make_document(numbered)).cards.values()] == list("1–1–")
    assert texts(shown("One person", make_document(numbered)).table, 4) == ["", "Back-to-back"]


def test_a_person_is_found_by_typing(shown, settle):
    view = shown("One person")
    pick(view.picker, "bo")
    settle(view)
    assert texts(view.table, 4) == ["Sat apart, for a clash", "Clashes with E10"]
    QTest.keyClick(view.kind, Key.Key_Down)
    settle(view)
    assert (view.picker.value(), texts(view.table, 2)) == ("Lee", ["<b>Algebra</b>"])
    assert "&lt;b&gt;" in view.table.rows.index(0, 2).data(Qt.ItemDataRole.ToolTipRole)


def test_a_diary_outlives_its_student(shown, document, settle):
    view = shown("One person")
    document.edit("Remove", editing.remove(document.project, "students", ["ann"]))
    settle(view)
    assert view.picker.value() == "bob"


def test_a_violation_jumps_to_its_exams(qtbot, shown, document, settle):
    view = shown("Violations")
    assert texts(view.rules, 1) == ["Hard", "Hard", "Soft"]
    assert texts(view.breaches, 1) == ["bob"]
    click(view.rules, 2)
    settle(view)
    click(view.breaches, 0)
    with qtbot.waitSignal(document.reveal_requested):
        QTest.keyClick(view.breaches, Key.Key_Return)
    assert document.selection == ("E1", "E2")


def test_unplaced_exams_head_the_violations_and_a_flawless_timetable_says_so(shown, document, settle):
    solved_as(document, table(E1=(0, {"Hall": 2}), E2=(2, {"Hall": 2})))
    view = shown("Violations")
    assert texts(view.breaches) == ["E10 has no period"]
    solved_as(document, FLAWLESS)
    settle(view)
    assert (view.headline.text(), view.headline.isVisible()) == ("No violations", True)


@pytest.mark.parametrize("title", ["Students", "Violations"])
def test_before_solving_a_view_says_what_to_do(shown, make_document, scenario, title):
    view = shown(title, make_document(replace(scenario, solution=None)))
    assert (view.headline.text(), view.content.isVisible()) == ("No timetable yet", False)
