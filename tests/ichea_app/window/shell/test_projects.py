import weakref

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFileDialog, QInputDialog

from ichea_app.window.importing.wizard import ImportWizard
from ichea_app.window.numeric import Gallery
from ichea_app.window.shell.files import Opened
from problems.project_file import read_project, write_project
from problems.timetabling import rules
from tests.ichea_app.window.driving import LEFT, add_hard, answer, keys, message, press, settle, when_asked


@pytest.fixture
def chosen(monkeypatch):
    """Says what the user picks in the system's file dialogs."""

    def choose(path):
        for name in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    return choose


def test_a_saved_project_reopens_from_recent_and_re_solves_from_its_store(
    window, solved, qtbot, chosen, tmp_path
):
    saved = solved.document.scenario
    chosen(tmp_path / "June")
    keys(solved.page.board, "Ctrl+S")
    assert not window.isWindowModified() and window.windowTitle().startswith("June")
    keys(solved.page.board, "Ctrl+W")
    press(window, "June.ichea")
    space = window.space
    assert space.document.scenario.solution == saved.solution
    add_hard(space, rules.NotIn(exams=("E05",), periods=(saved.solution.period_of("E05"),)))
    settle(qtbot, space)
    assert len(space.document.snapshot.task.store) == len(saved.store)
    assert space.document.snapshot.restarted_from and space.document.score.feasible


@pytest.mark.parametrize(
    ("reply", "closes", "saves"), [("Cancel", 0, 0), ("Don't save", 1, 0), ("Save", 1, 1)]
)
def test_closing_asks_about_unsaved_changes(window, space, chosen, tmp_path, reply, closes, saves):
    add_hard(space, rules.NotIn(periods=(0,)))
    chosen(tmp_path / "June.ichea")
    answer(window, reply)
    assert window.close() == closes
    assert (tmp_path / "June.ichea").exists() == saves


def test_a_save_that_fails_keeps_the_window_open(window, space, chosen, tmp_path):
    add_hard(space, rules.NotIn(periods=(0,)))
    chosen(tmp_path / "nowhere" / "June.ichea")
    answer(window, "Save")
    assert not window.close()
    assert "cannot be written" in message(window) and space.document.modified


def test_a_damaged_file_gets_a_message_and_changes_nothing(window, space, tmp_path):
    (path := tmp_path / "June.ichea").write_bytes(b"PK rubbish")
    window.projects.open([str(path)])
    assert "June.ichea: is damaged" in message(window)
    assert window.space is space and path.read_bytes() == b"PK rubbish"


def test_a_toronto_file_asks_for_its_periods(window, tmp_path):
    (tmp_path / "tiny.stu").write_text("0001 0002\n0002 0003\n")
    (tmp_path / "tiny.crs").write_text("0001 1\n0002 2\n0003 1\n")
    when_asked(window, QInputDialog, lambda dialog: (dialog.setIntValue(4), press(dialog, "OK")))
    window.projects.open([str(tmp_path / "tiny.crs")])
    assert len(window.space.document.scenario.problem.periods) == 4
    assert window.space.document.path is None  # so Save cannot write over the input


def test_a_dropped_file_opens(window, space, qtbot, tmp_path):
    write_project(path := tmp_path / "June.ichea", space.document.project)
    files = QMimeData()
    files.setUrls([QUrl.fromLocalFile(str(path))])
    window.dropEvent(
        QDropEvent(QPointF(), Qt.DropAction.CopyAction, files, LEFT, Qt.KeyboardModifier.NoModifier)
    )
    qtbot.waitUntil(lambda: window.space.document.path == path)
    assert window.space.document.scenario.problem == read_project(path).scenario.problem


def test_rules_go_to_a_file_and_come_back(window, space, chosen, tmp_path):
    load, save = window.own.rule_files
    before = space.document.scenario.hierarchy
    chosen(tmp_path / "rules.toml")
    save.trigger()
    add_hard(space, rules.NotIn(periods=(0,)))
    load.trigger()
    assert space.document.scenario.hierarchy == before


def test_a_sheet_dropped_on_a_season_may_update_it(window, space, tmp_path):
    (path := tmp_path / "late.csv").write_text("student,exam\nS1,E01\n")
    before, opened = space.document.project, []
    answer(window, "Update this project")
    when_asked(window, ImportWizard, lambda wizard: (opened.append(wizard), wizard.reject()))
    window.projects.take_dropped([str(path)])
    assert opened and window.space is space and space.document.project is before


def test_a_closed_project_frees_its_undo_history_without_the_collector(window, space):
    document = space.document
    document.amend(rough=True)
    earlier = weakref.ref(document.state)
    document.edit("Nothing", document.project, resolve=False)
    assert earlier()
    window.projects.show(Opened(document.project, "Another"))
    assert earlier() is None


@pytest.mark.parametrize(("title", "method"), [("Two discs", "thesis"), ("G24_3: a growing region", "tuned")])
def test_one_click_in_the_gallery_runs_a_problem(window, qtbot, title, method):
    when_asked(window, Gallery, lambda gallery: press(gallery, title))
    press(window, "Numeric problems")
    settle(qtbot, window.space)
    assert window.space.document.score.feasible
    assert window.space.document.snapshot.task.settings.method == method
    assert window.space.view.marry.isEnabled() == (method == "thesis")
