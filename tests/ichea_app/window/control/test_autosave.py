import subprocess
import sys

from ichea_app.window.control import autosave
from ichea_app.window.control.autosave import Autosave, abandoned_backups
from problems.project_file import read_project
from tests.ichea_app.window.driving import answer, college, press, shape

CRASH = """
import os, pathlib, sys
from PySide6.QtCore import QCoreApplication
from ichea_app.window.control.autosave import Autosave
from ichea_app.window.document import Document
from problems.project import Project
from tests.ichea_app.window.driving import college

application = QCoreApplication([])
document = Document(Project((college(),)), pathlib.Path(sys.argv[1]))
document.edit_rules("Drop", document.scenario.hierarchy.drop_level(2))
Autosave(document, "College").save_now()
os._exit(1)
"""


def test_an_edit_is_kept_until_it_is_saved(make_document, qtbot, monkeypatch):
    monkeypatch.setattr(autosave, "AFTER_EDIT_MS", 1)
    document = make_document(college())
    backup = Autosave(document, "College").backup
    document.edit_rules("Drop", document.scenario.hierarchy.drop_level(2))
    qtbot.waitUntil(backup.file.exists)
    assert read_project(backup.file).scenario.hierarchy == document.scenario.hierarchy
    assert abandoned_backups() == []  # its window is alive
    document.mark_saved(document.project, None)
    assert not backup.file.exists()


def test_work_that_a_crash_left_is_offered_and_recovered(request, tmp_path):
    origin = tmp_path / "June.ichea"
    subprocess.run([sys.executable, "-c", CRASH, str(origin)], cwd=request.config.rootpath, check=False)
    window = request.getfixturevalue("window")
    press(window, "Recover")
    document = window.space.document
    assert shape(document.scenario.hierarchy) == "no-clash | back-to-back two-in-a-day"
    assert document.path == origin and document.modified
    answer(window, "Save")
    assert window.close()
    assert origin.exists() and abandoned_backups() == []
