import gc
from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from ichea_app.window.control.preparation import Kernels, preparation
from ichea_app.window.document import Document
from ichea_app.window.shared.theme import theme
from ichea_app.window.shell.files import Opened
from ichea_app.window.shell.main_window import MainWindow
from problems.project import Project, Scenario
from solver import Settings
from solver.budget import Budget
from tests.ichea_app.window.driving import college, settle


@pytest.fixture(autouse=True)
def home(qapp, tmp_path, monkeypatch):
    """The folder for settings, autosaves and the log, so that no test touches the user's own."""
    monkeypatch.setenv("ICHEA_HOME", str(tmp_path / "home"))
    theme().apply("light")
    return tmp_path / "home"


@pytest.fixture(autouse=True)
def collect_on_this_thread():
    """As in the application: a worker thread must never be the one to destroy a Qt object."""
    gc.disable()
    yield
    gc.collect(0)
    gc.enable()


@pytest.fixture
def make_document(qtbot):
    """Makes a scored document from a project or a scenario. No solver answers its edits."""

    def make(source):
        document = Document(Project((source,)) if isinstance(source, Scenario) else source)
        qtbot.waitUntil(lambda: document.scenario.solution is None or document.score is not None)
        return document

    return make


@pytest.fixture
def window(qtbot):
    """The main window on its welcome page, with the solver prepared and each search kept short."""
    preparation().request(Kernels("timetabling"))
    qtbot.waitUntil(lambda: preparation().is_ready(Kernels("timetabling")), timeout=600_000)
    window = MainWindow()
    window.preferences.search = Settings(seconds=0.1, threads=1)
    window.resize(1366, 740)
    with qtbot.waitActive(window):
        window.show()
    yield window
    if window.space:
        window.space.shut()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def counted_searches(monkeypatch):
    """Seconds become steps, so that a busy machine finds the same timetables."""

    def counted(settings):
        if settings.seconds is not None:
            settings = replace(settings, seconds=None, steps=round(settings.seconds * 1e6))
        return Budget(settings)

    monkeypatch.setattr("solver.worker.Budget", counted)


@pytest.fixture
def space(window, counted_searches):
    """The window's workspace on a small college that is not solved yet."""
    window.projects.show(Opened(Project((college(),)), "College"))
    QApplication.processEvents()
    return window.space


@pytest.fixture
def solved(space, qtbot):
    space.solve_bar.solve.trigger()
    settle(qtbot, space)
    assert space.document.score.feasible
    return space
