from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from ichea_app.window.exporting.print_preview import PrintPreview
from ichea_app.window.hierarchy.rule_form import RuleForm
from ichea_app.window.season.data_dialog import edit_data
from ichea_app.window.season.seats_view import SeatsView
from ichea_app.window.shell.files import Opened
from problems import Project, Room, rules
from problems.timetabling.seating.seater import seats_of
from tests.ichea_app.window import driving
from tests.ichea_app.window.driving import add_hard, college, drag, press, publish, shown, when_asked


@pytest.fixture
def seated(window, counted_searches, qtbot):
    scenario = college()
    season = replace(scenario.problem, rooms=(Room("Hall", 48, columns=6), Room("Annex", 4)))
    scenario = replace(
        scenario, problem=season, hierarchy=scenario.hierarchy.add_hard_rule(rules.RoomCapacity())
    )
    window.projects.show(Opened(Project((scenario,)), "College"))
    window.space.solve_bar.solve.trigger()
    driving.settle(qtbot, window.space)
    return window.space


@pytest.fixture
def view(seated, qtbot):
    qtbot.waitUntil(lambda: seated.findChild(SeatsView) is not None)
    seated.tabs.setCurrentWidget(view := seated.findChild(SeatsView))
    qtbot.waitUntil(lambda: bool(view.map.plans) and view.refresher.settled)
    return view


def who_sits(view):
    return {seat: sitter.label for seat, sitter in view.map.plans[0].sitters.items()}


def test_a_student_is_dragged_to_another_desk_and_that_can_be_undone(view, qtbot):
    before, room = who_sits(view), view.map.plans[0].room
    free = next(seat for seat in range(1, view.map.plans[0].seats + 1) if seat not in before)
    drag(view.map, *(view.map.rect_of((room, seat)).center() for seat in (1, free)))
    qtbot.waitUntil(lambda: who_sits(view).get(free) == before[1])
    assert 1 not in who_sits(view) and "*" in view.map.plans[0].sitters[free].marks
    view.document.undo()
    qtbot.waitUntil(lambda: who_sits(view) == before)


def test_the_keys_do_the_same(view, qtbot):
    first = who_sits(view)[1]
    for key in (Qt.Key.Key_Space, Qt.Key.Key_Right, Qt.Key.Key_Space):
        qtbot.keyClick(view.map, key)
    qtbot.waitUntil(lambda: who_sits(view).get(2) == first)


def test_publishing_says_what_it_fixed_and_offers_the_papers(seated, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "out"), ""))
    document, bar = seated.document, seated.published
    publish(seated)
    qtbot.waitUntil(bar.isVisible)
    assert bar.text.text().startswith("Issue 1 fixes the times of 30 exams, their rooms, and 134 seats.")
    when_asked(seated, PrintPreview, lambda preview: press(preview, "Save as PDF…"), driving.laid_out)
    press(bar, "Hall papers…")
    assert (tmp_path / "out.pdf").stat().st_size > 10_000
    before = {row[:2]: row for row in seats_of(document.scenario).rows()}
    seated.control.set_move_budget(0)
    add_hard(seated, rules.NotIn(exams=("E05",), periods=(document.scenario.solution["E05"].period,)))
    driving.settle(qtbot, seated)
    changed = document.scenario.solution.changed_from(document.project.published)
    affected = {row.student for row in seats_of(document.scenario).rows() if row != before[row[:2]]}
    assert not bar.isVisible() and affected == {
        s.id for exam in changed for s in document.scenario.problem.students_of(exam)
    }
    publish(seated, "Publish again")
    qtbot.waitUntil(bar.isVisible)
    assert f"Since issue 1, something has changed for {len(affected)} student" in bar.text.text()
    press(bar, "Notices…")
    assert {
        row[0] for row in list(openpyxl.load_workbook(tmp_path / "out.xlsx")["Mail merge"].values)[1:]
    } == affected


def test_an_arrangement_that_is_typed_in_is_met(seated, qtbot):
    dialog = edit_data(seated, seated.document, "students")
    page = dialog.page
    qtbot.mouseClick(page.exam_day, Qt.MouseButton.LeftButton, pos=page.exam_day.rect().center() * 0.3)
    column = next(n for n, each in enumerate(page.table.rows.columns) if each.field == "most_in_room")
    assert not page.table.isColumnHidden(column)
    page.table.rows.setData(page.table.rows.index(0, column), "1")
    driving.settle(qtbot, seated)
    seats = seats_of(seated.document.scenario)
    own = {(row.period, row.room) for row in seats.of_student("S0")}
    assert seated.document.score.feasible and {
        row.student for row in seats.rows() if (row.period, row.room) in own
    } == {"S0"}


def test_a_clash_that_cannot_be_avoided_is_resolved_for_that_student(seated, qtbot):
    add_hard(seated, rules.SamePeriod(exams=("E00", "E01")))
    driving.settle(qtbot, seated)
    count = len(seated.document.conflicts[0].students)
    press(seated.conflict, f"Resolve for {count} student{'s' * (count > 1)}")
    driving.settle(qtbot, seated)
    assert seated.document.score.levels[1].cost == count  # and no other exam of theirs clashes
    assert seated.document.score.feasible and "S0" in [
        r.student for r in seats_of(seated.document.scenario).resolutions
    ]


def test_as_early_as_possible_starts_as_a_wish(space, qtbot):
    space.rules.add.trigger()
    form = shown(space, RuleForm)
    qtbot.keyClicks(form.search, "as early")
    press(form, "Add rule")
    assert driving.shape(space.document.scenario.hierarchy).endswith("proximity, early")
