from PySide6.QtWidgets import QInputDialog

from ichea_app.window.what_if.comparison import ComparisonDialog
from problems.timetabling import rules
from tests.ichea_app.window.driving import add_hard, keys, message, press, publish, settle, shown


def branch(space, name):
    press(space, "Branch")
    dialog = shown(space, QInputDialog)
    dialog.setTextValue(name)
    press(dialog, "OK")


def test_branch_compare_and_keep_one(solved, qtbot):
    document, main = solved.document, solved.document.scenario
    branch(solved, "No Mondays")
    add_hard(solved, rules.NotIn(weekdays=(0,), name="Mondays off"))
    settle(qtbot, solved)
    other = document.scenario
    keys(solved.scenarios.chooser, "Up")
    assert document.scenario is main and not solved.control.busy
    press(solved, "Compare")
    dialog = shown(solved, ComparisonDialog)
    qtbot.waitUntil(lambda: bool(dialog.figures.rows))
    rows = {row[0]: row[1:] for row in dialog.figures.rows}
    assert rows["Mondays off"][0] == "not there" and rows["Level 3"][2].endswith("worse")
    assert {row[0] for row in dialog.moves.rows} >= set(other.solution.moved_from(main.solution)) != set()
    press(dialog, "Keep “No Mondays”")
    assert document.project.scenarios == (other,)
    document.undo()
    assert document.project.scenarios == (main, other)


def test_two_scenarios_cannot_share_a_name(space):
    branch(space, " Main ")
    assert "already a scenario" in message(space)
    assert len(space.document.project.scenarios) == 1


def test_moves_count_from_the_published_timetable(solved, qtbot):
    document, published = solved.document, solved.document.scenario.solution
    publish(solved)
    for exam in ("E05", "E06"):
        add_hard(solved, rules.NotIn(exams=(exam,), periods=(published.period_of(exam),)))
        settle(qtbot, solved)
    moved = set(document.scenario.solution.moved_from(published))
    assert document.snapshot.task.baseline is published and {"E05", "E06"} <= moved
    qtbot.waitUntil(lambda: solved.progress.detail.text().startswith(f"Since publishing: {len(moved)} exams"))
    assert solved.page.board.marks.moved == moved
