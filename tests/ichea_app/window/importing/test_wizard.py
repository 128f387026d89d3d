from datetime import datetime

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel

from ichea_app.window.importing import run_import, run_reimport, save_template
from ichea_app.window.importing.wizard import ImportWizard
from ichea_app.window.shared.theme import colour
from problems.timetabling.rules import OnlyIn
from tests.ichea_app.window.driving import press
from tests.problems.sheets.saving import save_text
from tests.problems.timetabling.exports.seasons import TIMETABLE, project

FILES = {
    "x.csv": "Venue,Capacity\nHall,40",
    "y.csv": "Report\n\nStudent ID,Course\n01,A1\n01,B2\n02,A1\n02,A1\n03,",
    "z.csv": "Code,Title\nA1,<b>x</b>\nB2,=1+1",
}


@pytest.fixture
def files(tmp_path):
    return [save_text(tmp_path / name, text) for name, text in FILES.items()]


@pytest.fixture
def wizard(qtbot):
    made = ImportWizard(None)
    qtbot.addWidget(made)
    made.show()
    return made


@pytest.fixture
def click(qtbot):
    return lambda widget: qtbot.mouseClick(widget, Qt.MouseButton.LeftButton)


@pytest.fixture
def correct(qtbot, wizard):
    def by_typing(kind, key, letter):
        before = wizard.files.sources[kind]
        qtbot.keyClick(wizard.files.tabs[kind].corrections.controls[key], letter)
        qtbot.waitUntil(lambda: wizard.files.sources.get(kind) is not before)

    return by_typing


def when_ready(act):
    """Acts on the modal wizard once it has read its files."""

    def look():
        wizard = QApplication.activeModalWidget()
        if not (isinstance(wizard, ImportWizard) and wizard.files.sources):
            return QTimer.singleShot(10, look)
        try:
            return act(wizard)
        finally:
            if wizard.isVisible():
                wizard.reject()

    QTimer.singleShot(10, look)


def test_dropped_files_sort_themselves_and_make_a_project(files, click, qtbot):
    def drive(wizard):
        assert (
            "5 rows read: 3 accepted, 1 repeated, 1 rejected" in wizard.files.tabs["enrolments"].status.text()
        )
        click(wizard.forward)
        assert wizard.page is wizard.calendar
        click(wizard.forward)
        assert wizard.summary.rejected.rows == [("y.csv", "8", "There is no exam")]
        qtbot.keyClicks(wizard.summary.name, "Winter")
        click(wizard.forward)

    when_ready(drive)
    season = run_import(None, files).scenario.problem
    assert [exam.title for exam in season.exams] == ["<b>x</b>", "=1+1"]
    assert (season.name, season.rooms[0].seats, season.dated, len(season.students)) == ("Winter", 40, True, 2)


def test_the_preview_colours_what_is_read_and_what_is_rejected(wizard, files):
    wizard.files.add_files([files[1]])
    preview = wizard.files.tabs["enrolments"].preview
    picture = preview.viewport().grab().toImage()
    corners = (preview.visualRect(preview.model().index(row, 1)).topRight() for row in (0, 3, 7))
    seen = [picture.pixelColor(corner + QPoint(-3, 3)) for corner in corners]
    assert seen == [colour(role) for role in ("surface", "good_fill", "bad_fill")]


def test_giving_up_makes_no_project(files):
    when_ready(lambda wizard: None)
    assert run_import(None, files) is None


def test_files_are_chosen_or_dropped_and_a_bad_one_is_named(wizard, files, click, monkeypatch, tmp_path):
    assert not wizard.forward.isEnabled()
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(files[1])], ""))
    click(wizard.files.tabs["enrolments"].choose)
    assert wizard.forward.isEnabled()
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(path) for path in (files[0], save_text(tmp_path / "bad.csv", ""))])
    modifiers = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    wizard.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dropped, *modifiers))
    assert set(wizard.files.sources) == {"enrolments", "rooms"}
    assert wizard.files.notice.text() == "bad.csv: the file is empty."


def test_a_doubt_holds_the_wizard_until_a_previewed_reading_is_chosen(wizard, tmp_path, correct):
    wizard.files.add_files([save_text(tmp_path / "a.csv", "student,alpha,beta\n1,A,x\n1,B,y\n2,A,z")])
    tab = wizard.files.tabs["enrolments"]
    assert not wizard.forward.isEnabled()
    previews = [label.text() for label in tab.findChildren(QLabel) if "1 takes" in label.text()]
    assert sorted(previews) == [
        "2 students, 2 exams; student 1 takes A and B.",
        "2 students, 3 exams; student 1 takes x and y.",
    ]
    press(tab, "Read it this way")
    assert wizard.forward.isEnabled() and previews[0].split("; ")[1] in tab.status.text()
    correct("enrolments", "header_row", "T")
    assert wizard.files.plans["enrolments"].table.header_row == 0


def test_the_columns_of_a_wide_sheet_can_be_unticked(wizard, tmp_path, qtbot):
    wizard.files.add_files([save_text(tmp_path / "a.csv", "student,exam 1,exam 2\n1,A,B\n2,B,C")])
    picker = wizard.files.tabs["enrolments"].corrections.controls["exam"]
    qtbot.keyClicks(picker, "2")
    qtbot.keyClick(picker.popup.search, Qt.Key.Key_Return)
    picker.popup.close()
    qtbot.waitUntil(lambda: wizard.files.plans["enrolments"].columns["exam"] == (1,))


def test_a_file_can_be_moved_to_another_kind(wizard, tmp_path, correct):
    wizard.files.add_files([save_text(tmp_path / "a.csv", "North,30\nSouth,40")])
    correct("enrolments", "kind", "R")
    assert "2 rooms, 70 seats" in wizard.files.tabs["rooms"].status.text()
    assert set(wizard.files.sources) == {"rooms"}


def test_an_ambiguous_date_is_asked_about(wizard, files, tmp_path, correct, click):
    wizard.files.add_files([files[1], save_text(tmp_path / "a.csv", "date,start\n03/04/2027,9:00")])
    assert wizard.files.bar.currentWidget() is wizard.files.tabs["periods"]
    assert "3 April or 4 March" in wizard.files.tabs["periods"].status.text()
    assert not wizard.forward.isEnabled()
    correct("periods", "dates", "M")
    click(wizard.forward)
    assert "Student 01 takes 2 exams, in 1 period" in wizard.summary.warnings.text()
    assert wizard.season.periods[0].start == datetime(2027, 3, 4, 9)


def test_a_reimport_shows_what_changes_and_is_one_undoable_edit(make_document, tmp_path, click, qtbot):
    rules = project().scenario.hierarchy.add_hard_rule(OnlyIn(name="Pin", exams=("A7",), periods=(2,)))
    document = make_document(project().with_scenario(hierarchy=rules))
    reports = []

    def drive(wizard):
        click(wizard.forward)
        reports.append(wizard.summary.report.toPlainText())
        click(wizard.forward)

    when_ready(drive)
    with qtbot.waitSignal(document.edited) as edit:
        run_reimport(
            None, document, [save_text(tmp_path / "a.csv", "student,exam\nS-90001,0012\nS-90001,N1")]
        )
    assert "1 exam added: N1" in reports[0]
    assert "“Pin” lost exam 'A7'" in reports[0]
    assert edit.args == ["Import changed files", True]
    assert document.scenario.solution == {"0012": TIMETABLE["0012"]}
    document.undo()
    assert document.scenario.solution == TIMETABLE


def test_late_enrolments_add_to_the_others(make_document, tmp_path, click):
    document = make_document(project())
    before = document.scenario.problem
    when_ready(lambda wizard: [click(wizard.forward), click(wizard.forward)])
    run_reimport(
        None, document, [save_text(tmp_path / "a.csv", "student,exam\nS-90001,N1\nNew,A7")], adding=True
    )
    after = document.scenario.problem
    assert (len(after.students), len(after.enrolments[0])) == (
        len(before.students) + 1,
        len(before.enrolments[0]) + 2,
    )
    assert document.history.undo_text == "Add late enrolments" and document.scenario.solution == TIMETABLE


def test_two_files_of_enrolments_are_read_together(wizard, files, tmp_path):
    wizard.files.add_files([files[1], save_text(tmp_path / "late.csv", "student,exam\n09,C3\n09,A1")])
    assert wizard.files.tabs["enrolments"].status.text().startswith("3 students, 3 exams. 7 rows read")


def test_an_empty_template_is_not_taken_for_data(wizard, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "blank"), ""))
    save_template(None)
    wizard.files.add_files([tmp_path / "blank.xlsx"])
    assert "no rows under the headings" in wizard.files.tabs["enrolments"].status.text()
    assert not wizard.forward.isEnabled()
