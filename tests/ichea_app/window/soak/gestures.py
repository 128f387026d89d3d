"""What a restless planner does, by mouse and keyboard. Each gesture takes the workspace and the dice."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QTableView

from ichea_app.window.hierarchy.rule_form import RuleForm
from ichea_app.window.season.data_dialog import DataDialog
from ichea_app.window.shared.pickers import Picker
from tests.ichea_app.window.driving import LEFT, drag

_MOST_RULES = 40
_MOST_SCENARIOS = 4
_TYPED = ("0", "45", "200", "<b>x</b>", "", "-1", "10:30")


def shortcut(keys):
    def gesture(space, chance):
        QTest.keySequence(space.window(), keys)

    gesture.__name__ = keys
    return gesture


def _anywhere(widget, chance):
    return QPoint(chance.randrange(max(1, widget.width())), chance.randrange(max(1, widget.height())))


def _click_a_button(parent, chance):
    if buttons := [b for b in parent.findChildren(QAbstractButton) if b.isVisible() and b.isEnabled()]:
        QTest.mouseClick(chance.choice(buttons), LEFT)


def _find_a_chip(space, chance):
    board = space.page.board
    space.tabs.setCurrentIndex(0)
    if exams := sorted(board.grid.chips()):
        board.reveal(exam := chance.choice(exams))
        return board.grid.chips()[exam].center() - board.scrolled
    return QPoint()


def drag_an_exam(space, chance):
    view = space.page.board.viewport()
    drag(view, _find_a_chip(space, chance), _anywhere(view, chance))


def use_the_inspector(space, chance):
    QTest.mouseClick(space.page.board.viewport(), LEFT, pos=_find_a_chip(space, chance))
    _click_a_button(space.page.inspector, chance)


def add_a_rule(space, chance):
    if sum(1 for _ in space.document.scenario.hierarchy.rules()) < _MOST_RULES:
        space.rules.add.trigger()


def change_a_rule(space, chance):
    rules = space.rules.list
    rules.setCurrentIndex(rules.model().index(chance.randrange(rules.model().rowCount()), 0))
    chance.choice(space.rules.row_actions).trigger()


def drag_a_rule(space, chance):
    view = space.rules.list.viewport()
    drag(view, _anywhere(view, chance), _anywhere(view, chance))


def answer_a_banner(space, chance):
    _click_a_button(chance.choice([space.conflict, space.conflict, space.stored, space.progress]), chance)


def click_in_a_view(space, chance):
    space.tabs.setCurrentIndex(chance.randrange(space.tabs.count()))
    for area in (space.tabs.currentWidget(), space.progress):
        if target := area.childAt(point := _anywhere(area, chance)):
            QTest.mouseClick(target, LEFT, pos=target.mapFrom(area, point))
    _click_a_button(space.tabs.currentWidget(), chance)


def change_the_move_limit(space, chance):
    QTest.keyClick(space.move_limit.choice, chance.choice([Qt.Key.Key_Up, Qt.Key.Key_Down]))


def use_scenarios(space, chance):
    bar = space.scenarios
    QTest.keyClick(bar.chooser, chance.choice([Qt.Key.Key_Up, Qt.Key.Key_Down]))
    more = [bar.branch] if len(space.document.project.scenarios) < _MOST_SCENARIOS else []
    chance.choice([*more, bar.compare, bar.drop, bar.publish, bar.withdraw]).trigger()


def start_again(space, chance):
    space.solve_bar.afresh.trigger()


def study_the_last_change(space, chance):
    progress = space.progress
    QTest.mouseClick(progress.tabs, LEFT, pos=progress.tabs.tabRect(chance.randrange(3)).center())
    QTest.mouseClick(progress.trade.table.viewport(), LEFT, pos=QPoint(10, chance.randrange(80)))
    _click_a_button(space.replay if space.replay.isVisible() else progress, chance)


WEIGHTS = {
    study_the_last_change: 8,
    shortcut("F5"): 6,
    shortcut("Shift+F5"): 4,
    shortcut("F6"): 2,
    shortcut("Ctrl+Z"): 12,
    shortcut("Ctrl+Y"): 4,
    shortcut("Ctrl+D"): 3,
    shortcut("F8"): 1,
    shortcut("F9"): 1,
    drag_an_exam: 6,
    use_the_inspector: 4,
    add_a_rule: 6,
    change_a_rule: 7,
    drag_a_rule: 3,
    answer_a_banner: 8,
    click_in_a_view: 5,
    change_the_move_limit: 1,
    use_scenarios: 2,
    start_again: 1,
}


def answer(dialog, chance):
    """Fill in whatever has opened, and close it."""
    if isinstance(dialog, RuleForm):
        _write_a_rule(dialog, chance)
    elif isinstance(dialog, DataDialog):
        _edit_a_cell(dialog, chance)
    elif chance.random() < 0.7:
        QTest.keyClick(dialog, Qt.Key.Key_Return)
    if dialog.isVisible():
        dialog.close()


def _write_a_rule(form, chance):
    form.kinds.scrollToItem(kind := form.kinds.item(chance.randrange(form.kinds.count())))
    QTest.mouseClick(form.kinds.viewport(), LEFT, pos=form.kinds.visualItemRect(kind).center())
    form.level.setCurrentIndex(chance.randrange(form.level.count()))
    pickers = [field.widget for field in form.fields.values() if isinstance(field.widget, Picker)]
    for picker in [*pickers[:1], *chance.sample(pickers, min(2, len(pickers)))]:
        values = [choice.value for choice in picker.choices]
        picker.set_values(chance.sample(values, min(2, len(values))))
        picker.changed.emit()
        if form.ok.isEnabled():
            break
    QTest.mouseClick(form.ok, LEFT)


def _edit_a_cell(dialog, chance):
    dialog.turn_to(chance.choice(["exams", "students", "rooms", "periods"]))
    table = dialog.page.findChild(QTableView)
    model = table.model()
    if model.rowCount():
        cell = model.index(chance.randrange(model.rowCount()), chance.randrange(model.columnCount()))
        table.setCurrentIndex(cell)
        if chance.random() < 0.3:
            QTest.keyClick(table, chance.choice([Qt.Key.Key_Delete, Qt.Key.Key_Space]))
        elif cell.flags() & Qt.ItemFlag.ItemIsEditable:
            model.setData(cell, chance.choice(_TYPED))
