from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from ichea_app.window.queens import QueensView
from ichea_app.window.shared.theme import colour
from problems.queens.rules import Blocked, NoAttacks, Pinned
from problems.queens.subject import built_in
from solver import solve

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton


@pytest.fixture
def show(qtbot, make_document):
    def make(size, solution=None):
        view = QueensView(make_document(replace(built_in(f"queens:{size}"), solution=solution)))
        qtbot.addWidget(view)
        view.resize(760, 400)
        with qtbot.waitActive(view):
            view.show()
        view.setFocus()
        return view

    return make


def centre(view, square):
    return view.canvas.frame().rect(square).center().toPoint()


def click(qtbot, view, square, button=LEFT):
    qtbot.mouseClick(view.canvas.viewport(), button, pos=centre(view, square))


def press(qtbot, view, *keys):
    for key in keys:
        qtbot.keyClick(view.canvas, Qt.Key[f"Key_{key}"])


def marks(view):
    return [rule for _, rule in view.document.scenario.hierarchy.rules() if rule != NoAttacks()]


def test_a_click_blocks_a_square_and_another_frees_it(qtbot, show):
    view = show(8)
    click(qtbot, view, (2, 5))
    assert marks(view) == [Blocked(column=3, row=6)]
    assert view.pointed.text() == "Column 3, row 6: blocked"
    click(qtbot, view, (2, 5))
    assert marks(view) == []
    view.document.undo()
    assert view.canvas.picture.blocked == {(2, 5)}


def test_a_pin_takes_the_place_of_a_block_and_of_its_columns_pin(qtbot, show):
    view = show(8)
    click(qtbot, view, (2, 5))
    click(qtbot, view, (2, 1), RIGHT)
    view.pin_tool.trigger()
    click(qtbot, view, (2, 5))
    assert marks(view) == [Pinned(column=3, row=6)]
    view.clear_all.trigger()
    assert marks(view) == []


def test_the_keyboard_does_it_all(qtbot, show):
    view = show(4, (1, 3, 0, 2))
    press(qtbot, view, "Left", "Right", "Q", "P", "End", "Up", "B", "Up", "Space")
    assert marks(view) == [Pinned(column=2, row=4), Blocked(column=4, row=3), Blocked(column=4, row=2)]
    press(qtbot, view, "Delete")
    assert len(marks(view)) == 2


def test_a_click_on_tiny_squares_zooms_to_them_and_marks_nothing(qtbot, show):
    view = show(1000)
    click(qtbot, view, (700, 300))
    square = view.canvas.square
    assert marks(view) == []
    assert abs(square[0] - 700) + abs(square[1] - 300) < 8
    click(qtbot, view, square)
    assert [rule.square for rule in marks(view)] == [square]
    press(qtbot, view, "0")
    assert view.canvas.frame().in_view()[0] == range(1000)


@pytest.mark.parametrize("size", [4, 200])
def test_queens_are_drawn_and_attacked_ones_stand_out(show, size):
    view = show(size, (0, 0, 3, *[-1] * (size - 3)))
    image = view.canvas.viewport().grab().toImage()

    def shades(square):
        box = view.canvas.frame().rect(square, 3).toAlignedRect()
        across, down = range(box.left(), box.right() + 1), range(box.top(), box.bottom() + 1)
        return {image.pixelColor(x, y).name() for x in across for y in down}

    assert colour("bad").name() in shades((1, 0))
    assert colour("text").name() in shades((2, 3))
    assert view.summary.text() == f"3 of {size} queens placed, 2 attacked"


def test_moves_are_shown_after_a_repair(qtbot, show):
    view = show(4, (1, 3, 0, 2))
    click(qtbot, view, (0, 1))
    view.document.amend(project=view.document.project.with_scenario(solution=(2, 0, 3, 1)))
    assert view.summary.text().endswith("none attacked, 4 moved")
    assert view.canvas.picture.describe((0, 2)) == "Column 1, row 3: queen, moved from row 2"


def solved(view, **options):
    scenario = view.document.scenario
    view.document.take_snapshot(solve(scenario.problem, scenario.hierarchy, steps=50_000, **options))


def test_a_search_is_played_back_queen_by_queen_unless_slow_motion_is_off(qtbot, show):
    view, seen = show(8), []
    view.player.moved.connect(lambda: seen.append(view.canvas.picture.placed))
    solved(view)
    assert view.summary.text().startswith("Replay: 0 of 8") and view.player.timer.interval() >= 40
    view.player.timer.setInterval(1)
    qtbot.waitUntil(lambda: view.player.at_end)
    assert sorted(set(seen)) == list(range(1, 9)) and seen == sorted(seen)
    view.slow.trigger()
    solved(view, seed=1)
    assert view.summary.text() == "8 of 8 queens placed, none attacked"


def test_a_block_shows_the_queens_that_are_reused(qtbot, show):
    start = solve(
        *(getattr(built_in("queens:20"), part) for part in ("problem", "hierarchy")), steps=50_000
    ).solution
    view = show(20, start)
    click(qtbot, view, (3, start[3]))
    solved(view, start=start)
    qtbot.keyClick(view.player.slider, Qt.Key.Key_Right)
    assert view.summary.text() == "Replay: 19 of 20 queens placed, none attacked, 19 reused"
    qtbot.keyClick(view.player.slider, Qt.Key.Key_End)
    stayed = [column for column, row in enumerate(view.document.scenario.solution) if row == start[column]]
    assert view.summary.text().endswith(f"{len(stayed)} reused, {20 - len(stayed)} moved")
    corner = view.canvas.frame().rect((stayed[0], start[stayed[0]])).topLeft().toPoint() + QPoint(1, 1)
    assert view.canvas.viewport().grab().toImage().pixelColor(corner) == colour("good_fill")
