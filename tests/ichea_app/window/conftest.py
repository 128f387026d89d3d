import pytest

from ichea_app.window.document import Document
from ichea_app.window.shared.theme import theme
from problems.project import Project, Scenario


@pytest.fixture(autouse=True)
def home(qapp, tmp_path, monkeypatch):
    """The folder for settings, autosaves and the log, so that no test touches the user's own."""
    monkeypatch.setenv("ICHEA_HOME", str(tmp_path / "home"))
    theme().apply("light")
    return tmp_path / "home"


@pytest.fixture
def make_document(qtbot):
    """Makes a scored document from a project or a scenario. No solver answers its edits."""

    def make(source):
        document = Document(Project((source,)) if isinstance(source, Scenario) else source)
        qtbot.waitUntil(lambda: document.scenario.solution is None or document.score is not None)
        return document

    return make
