from dataclasses import replace

import pytest
from PySide6.QtTest import QTest

from ichea_app.window.progress.from_scratch import FromScratch, verdict
from ichea_app.window.shared.theme import colour, series_colour, theme
from ichea_app.window.what_if.replay_frames import frames_of
from problems import Level, rules, score
from problems.hierarchy import Place
from solver import solve
from tests.ichea_app.window.driving import LEFT, add_hard, keys, pixels_of, press, settle, shown


@pytest.fixture
def solved(solved, qtbot):
    """With a timetable that is good however busy the machine is, and time enough to answer an edit."""
    document, scenario = solved.document, solved.document.scenario
    best = solve(scenario.problem, scenario.hierarchy, steps=100_000, threads=1)
    document.edit(
        "Solve", document.project.with_scenario(solution=best.solution, store=best.store), resolve=False
    )
    solved.control.preferences.search = replace(solved.control.preferences.search, seconds=0.4)
    settle(qtbot, solved)
    return solved


@pytest.fixture
def repaired(solved, qtbot):
    solved.control.preferences.search = replace(solved.control.preferences.search, seed=7)
    add_hard(
        solved, rules.NotIn(exams=("E05",), periods=(solved.document.scenario.solution.period_of("E05"),))
    )
    settle(qtbot, solved)
    return solved


def test_curves_show_in_both_themes_with_a_marker_at_the_edit(repaired, qtbot):
    repaired.progress.unfold.trigger()
    panels = repaired.progress.plots.panels
    qtbot.waitUntil(lambda: len(panels) == 4 and all(len(panel.chart.markers) == 1 for panel in panels))
    assert [panels[0].title.text(), panels[0].value.text()] == ["Exams placed", "30"]
    for appearance in ("light", "dark"):
        theme().apply(appearance)
        qtbot.waitUntil(lambda: pixels_of(panels[3].chart, series_colour(2)) > 100)
        assert pixels_of(panels[3].chart, colour("surface")) > 5000


def test_the_strip_tells_kept_from_rebuilt_and_where_the_re_solve_started(repaired):
    told = [repaired.progress.strip.describe(entry) for entry in repaired.document.scenario.store]
    answer = repaired.document.answer
    for entry, text in zip(answer.store, told, strict=True):
        if entry.stage != "earlier":
            kept = len(entry.solution.items() & answer.task.start.items())
            assert f"kept {kept} of them" in text
            assert repaired.progress.strip.kept_share(entry) == kept / entry.size
    assert all(pixels_of(repaired.progress.strip, colour(role)) > 100 for role in ("good", "warning"))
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
    better = min(dialog.contenders, key=lambda contender: contender.last.score.rank) is dialog.contenders[0]
    assert dialog.verdict.text().startswith(("Re-solving is" if better else "The fresh start is", "The two"))
    assert dialog.verdict.text().endswith(f"and the fresh start {afresh}.")


def test_the_verdict_falls_either_way(repaired):
    good = repaired.document.answer
    crammed = type(good.solution)(dict.fromkeys(good.solution, good.solution["E00"]))
    bad = replace(good, solution=crammed, score=score(good.task.problem, good.task.hierarchy, crammed))
    assert verdict(good, bad).startswith("Re-solving is better on “No clashes")
    assert verdict(bad, good).startswith("The fresh start is better on “No clashes")
    assert verdict(good, good).startswith("The two are equally good.")


def said(qtbot, space, words):
    qtbot.waitUntil(lambda: words in space.progress.sentence.text() and not space.progress.reporter._job.busy)
    return space.progress.sentence.text()


def test_every_count_on_show_is_that_of_the_timetables_also_after_undo(solved, qtbot):
    before, progress = solved.document.scenario.solution, solved.progress
    solved.control.set_move_budget(12)
    hierarchy = solved.document.scenario.hierarchy.add_level(Level((rules.Early(),)), 1)
    ban = rules.NotIn(exams=("E05",), periods=(before["E05"].period,))
    solved.document.edit_rules("Two rules", hierarchy.add_hard_rule(ban))
    settle(qtbot, solved)
    after = solved.document.scenario.solution
    moved = [exam for exam in after if after[exam] != before[exam]]
    students = sum(
        not set(moved).isdisjoint(each.exams) for each in solved.document.scenario.problem.students
    )
    sentence = said(qtbot, solved, f"{len(moved)} exams moved, {students} students affected")
    assert len(moved) > 1 and sentence.startswith(f"Kept {30 - len(moved)} of 30 exams in place; mended with")
    assert "with 1 move (the fewest possible)" in sentence
    waited = [sum(place.period for place in timetable.values()) for timetable in (before, after)]
    assert progress.detail.text().startswith("As early as possible: better, {} → {} periods".format(*waited))
    assert progress.tabs.tabText(1) == f"Moves ({len(moved)})" and "Cost" not in solved.status.verdict.text()

    add_hard(solved, rules.NotIn(periods=(0,)))
    settle(qtbot, solved)
    back = solved.document.scenario.solution.moved_from(after)
    keys(solved.page.board, "Ctrl+Z")
    assert said(qtbot, solved, "Undone").startswith(f"Undone: Add a rule. {len(back)} exams moved")
    assert {row[0] for row in progress.moves.rows} == set(back) == solved.page.board.marks.moved


def drop_last_hard_rule(space, qtbot):
    hierarchy = space.document.scenario.hierarchy
    space.document.edit_rules("Drop", hierarchy.drop_rule(Place(0, len(hierarchy.levels[0].rules) - 1)))
    settle(qtbot, space)


def test_a_dropped_rule_brings_the_timetable_back_or_offers_it(solved, qtbot):
    before, closure = solved.document.scenario.solution, rules.NotIn(periods=tuple(range(6)))
    solved.control.set_move_budget(30)
    add_hard(solved, closure)
    settle(qtbot, solved)
    drop_last_hard_rule(solved, qtbot)
    assert solved.document.scenario.solution == before
    said(qtbot, solved, "Brought back the timetable you had under these rules")

    add_hard(solved, closure)
    settle(qtbot, solved)
    solved.document.edit("Limit", replace(solved.document.project, max_moves=1), resolve=False)
    closed = solved.document.scenario.solution
    drop_last_hard_rule(solved, qtbot)
    qtbot.waitUntil(lambda: f"takes {len(before.moved_from(closed))} moves" in solved.progress.offer.text())
    press(solved, "Take it")
    settle(qtbot, solved)
    assert solved.document.scenario.solution == before == solved.document.scenario.store[-1].solution
    said(qtbot, solved, f"{len(before.moved_from(closed))} exams moved")


def test_the_planner_picks_what_more_moves_gain(solved, qtbot):
    solved.progress.unfold.trigger()
    before, trade = solved.document.scenario.solution, solved.progress.trade
    solved.control.set_move_budget(0)
    solved.document.edit_rules(
        "Add", solved.document.scenario.hierarchy.add_level(Level((rules.Early(),)), 1)
    )
    settle(qtbot, solved)
    QTest.mouseClick(solved.progress.tabs, LEFT, pos=solved.progress.tabs.tabRect(2).center())
    qtbot.waitUntil(lambda: len(trade.table.rows) == 4, timeout=30_000)
    allowed, moves, gain = trade.table.rows[1]
    assert (allowed, trade.table.rows[0][0]) == ("5 more moves", "Only what must move (in use)")
    QTest.mouseClick(
        trade.table.viewport(), LEFT, pos=trade.table.visualRect(trade.table.model().index(1, 0)).center()
    )
    press(trade, "Use this one")
    settle(qtbot, solved)
    after = solved.document.scenario.solution
    assert 0 < len(after.moved_from(before)) == int(moves) <= 5
    assert f"→ {sum(place.period for place in after.values())} periods waited" in gain
    assert trade.table.rows[1][0] == "5 more moves (in use)"


def test_charts_follow_their_rules_through_a_reordering(solved, qtbot):
    solved.progress.unfold.trigger()
    panels = solved.progress.plots.panels
    press(solved, "Solve")
    settle(qtbot, solved)
    solved.control.set_move_budget(0)
    solved.document.edit_rules("Move a level", solved.document.scenario.hierarchy.move_level(1, 2))
    settle(qtbot, solved)
    titles = ["Exams placed", "Spread exams out", "No back-to-back exams", "No two exams in a day"]
    qtbot.waitUntil(lambda: [panel.title.text() for panel in panels] == titles)
    spread = solved.document.score.levels[1].cost
    assert panels[1].value.text() == f"{spread:,} points"
    x, y = panels[1].chart.curves[0].getData()
    assert (
        set(y[x > solved.control.trace.markers[-1].seconds])
        == {spread}
        == {y[x <= solved.control.trace.markers[-1].seconds][-1]}
    )


def test_the_replay_is_stepped_from_the_old_timetable_to_the_new(repaired, qtbot):
    answer, replay, marks = repaired.document.answer, repaired.replay, repaired.page.board.marks
    qtbot.waitUntil(repaired.progress.replay.isEnabled)
    press(repaired, "Replay")
    press(replay, "Pause the replay")
    assert repaired.document.shown_solution == answer.task.start and marks.trouble == {"E05"}
    press(replay, "Step forward")
    assert len(repaired.page.board.grid.chips()) == 29 and "The other 29 keep" in replay.caption.text()
    keys(replay.speed, "End")
    press(replay, "Play")
    qtbot.waitUntil(lambda: "The result" in replay.caption.text())
    assert marks.moved == set(answer.solution.moved_from(answer.task.start))
    press(replay, "End the replay")
    assert repaired.document.shown_solution is answer.solution and not replay.isVisible()


def test_the_replay_walks_back_through_the_steps_and_forward_again(repaired):
    answer = repaired.document.answer
    steps = [entry for entry in answer.task.store if entry.stage == "increment"]
    frames = frames_of(replace(answer, account=replace(answer.account, increment=steps[11])))
    sizes = [len(frame.solution) for frame in frames if frame.entry]
    assert sizes == [30, 28, 26, 24, 24, 26, 28, 30]
