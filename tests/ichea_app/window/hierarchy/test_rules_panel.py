from datetime import time

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from ichea_app.window.hierarchy.rule_form import RuleForm
from problems.hierarchy import Place
from problems.timetabling import rules
from tests.ichea_app.window.driving import LEFT, add_hard, drag, keys, press, settle, shape, shown

START = "no-clash | back-to-back two-in-a-day, proximity"


def point_on(space, item, height=0.5):
    view = space.rules.list
    box = view.visualRect(view.rows.index(view.number_of(item)))
    return QPoint(box.center().x(), box.y() + int(box.height() * height))


def pick(picker, typed):
    picker.showPopup()
    QTest.keyClicks(picker.popup.search, typed)
    QTest.keyClick(picker.popup.search, Qt.Key.Key_Return)
    picker.popup.close()


def test_a_rule_from_the_form_is_repaired_and_told(solved, qtbot):
    period = solved.document.scenario.solution.period_of("E05")
    press(solved, "Add rule")
    form = shown(solved, RuleForm)
    assert not form.ok.isEnabled() and "needs periods" in form.preview.text()
    pick(form.fields["exams"].widget, "e05")
    pick(form.fields["periods"].widget, f"(period {period + 1})")
    assert form.preview.text().startswith("E05 is not on")
    press(form, "Add rule")
    settle(qtbot, solved)
    assert solved.document.scenario.hierarchy[Place(0, 1)] == rules.NotIn(exams=("E05",), periods=(period,))
    assert solved.document.scenario.solution.period_of("E05") != period
    qtbot.waitUntil(lambda: "students affected" in solved.progress.sentence.text())
    assert "E05" in [row[0] for row in solved.progress.moves.rows]
    assert solved.page.board.marks.look("E05") == "moved"


def test_every_stock_rule_survives_the_form_unchanged(space):
    needed = {"exams": ("E02", "E01"), "periods": (3,), "rooms": ("Hall",), "starts_from": time(13, 30)}
    for kind in rules.RULE_TYPES.values():
        values = {
            declared.key: needed[declared.key] for declared in kind.settings() if declared.key in needed
        }
        rule = kind(**values, name="Mine", weight=0.25, enabled=False)
        add_hard(space, rule)
        assert RuleForm(space, space.document, Place(0, 1)).rule == rule
        space.document.undo()


def test_the_form_names_a_bad_value_and_holds_it_back(space):
    space.rules.list.go_to(Place(2, 0))
    keys(space.rules.list, "Return")
    form = shown(space, RuleForm)
    QTest.keyClicks(form.fields["weight"].widget, "x")
    assert "must be a number" in form.preview.text() and not form.ok.isEnabled()


def test_only_a_rule_about_named_exams_starts_from_the_selection(space):
    space.document.select(["E07"])
    form = RuleForm(space, space.document)
    assert form.fields["exams"].read() == ("E07",)
    QTest.keyClicks(form.search, "back-to")
    assert form.rule == rules.BackToBack()


def test_the_keyboard_walks_a_rule_up_across_the_line(space):
    space.rules.list.go_to(Place(2, 0))
    for expected in (
        "no-clash | back-to-back two-in-a-day proximity",
        "no-clash | proximity, back-to-back two-in-a-day",
        "no-clash, proximity | back-to-back two-in-a-day",
        "no-clash proximity | back-to-back two-in-a-day",
    ):
        keys(space.rules.list, "Ctrl+Up")
        assert shape(space.document.scenario.hierarchy) == expected


@pytest.mark.parametrize(
    ("item", "sequence", "expected"),
    [
        (1, "Ctrl+Down", "no-clash | proximity, back-to-back two-in-a-day"),
        (0, "Ctrl+Down", "| no-clash, back-to-back two-in-a-day, proximity"),
        (0, "Ctrl+Up", START),
        (Place(1, 1), "Ctrl+H", "no-clash, two-in-a-day | back-to-back, proximity"),
        (Place(2, 0), "Del", "no-clash | back-to-back two-in-a-day"),
        (1, "Del", "no-clash | proximity"),
    ],
)
def test_keys_rearrange_and_undo_restores(space, item, sequence, expected):
    space.rules.list.go_to(item)
    keys(space.rules.list, sequence)
    assert shape(space.document.scenario.hierarchy) == expected
    keys(space.rules.list, "Ctrl+Z")
    assert shape(space.document.scenario.hierarchy) == START


@pytest.mark.parametrize(
    ("item", "onto", "height", "expected"),
    [
        (Place(2, 0), Place(0, 0), 0.8, "no-clash proximity | back-to-back two-in-a-day"),
        (Place(0, 0), Place(1, 0), 0.8, "| back-to-back no-clash two-in-a-day, proximity"),
        (Place(1, 0), Place(1, 1), 0.8, "no-clash | two-in-a-day back-to-back, proximity"),
        (Place(1, 0), 2, 0.1, "no-clash | two-in-a-day, back-to-back, proximity"),
        (Place(1, 0), Place(2, 0), 3, "no-clash | two-in-a-day, proximity, back-to-back"),
        (2, 1, 0.5, "no-clash | proximity, back-to-back two-in-a-day"),
        (1, 2, 0.5, "no-clash | proximity, back-to-back two-in-a-day"),
        (2, 0, 0.5, "proximity, no-clash | back-to-back two-in-a-day"),
    ],
)
def test_dragging_rearranges(space, item, onto, height, expected):
    drag(space.rules.list.viewport(), point_on(space, item), point_on(space, onto, height))
    assert shape(space.document.scenario.hierarchy) == expected


def test_a_click_or_the_space_bar_switches_a_rule(space):
    QTest.mouseClick(space.rules.list.viewport(), LEFT, pos=QPoint(16, point_on(space, Place(1, 0)).y()))
    assert not space.document.scenario.hierarchy[Place(1, 0)].enabled
    keys(space.rules.list, "Space")
    assert space.document.scenario.hierarchy[Place(1, 0)].enabled


def test_a_screen_reader_hears_each_rule_with_its_count(solved):
    view = solved.rules.list
    heard = view.rows.index(view.number_of(Place(2, 0))).data(Qt.ItemDataRole.AccessibleTextRole)
    assert f"spread out. Soft. Violations: {solved.document.score.levels[2].cost:,.0f}" in heard
