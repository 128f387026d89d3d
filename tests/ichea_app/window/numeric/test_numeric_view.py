import pytest
from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog

from ichea_app.window.numeric import FormulaEdit, Gallery, NumericView, marriage, new_problem
from ichea_app.window.numeric.problem_dialog import ProblemDialog
from ichea_app.window.shared.theme import colour
from problems.numeric.constraint import Constraint, constraints
from problems.numeric.point_file import read_solution
from problems.numeric.problem_file import built_in, built_in_names, read_problem
from solver import solve

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def open_view(qtbot, make_document):
    def make(name, **options):
        scenario = built_in(name)
        document = make_document(scenario)
        view = NumericView(document)
        qtbot.addWidget(view)
        view.resize(900, 460)
        view.show()
        if options:
            document.take_snapshot(solve(scenario.problem, scenario.hierarchy, **options))
        return document, view

    return make


@pytest.fixture
def is_filled(qtbot):
    def look(view, x, y):
        qtbot.waitUntil(lambda: not view.plot.busy)
        at = view.plot.mapFromScene(view.plot.getViewBox().mapViewToScene(QPointF(x, y)))
        image = view.plot.grab().toImage()
        near = (image.pixelColor(at.x() + step, at.y() + step) for step in range(-3, 4))
        return colour("good_fill") in near

    return look


def type_into_cell(qtbot, table, row, column, text):
    qtbot.mouseClick(table.viewport(), LEFT, pos=table.visualItemRect(table.item(row, column)).center())
    qtbot.keyClick(table, Qt.Key.Key_F2)
    editor = table.indexWidget(table.currentIndex())
    editor.selectAll()
    qtbot.keyClicks(editor, text)
    qtbot.keyClick(editor, Qt.Key.Key_Tab)
    qtbot.waitUntil(lambda: table.item(row, column).text() == text)


@pytest.fixture
def editing(qtbot, open_view):
    document, view = open_view("g06")
    qtbot.mouseClick(view.edit, LEFT)
    return document, view, view.findChild(ProblemDialog)


def test_the_feasible_region_is_drawn_and_follows_a_new_constraint(open_view, is_filled):
    document, view = open_view("g24_1")
    assert is_filled(view, 2.3, 1.0) and not is_filled(view, 1.0, 3.0)
    document.edit_rules("Add", document.scenario.hierarchy.add_hard_rule(Constraint(formula="x1 <= 2")))
    assert is_filled(view, 0.3, 1.0) and not is_filled(view, 2.3, 1.0)


def test_choosing_a_constraint_fills_its_own_region(qtbot, open_view, is_filled):
    _, view = open_view("g24_1")
    qtbot.keyClick(view.legend, Qt.Key.Key_Down)
    assert is_filled(view, 1.0, 3.0)


def test_the_replay_moves_through_time(qtbot, open_view, is_filled):
    document, view = open_view("g24_3", steps=12_000)
    qtbot.waitUntil(lambda: view.player.slider.value() > 1)
    qtbot.keyClick(view.player.slider, Qt.Key.Key_Home)
    assert "t = 0" in view.caption.text() and not is_filled(view, 0.3, 1.5)
    qtbot.keyClick(view.player.slider, Qt.Key.Key_End)
    assert "t = 11" in view.caption.text() and is_filled(view, 0.3, 1.5)
    assert [axis[0] for axis in view.plot.best.getData()] == list(document.scenario.solution.x)


def test_the_population_shows_constraints_met_by_shape_and_colour(qtbot, open_view):
    _, view = open_view("g06", steps=5_000, method="thesis")
    qtbot.keyClick(view.player.slider, Qt.Key.Key_End)
    looks = {(spot.symbol(), spot.brush().color().name()) for spot in view.plot.population.points()}
    assert len(view.plot.population.data) == len(view.player.frame.points) > 50
    assert len({symbol for symbol, _ in looks}) == len({shade for _, shade in looks}) > 1


def test_tabu_spheres_are_drawn(qtbot, open_view):
    document, view = open_view("g08")
    impossible = document.scenario.hierarchy.add_hard_rule(Constraint(formula="x1 <= -1"))
    document.edit_rules("Add", impossible)
    document.take_snapshot(solve(document.scenario.problem, impossible, steps=200_000, method="thesis"))
    qtbot.keyClick(view.player.slider, Qt.Key.Key_End)
    assert "tabu sphere" in view.caption.text() and len(view.plot.spheres.getData()[0]) > 0


def test_any_two_variables_can_be_the_axes(qtbot, open_view):
    _, view = open_view("g04", steps=2_000)
    qtbot.keyClick(view.up, Qt.Key.Key_End)
    assert view.plot.getAxis("left").labelText == "x5"
    assert view.plot.viewRange()[1] == pytest.approx([27, 45], abs=1)


def test_a_mistake_is_marked_where_it_stands(qtbot):
    edit = FormulaEdit(built_in("g06").problem)
    qtbot.addWidget(edit)
    qtbot.keyClicks(edit.box, "x1 + x33 <= 4")
    assert [mark.cursor.selectedText() for mark in edit.box.extraSelections()] == ["x33"]
    assert edit.message.text().startswith("At character 6: 'x33' is unknown")
    edit.setText("x1 + x2 <= 4")
    assert edit.mistake is None and not edit.box.extraSelections()


def test_variables_and_the_objective_change_in_one_undoable_edit(qtbot, editing):
    document, view, dialog = editing
    qtbot.mouseClick(dialog.variables.add, LEFT)
    type_into_cell(qtbot, dialog.variables.table, 2, 2, "7")
    dialog.objective.box.selectAll()
    qtbot.keyClicks(dialog.objective.box, "x1 - x3")
    qtbot.keyClick(dialog.objective.box, Qt.Key.Key_Return)
    assert (document.scenario.problem.variables[2].upper, view.aim.text()) == (7, "Minimise x1 - x3")
    document.undo()
    assert view.across.count() == 2


def test_a_new_name_reaches_every_formula(qtbot, editing):
    document, _, dialog = editing
    type_into_cell(qtbot, dialog.variables.table, 0, 0, "width")
    qtbot.mouseClick(dialog.ok, LEFT)
    formulas = [rule.formula for _, rule in constraints(document.scenario.hierarchy)]
    assert all(
        "width" in text and "x1" not in text for text in (*formulas, document.scenario.problem.objective)
    )


def test_a_bad_bound_or_a_variable_in_use_blocks_the_edit(qtbot, editing):
    _, _, dialog = editing
    type_into_cell(qtbot, dialog.variables.table, 1, 1, "low")
    assert "bound of 'x2' must be a number" in dialog.message.text() and not dialog.ok.isEnabled()
    qtbot.mouseClick(dialog.variables.remove, LEFT)
    assert "still uses the variable 'x2'" in dialog.message.text() and not dialog.ok.isEnabled()


def test_a_new_problem_starts_blank(qtbot):
    QTimer.singleShot(0, lambda: qtbot.mouseClick(QApplication.activeModalWidget().ok, LEFT))
    assert new_problem(None).scenario.problem.names == ("x1", "x2")


def test_the_table_keeps_step_with_the_replay(qtbot, open_view):
    document, view = open_view("g06", steps=30_000, method="thesis")
    qtbot.keyClick(view.player.slider, Qt.Key.Key_End)
    last = dict(view.values.rows)
    assert float(last["Objective"]) == pytest.approx(document.score.cost)
    qtbot.keyClick(view.player.slider, Qt.Key.Key_Home)
    first = {name: float(value) for name, value in view.values.rows}
    assert [first["x1"], first["x2"]] == pytest.approx([at[0] for at in view.plot.best.getData()])
    assert first["Objective"] == pytest.approx((first["x1"] - 10) ** 3 + (first["x2"] - 20) ** 3)
    assert first["x1"] != float(last["x1"])


def test_intermarriage_is_acted_out_from_the_search(qtbot, open_view, monkeypatch):
    monkeypatch.setattr(marriage, "STEP_MS", 20)
    assert not open_view("overlap", steps=5_000)[1].marry.isEnabled()
    _, view = open_view("overlap", steps=20_000, method="thesis")
    qtbot.mouseClick(view.marry, LEFT)
    assert "Only the parent meets 'In the" in view.story.text() and len(view.marriage.points.data) == 2
    qtbot.waitUntil(lambda: "overlap" in view.story.text())
    discs = [
        [(x - centre) ** 2 + y**2 <= 9 for centre in (-2.4, 2.4)]
        for x, y in zip(*view.marriage.points.getData(), strict=True)
    ]
    assert sorted(discs[:2]) == [[False, True], [True, False]] and discs[-1] == [True, True]
    qtbot.keyClick(view.player.slider, Qt.Key.Key_Home)
    assert not view.story.isVisible() and not view.marriage.points.isVisible()


def test_the_gallery_pictures_every_built_in_problem(qtbot):
    qtbot.addWidget(gallery := Gallery(None))
    assert sorted(gallery.tiles) == built_in_names()
    qtbot.waitUntil(lambda: not any(tile.picture.isNull() for tile in gallery.tiles.values()), timeout=20_000)
    assert len({bytes(tile.picture.constBits()) for tile in gallery.tiles.values()}) > 0.8 * len(
        gallery.tiles
    )


def test_results_and_the_problem_export(open_view, tmp_path, monkeypatch):
    document, view = open_view("g06", steps=2_000)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "out"), ""))
    for export in view.exports.values():
        export.trigger()
    for name in ("out.csv", "out.json"):
        assert read_solution(tmp_path / name, document.scenario.problem) == document.scenario.solution
    assert read_problem(tmp_path / "out.toml") == built_in("g06")
