import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QLineEdit,
    QMessageBox,
    QSplitter,
    QWidget,
)

from ichea_app.window.control.preferences import DEFAULT_SEARCH, Preferences
from ichea_app.window.hierarchy.rule_form import RuleForm
from ichea_app.window.shared.theme import colour, theme
from ichea_app.window.shell import help as manual
from ichea_app.window.shell import tour
from ichea_app.window.shell.advanced import AdvancedDialog
from ichea_app.window.shell.failures import log_path
from problems.project_file import read_project
from problems.timetabling import rules
from solver import Settings
from tests.ichea_app.window.driving import add_hard, keys, message, press, settle, shown


def test_the_tour_does_what_it_says(window, qtbot, monkeypatch):
    monkeypatch.setattr(tour, "SOLVE_SECONDS", 1.5)
    window.preferences.search = Settings(seconds=2, threads=1)
    press(window, "Take the two-minute tour")
    space, states = window.space, []
    for step in tour.STEPS[:-1]:
        press(shown(window, tour.Tour), step.button)
        settle(qtbot, space)
        states.append((space.document.scenario, space.conflict.isVisible()))
    solved, banned, swapped, closed, dropped, impossible, undone = (scenario for scenario, _ in states)
    assert [conflict for _, conflict in states] == [False] * 5 + [True, False]
    assert banned.solution.moved_from(solved.solution)
    assert swapped.hierarchy.levels[1] == banned.hierarchy.levels[2]
    assert closed.solution.moved_from(swapped.solution) and dropped.solution == swapped.solution
    assert not impossible.solution.moved_from(dropped.solution) and undone is dropped


@pytest.mark.parametrize("name", ["queens:12", "g06"])
def test_other_problems_share_the_window(window, qtbot, name):
    window.projects.open([name])
    space = window.space
    press(space, "Solve")
    qtbot.waitUntil(lambda: not space.control.busy, timeout=600_000)
    assert "All hard rules hold" in space.status.verdict.text()
    press(space, "Add rule")
    form = shown(space, RuleForm)
    if "formula" in form.fields:
        form.fields["formula"].widget.setText("nowhere < 3")
        assert "nowhere" in form.preview.text() and not form.ok.isEnabled()
        form.fields["formula"].widget.setText("x1 >= 14.5")
    else:
        qtbot.keyClicks(form.search, "pin")
    press(form, "Add rule")
    settle(qtbot, space)
    assert space.document.score.feasible and space.document.state.repair


def test_it_fits_a_small_laptop(window, solved):
    solved.document.select(["E00"])
    assert window.minimumSizeHint().width() <= 1280 and window.minimumSizeHint().height() <= 640


def test_every_control_has_an_accessible_name(solved):
    solved.document.select(["E00"])
    kinds = (QAbstractButton, QAbstractItemView, QComboBox, QLineEdit)
    controls = [
        w
        for w in solved.findChildren(QWidget)
        if isinstance(w, kinds) and w.isVisible() and w.focusPolicy().value
    ]
    names = [
        w.accessibleName() or QAccessible.queryAccessibleInterface(w).text(QAccessible.Text.Name)
        for w in controls
    ]
    assert len(controls) > 15 and all(names)


def test_the_layout_and_the_theme_are_remembered(window, space):
    splitter = space.findChild(QSplitter, "across")
    splitter.moveSplitter(420, 1)
    window.own.appearance[2].trigger()
    window.projects.open(["sample"])
    assert shown(window.space, QSplitter) and window.space.rules.width() == pytest.approx(420, abs=3)
    assert theme().dark and Preferences().text("appearance") == "dark"
    window.own.reset_layout.trigger()
    assert window.space.rules.width() < 400


def test_a_change_of_theme_reaches_the_window_and_it_paints_again(window, space, qtbot):
    window.own.appearance[2].trigger()
    qtbot.waitUntil(window.updatesEnabled)
    picture = space.rules.grab().toImage()
    corner = picture.pixelColor(picture.width() // 2, picture.height() - 60)
    assert corner == colour("surface") and colour("surface").name() in window.styleSheet()


def test_advanced_settings_reach_the_solver(space, qtbot):
    space.solve_bar.advanced.trigger()
    dialog = shown(space, AdvancedDialog)
    dialog.seed.setValue(41)
    dialog.seconds.setValue(0)
    press(dialog, "OK")
    press(space, "Solve")
    qtbot.waitUntil(lambda: space.document.snapshot is not None)
    settings = space.document.snapshot.task.settings
    assert (settings.seed, settings.seconds) == (41, None)


def test_damaged_preferences_count_as_never_set(home):
    home.mkdir()
    (home / "preferences.ini").write_text(
        "[search]\nseconds=soon\nthreads=-4\nmethod=a,b\n[layout]\nwindow=7\n"
    )
    assert Preferences().search == DEFAULT_SEARCH and Preferences().layout("layout/window").isEmpty()


def test_an_unexpected_error_keeps_the_work_and_points_to_the_log_once(window, space, caplog):
    add_hard(space, rules.NotIn(periods=(0,)))
    for _ in range(3):
        window.failures.report(KeyError, KeyError("lost"), None)
    assert str(log_path()) in message(window) and shown(window, QMessageBox) is None
    assert read_project(space.autosave.backup.file).scenario.hierarchy == space.document.scenario.hierarchy
    assert "lost" in caplog.text


def test_help_shows_the_guide_and_follows_its_links(window, tmp_path, monkeypatch):
    (tmp_path / "guide.md").write_text("# Guide\n\nSee [the rules](rules.md).")
    (tmp_path / "rules.md").write_text("# All rules")
    monkeypatch.setattr(manual, "docs_folder", lambda: tmp_path)
    keys(window, "F1")
    pages = shown(window, manual.HelpViewer).pages
    assert pages.toPlainText() == "Guide\nSee the rules."
    pages.anchorClicked.emit(QUrl("rules.md"))
    assert pages.toPlainText() == "All rules"


def test_the_manual_is_found():
    assert (manual.docs_folder() / "rules.md").is_file()
