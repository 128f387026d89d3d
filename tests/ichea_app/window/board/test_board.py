import pytest
from PySide6.QtCore import QSize, Qt
from PySide6.QtTest import QTest

from ichea_app.window.board.grid import Grid
from ichea_app.window.board.pins import pinned_exams
from ichea_app.window.shared.theme import colour
from problems.timetabling.season import Season, numbered_periods
from tests.ichea_app.window.driving import LEFT, drag, keys, pixels_of, press, settle, shape
from tests.problems.timetabling.small_season import at


def chip(board, exam):
    board.reveal(exam)
    return board.grid.chips()[exam].center() - board.scrolled


def cell(board, period):
    box = next(cell.box for band in board.grid.bands for cell in band.cells if cell.period == period)
    return box.center() - board.scrolled


def test_each_exam_is_a_chip_in_its_period(solved):
    grid, timetable = solved.page.board.grid, solved.document.scenario.solution
    seen = {grid.exam_at(box.center()): grid.cell_at(box.center()).period for box in grid.chips().values()}
    assert seen == {exam: placement.period for exam, placement in timetable.items()}


def test_a_click_selects_and_the_inspector_keeps_text_as_text(solved):
    board = solved.page.board
    QTest.mouseClick(board.viewport(), LEFT, pos=chip(board, "E00"))
    title = solved.page.inspector.title
    assert title.text() == "E00  <b>Bold</b> & co" and title.textFormat() == Qt.TextFormat.PlainText
    assert pixels_of(board, colour("accent")) > 300


def test_the_arrow_keys_reach_every_exam(solved):
    seen = set()
    for _ in range(30):
        keys(solved.page.board, "Right")
        seen.add(solved.document.selected_exam)
    assert len(seen) == 30


def test_search_dims_the_rest_and_enter_steps_through(solved):
    keys(solved.page.board, "Ctrl+F")
    QTest.keyClicks(solved.page.search, "course 17")
    assert [solved.page.board.marks.look(exam) for exam in ("E17", "E18")] == ["found", "dim"]
    keys(solved.page.search, "Return")
    assert solved.document.selected_exam == "E17"


def test_a_drag_prices_each_period_and_the_drop_pins_and_repairs(solved, qtbot):
    board, document = solved.page.board, solved.document
    taken = document.scenario.solution.period_of("E01")
    drag(board.viewport(), chip(board, "E00"), cell(board, taken), release=False)
    qtbot.waitUntil(lambda: len(board.prices) == 12)
    assert "would clash" in board.prices[taken].brief and "S0" in board.prices[taken].full
    assert pixels_of(board, colour("bad_fill")) > 1000
    QTest.mouseRelease(board.viewport(), LEFT, pos=cell(board, taken))
    settle(qtbot, solved)
    assert document.scenario.solution.period_of("E00") == taken and document.score.feasible
    assert pinned_exams(document.scenario.hierarchy) == {"E00"}


def test_a_second_drop_takes_the_place_of_the_first_pin(solved, qtbot):
    board = solved.page.board
    for _ in range(2):
        period = (solved.document.scenario.solution.period_of("E00") + 2) % 12
        drag(board.viewport(), chip(board, "E00"), cell(board, period))
        settle(qtbot, solved)
        assert solved.document.scenario.solution.period_of("E00") == period
    assert shape(solved.document.scenario.hierarchy).startswith("no-clash only-in |")
    press(solved.page.inspector, "Unpin")
    assert shape(solved.document.scenario.hierarchy).startswith("no-clash |")


def test_escape_gives_up_a_drag(solved):
    board, before = solved.page.board, solved.document.project
    elsewhere = cell(board, (before.scenario.solution.period_of("E00") + 1) % 12)
    drag(board.viewport(), chip(board, "E00"), elsewhere, release=False)
    keys(board, "Escape")
    QTest.mouseRelease(board.viewport(), LEFT, pos=elsewhere)
    assert solved.document.project is before


def test_the_keyboard_moves_an_exam_too(solved, qtbot):
    solved.document.select(["E09"])
    picker = solved.page.inspector.move_to
    keys(picker, "Down")
    QTest.keyClicks(picker.popup.search, "mon 18 14:00")
    QTest.keyClick(picker.popup.search, Qt.Key.Key_Return)
    settle(qtbot, solved)
    assert solved.document.scenario.solution.period_of("E09") == 11


def test_a_suggestion_makes_just_its_moves(solved, qtbot):
    document, inspector, before = solved.document, solved.page.inspector, solved.document.scenario.solution
    document.select(["E00"])
    qtbot.waitUntil(inspector.apply.isEnabled)
    offered = {line.split()[0] for line in inspector.suggestions.item(0).text().splitlines() if "→" in line}
    press(inspector, "Apply")
    settle(qtbot, solved)
    assert set(document.scenario.solution.moved_from(before)) == offered and document.score.feasible
    qtbot.waitUntil(lambda: len(solved.progress.moves.rows) == len(offered))


@pytest.mark.parametrize(
    "periods",
    [
        numbered_periods(42),
        (at(11, 9), at(11, 14), at(12, 14)),
        (at(11, 9), at(11, 9, 60), at(12, 9)),
        tuple(at(11, hour, 60) for hour in range(8, 20)),
    ],
)
def test_every_period_has_a_cell_of_its_own_within_the_width(periods):
    grid = Grid(Season((), (), periods), 700, QSize(60, 18), 20, 50)
    grid.fill({})
    cells = [cell for band in grid.bands for cell in band.cells]
    assert [cell.period for cell in cells] == list(range(len(periods)))
    assert all(grid.cell_at(cell.box.center()) is cell and cell.box.right() < 700 for cell in cells)


def test_only_chips_in_view_are_visited():
    grid = Grid(Season((), (), numbered_periods(1)), 700, QSize(60, 18), 20, 50)
    grid.fill({0: [str(number) for number in range(2500)]})
    assert 200 < len(list(grid.chips_in(grid.bands[0].cells[0], 1000, 1400))) < 250
