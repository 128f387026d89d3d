import pytest
from icalendar import Calendar
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMainWindow, QMessageBox

from ichea_app.window.exporting import export_actions
from ichea_app.window.exporting.calendar_choice import CalendarChoice
from ichea_app.window.exporting.print_preview import PrintPreview
from problems.timetabling.exports import read_timetable_csv
from problems.timetabling.timetable import Placement, Timetable
from tests.ichea_app.window.driving import laid_out, when_asked
from tests.problems.timetabling.exports.seasons import SEASON, project


@pytest.fixture
def window(qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "out"), ""))
    made = QMainWindow()
    qtbot.addWidget(made)
    return made


@pytest.fixture
def trigger(window, make_document):
    document = make_document(project())

    def run(word, in_dialog=None, ready=lambda dialog: True):
        def act(dialog):
            try:
                in_dialog(dialog)
            finally:
                dialog.close()

        if in_dialog:
            when_asked(window, (PrintPreview, CalendarChoice, QMessageBox), act, ready)
        next(a for a in export_actions(window, document) if word in a.iconText()).trigger()

    return run


@pytest.mark.parametrize(("word", "suffix"), [("Excel", ".xlsx"), ("Web", ".html"), ("CSV", ".csv")])
def test_each_file_is_written_and_announced(trigger, window, tmp_path, word, suffix):
    trigger(word)
    assert (tmp_path / f"out{suffix}").stat().st_size > 200
    assert f"out{suffix}" in window.statusBar().currentMessage()


def test_the_preview_saves_the_parts_that_are_ticked(trigger, qtbot, tmp_path):
    def drive(preview):
        assert preview.view.pageCount() == 4
        qtbot.keyClick(preview.parts["By room"], Qt.Key.Key_Space)
        assert preview.view.pageCount() == 3
        qtbot.mouseClick(preview.save, Qt.MouseButton.LeftButton)

    trigger("PDF", drive, laid_out)
    assert (tmp_path / "out.pdf").read_bytes().count(b"/Type /Page\n") == 3


def test_a_calendar_for_one_student(trigger, qtbot, tmp_path):
    def drive(choice):
        qtbot.keyClick(choice.kind, Qt.Key.Key_Down)
        assert not choice.save.isEnabled()
        qtbot.keyClicks(choice.who, "2")
        qtbot.keyClick(choice.who.popup.search, Qt.Key.Key_Return)
        qtbot.mouseClick(choice.save, Qt.MouseButton.LeftButton)

    trigger("Calendar", drive)
    events = Calendar.from_ical((tmp_path / "out.ics").read_bytes()).events
    assert {event["summary"].split()[0] for event in events} == {"0012", "=2+2", "AR1"}


def test_a_file_that_cannot_be_written_is_named(trigger, window, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "gone" / "a.csv"), ""))
    trigger("CSV")
    assert "there is no folder" in window.findChild(QMessageBox).text()


def test_the_search_is_stopped_before_the_timetable_is_taken(window, make_document, tmp_path):
    document = make_document(project())
    last = project(Timetable({"A7": Placement(3)}))
    actions = export_actions(window, document, lambda: document.edit("Stop", last))
    next(action for action in actions if "CSV" in action.iconText()).trigger()
    assert read_timetable_csv(tmp_path / "out.csv", SEASON) == last.scenario.solution


def test_there_is_nothing_to_export_without_a_timetable(window, make_document):
    document = make_document(project(None))
    actions = export_actions(window, document)
    assert not any(action.isEnabled() for action in actions)
    document.edit("Solve", project())
    assert [action.iconText() for action in actions if not action.isEnabled()] == ["Notices of changes"]
