from dataclasses import replace

import pytest
from PySide6.QtTest import QTest

from ichea_app.window.control import plans
from ichea_app.window.control.preparation import Kernels, Preparation, preparation, prepare_arguments
from ichea_app.window.document import State
from ichea_app.window.shell.status import PREPARING
from problems.project import Project
from problems.timetabling import rules
from solver import Settings
from tests.ichea_app.window.driving import add_hard, college, keys, message, press, settle
from tests.problems.timetabling.small_season import table


def ban(space, exam="E05"):
    add_hard(space, rules.NotIn(exams=(exam,), periods=(space.document.scenario.solution.period_of(exam),)))


def start_endless_search(qtbot, space):
    space.control.preferences.search = Settings(threads=1)
    press(space, "Solve")
    qtbot.waitUntil(lambda: bool(space.document.snapshot and space.document.snapshot.phase == "improving"))


def test_pause_resume_and_stop(space, qtbot):
    start_endless_search(qtbot, space)
    press(space, "Pause")
    assert space.status.activity.text() == "Paused"
    press(space, "Resume")
    assert space.control.state == "running"
    press(space, "Stop")
    kept = space.document.project
    QTest.qWait(100)
    assert not space.control.busy and space.document.project is kept and space.document.score.feasible


def test_an_edit_re_solves_from_the_current_and_stored_solutions(solved, qtbot):
    before = solved.document.scenario
    ban(solved)
    settle(qtbot, solved)
    snapshot = solved.document.snapshot
    assert snapshot.task.start is before.solution and snapshot.task.store == before.store
    assert snapshot.restarted_from and 1 <= len(snapshot.solution.moved_from(before.solution)) <= 3


def test_an_edit_early_in_the_first_search_does_not_lock_its_timetable(space, qtbot):
    start_endless_search(qtbot, space)
    ban(space)
    qtbot.waitUntil(lambda: space.document.state.repair is not None)
    settings = space.document.state.repair.task.settings
    assert (settings.max_moves, settings.seconds) == ("all", None)
    qtbot.waitUntil(lambda: "moved" in space.progress.sentence.text())
    qtbot.waitUntil(lambda: "no move limit" in space.progress.detail.text())


def test_an_edit_before_any_solve_starts_nothing(space):
    add_hard(space, rules.NotIn(periods=(0,)))
    assert not space.control.busy


def test_undo_and_redo_bring_timetables_back_exactly(solved, qtbot):
    before = solved.document.project
    ban(solved)
    settle(qtbot, solved)
    after = solved.document.project
    ban(solved, "E06")
    for expected in (after, before):
        keys(solved.page.board, "Ctrl+Z")
        QTest.qWait(60)
        assert solved.document.project is expected and not solved.control.busy
    keys(solved.page.board, "Ctrl+Y")
    assert solved.document.project is after


def test_a_smaller_move_limit_takes_moves_back(solved, qtbot):
    before = solved.document.scenario.solution
    solved.control.set_move_budget("all")
    solved.document.edit_rules(
        "Early", solved.document.scenario.hierarchy.add_rule(rules.Early(weight=50), 1)
    )
    settle(qtbot, solved)
    assert len(solved.document.scenario.solution.moved_from(before)) > 3
    keys(solved.move_limit.choice, "Home")
    settle(qtbot, solved)
    assert solved.document.project.max_moves == 0
    assert solved.document.scenario.solution.moved_from(before) == ()


def test_a_worker_that_raises_leaves_the_project_intact_and_shows_a_message(solved, qtbot, monkeypatch):
    def broken(task, budget):
        yield None
        raise RuntimeError("<b>out of order</b>")

    before = solved.document.scenario
    with monkeypatch.context() as patch:
        patch.setattr("solver.timetabling.engine.search", broken)
        ban(solved)
        edited = solved.document.project
        settle(qtbot, solved)
    assert "<b>out of order</b>" in message(solved)
    assert solved.document.project is edited and edited.scenario.solution is before.solution
    press(solved, "Solve")
    settle(qtbot, solved)
    assert solved.document.score.feasible


def test_solve_waits_until_the_solver_is_prepared_and_says_so(space, qtbot, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(Preparation, "is_ready", lambda *_: False)
        press(space, "Solve")
        QTest.qWait(100)
        assert space.status.activity.text() == PREPARING and space.document.scenario.solution is None
    preparation().ready.emit()
    settle(qtbot, space)
    assert space.document.score.feasible


def test_a_built_app_prepares_by_running_itself(monkeypatch):
    monkeypatch.setattr("sys.frozen", True, raising=False)
    assert prepare_arguments(Kernels("queens")) == ["prepare", "queens", "--method", "tuned"]


@pytest.mark.parametrize(("published", "budget"), [(None, "all"), (table(E00=1), 7)])
def test_solve_is_free_until_something_is_published(published, budget):
    project = Project((replace(college(), solution=table(E00=0)),), published=published, max_moves=7)
    task = plans.solving(State(project), Settings())
    assert task.settings.max_moves == budget and task.baseline is published


def test_the_re_solve_after_an_edit_ends_by_itself():
    state = State(Project((replace(college(), solution=table(E00=0)),)))
    assert plans.after_edit(state, Settings(), 0).settings.seconds == plans.EDIT_SECONDS
    assert plans.after_edit(replace(state, rough=True), Settings(seconds=30), 10).settings.seconds == 20
