from dataclasses import replace

import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QWidget

from ichea_app.window.season import edit_data
from problems.timetabling import editing
from problems.timetabling.season import Exam, Room, numbered_periods
from tests.ichea_app.window.season.gestures import (
    Key,
    Modifier,
    cell_editor,
    click,
    click_heading,
    enter,
    pick,
    press,
    retype,
    texts,
)
from tests.problems.timetabling.small_season import at


@pytest.fixture
def opened(qtbot, document):
    qtbot.addWidget(window := QWidget())

    def open_at(page, on=document):
        dialog = edit_data(window, on, page)
        QApplication.processEvents()
        return dialog

    return open_at


def fill_in(**fields):
    form = QApplication.activeModalWidget()
    for name, text in fields.items():
        retype(form.fields[name], text)
    QTest.keyClick(form, Key.Key_Return)
    return form


def test_a_typed_value_is_one_undoable_step(opened, document):
    dialog = opened("exams")
    click(dialog.page.table, 0, 4)
    enter(dialog.page.table, "1:30")
    assert (document.scenario.problem.exam("E1").duration, texts(dialog.page.table, 4)[0]) == (
        90,
        "1 h 30 min",
    )
    assert dialog.isVisible()
    press(dialog.undo_button)
    assert (texts(dialog.page.table, 4)[0], dialog.undo_button.isEnabled()) == ("2 h", False)
    QTest.keySequence(dialog.page.table, QKeySequence.StandardKey.Redo)
    assert document.scenario.problem.exam("E1").duration == 90


@pytest.mark.parametrize(
    ("page", "column", "text", "message"),
    [
        ("exams", 0, "E2", "There is already an exam 'E2'."),
        ("exams", 0, " ", "An exam needs a name or code."),
        ("exams", 4, "long", "'long' is not a duration"),
        ("students", 3, "lots", "'lots' is not a percentage"),
        ("rooms", 1, "-3", "must be a whole number"),
        ("rooms", 1, "", "Say how many students the room seats."),
        ("periods", 1, "1/2/2027", "could be 1 February or 2 January"),
        ("periods", 2, "14:00", "There is already a period"),
    ],
)
def test_a_bad_value_is_refused_in_plain_words(opened, document, page, column, text, message):
    dialog, before = opened(page), document.project
    click(dialog.page.table, 0, column)
    enter(dialog.page.table, text)
    assert message in dialog.message.text()
    assert document.project is before


@pytest.mark.parametrize(("column", "resolves"), [(0, False), (1, False), (4, True)])
def test_only_an_edit_that_can_matter_to_the_timetable_asks_for_a_re_solve(
    qtbot, opened, document, column, resolves
):
    table = opened("exams").page.table
    click(table, 0, column)
    with qtbot.waitSignal(document.edited) as edited:
        enter(table, "90")
    assert edited.args[1] == resolves


def test_a_cell_left_as_it_was_is_no_edit(opened, document):
    table = opened("exams").page.table
    click(table, 0, 4)
    enter(table, "2 h")
    assert not document.modified


def test_tab_goes_on_along_a_renamed_row_of_a_sorted_table(opened, document):
    table = opened("exams").page.table
    click_heading(table, 0)
    assert texts(table) == ["E1", "E2", "E10"]
    click(table, 0)
    enter(table, "Z9", leave_by=Key.Key_Tab)
    assert cell_editor(table).text() == "<b>Algebra</b>"
    assert document.scenario.hierarchy.levels[0].rules[2].exams == ("Z9",)


def test_search_and_select_all_change_many_students_at_once(opened, document):
    page = opened("students").page
    QTest.keyClicks(page.search, "SECOND")
    QTest.keyClick(page.search, Key.Key_Down)
    click(page.table, 0, 2)
    QTest.keyClick(page.table, Key.Key_A, Modifier.ControlModifier)
    enter(page.table, "20")
    assert [student.extra_minutes for student in document.scenario.problem.students] == [0, 20, 20]


def test_the_selection_follows_its_record_through_a_sort(opened):
    table = opened("students").page.table
    click(table, 0)
    click_heading(table, 0)
    click_heading(table, 0)
    assert (texts(table), [student.id for student in table.selected()]) == (["cy", "bob", "ann"], ["ann"])


def test_it_opens_on_the_exam_that_is_selected_in_the_window(opened, document):
    document.select(["E2"])
    assert texts(opened("exams").page.enrolments.table) == ["ann", "bob"]


def test_a_new_exam_is_added_and_given_students(opened, document):
    page = opened("exams").page
    press(page.add_button)
    assert fill_in(id="E1").problem.text() == "There is already an exam 'E1'."
    fill_in(id="E3", duration="2h", examiners="Lee, A.; Kim")
    assert page.table.selected() == [Exam("E3", duration=120, examiners=("Lee, A.", "Kim"))]
    pick(page.enrolments.picker, "cy")
    press(page.enrolments.enrol_button)
    assert document.scenario.problem.students[2].exams == ("E1", "E3")


def test_a_student_is_withdrawn_from_an_exam(opened, document):
    page = opened("students").page
    click(page.table, 0)
    click(page.enrolments.table, 0)
    press(page.enrolments.withdraw_button)
    assert (document.scenario.problem.students[0].exams, texts(page.enrolments.table)) == (("E2",), ["E2"])


def test_removing_an_exam_tells_of_the_rule_that_named_it(opened):
    dialog = opened("exams")
    click(dialog.page.table, 0)
    QTest.keyClick(dialog.page.table, Key.Key_Delete)
    assert dialog.message.text() == "Done: Remove exam E1. 1 rule now names something that is gone."
    assert (dialog.tabs.tabText(0), texts(dialog.page.enrolments.table)) == ("Exams (2)", [])


def test_a_new_room_is_made_unavailable_for_a_day(opened, document):
    page = opened("rooms").page
    press(page.add_button)
    fill_in(id="Gym", seats="1,200")
    click(page.times, 2)
    click(page.times, 3, modifier=Modifier.ShiftModifier)
    QTest.keyClick(page.times, Key.Key_Space)
    assert document.scenario.problem.rooms[-1] == Room("Gym", 1200, frozenset({2, 3}))
    assert texts(page.table, 2)[-1] == "Tue 12 Jan 09:00 and Tue 12 Jan 14:00"


def test_a_period_is_added_moved_closed_and_removed(opened, document):
    page = opened("periods").page
    press(page.add_button)
    fill_in(day="2027-01-08")
    assert document.scenario.problem.periods[0] == at(8, 14)
    click(page.table, 0, 1)
    enter(page.table, "13 Jan 2027")
    assert document.scenario.problem.periods[4] == at(13, 14)
    QTest.keyClick(page.table, Key.Key_Space)
    assert editing.closed_periods(document.scenario) == {4}
    press(page.remove_button)
    assert texts(page.table, 1)[-1] == "Tue 12 Jan 2027"


def test_the_calendar_says_what_it_will_do_and_then_does_it(opened, document):
    dialog = opened("calendar")
    calendar = QApplication.activeModalWidget()
    click(calendar.builder.days, 0, 0)
    assert (
        calendar.effect.text() == "2 periods kept and 2 periods removed, so 3 exams must find a new period."
    )
    QTest.keyClick(calendar.by_position, Key.Key_Space)
    press(calendar.buttons.button(QDialogButtonBox.StandardButton.Ok))
    assert texts(dialog.page.table, 1) == ["Tue 12 Jan 2027"] * 2
    assert len(document.scenario.solution) == 3


def test_numbered_periods_change_their_number_and_then_get_dates(opened, make_document, scenario):
    document = make_document(
        replace(scenario, problem=replace(scenario.problem, periods=numbered_periods(4)))
    )
    dialog = opened("periods", document)
    press(dialog.page.add_button)
    assert "between 1 and 1,000" in fill_in(count="0").problem.text()
    fill_in(count="6")
    press(dialog.page.calendar_button)
    QTest.keyClick(QApplication.activeModalWidget(), Key.Key_Return)
    assert (document.scenario.problem.dated, len(document.scenario.problem.periods)) == (True, 6)
    assert "Rules added" in dialog.message.text()
    assert not dialog.page.table.isColumnHidden(1)
