from dataclasses import replace

import pytest
from PySide6.QtTest import QTest

from ichea_app.window.progress.from_scratch import FromScratch
from ichea_app.window.shared.theme import colour, series_colour, theme
from problems.timetabling import rules
from tests.ichea_app.window.driving import LEFT, add_hard, keys, pixels_of, press, settle, shown


@pytest.fixture
def repaired(solved, qtbot):
    solved.control.preferences.search = replace(solved.control.preferences.search, seed=7)
    add_hard(
        solved, rules.NotIn(exams=("E05",), periods=(solved.document.scenario.solution.period_of("E05"),))
    )
    settle(qtbot, solved)
    return solved


def test_curves_show_in_both_themes_with_a_marker_at_the_edit(repaired, qtbot):
    panels = repaired.progress.plots.panels
    qtbot.waitUntil(lambda: len(panels) == 4 and all(len(panel.chart.markers) == 1 for panel in panels))
    assert [panels[0].title.text(), panels[0].value.text()] == ["Exams placed", "30"]
    for appearance in ("light", "dark"):
        theme().apply(appearance)
        qtbot.waitUntil(lambda: pixels_of(panels[3].chart, series_colour(2)) > 100)
        assert pixels_of(panels[3].chart, colour("surface")) > 5000


def test_the_strip_tells_kept_from_rebuilt_and_where_the_re_solve_started(repaired):
    told = [repaired.progress.strip.describe(entry) for entry in repaired.document.scenario.store]
    assert any("Rebuilt" in text for text in told)
    assert sum("started here" in text for text in told) == 1


def test_a_stored_partial_solution_is_viewed_and_resumed_from(solved, qtbot):
    strip, document, stored = solved.progress.strip, solved.document, solved.document.scenario.store[2]
    whole = document.scenario.solution
    QTest.mouseClick(strip, LEFT, pos=strip.boxes()[2].center())
    assert len(solved.page.board.grid.chips()) == stored.size < 30
    keys(strip, "Escape")
    assert document.shown_solution is whole
    QTest.mouseClick(strip, LEFT, pos=strip.boxes()[2].center())
    press(solved, "Resume from here")
    settle(qtbot, solved)
    assert document.snapshot.restarted_from == stored.label and document.score.feasible
    document.undo()
    assert document.shown_solution is whole


def test_solving_from_scratch_is_drawn_beside_the_re_solve(repaired, qtbot):
    before = repaired.document.project
    qtbot.waitUntil(repaired.progress.compare.isEnabled)
    press(repaired, "Compare with a fresh start")
    dialog = shown(repaired, FromScratch)
    qtbot.waitUntil(lambda: not dialog.running)
    again, afresh = (int(row[3]) for row in dialog.table.rows)
    assert 1 <= again <= 3 < afresh
    assert all(pixels_of(dialog.charts[1], series_colour(index)) > 20 for index in (0, 1))
    assert repaired.document.project.scenario == before.scenario
