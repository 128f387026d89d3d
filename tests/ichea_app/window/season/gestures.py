"""What a user does to a table."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

Key, Modifier = Qt.Key, Qt.KeyboardModifier


def press(button):
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def click(table, row, column=0, modifier=Modifier.NoModifier, double=False):
    centre = table.visualRect(table.model().index(row, column)).center()
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, modifier, centre)
    if double:
        QTest.mouseDClick(table.viewport(), Qt.MouseButton.LeftButton, modifier, centre)


def click_heading(table, column):
    header = table.horizontalHeader()
    centre = header.rect().center()
    centre.setX(header.sectionViewportPosition(column) + header.sectionSize(column) // 2)
    QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=centre)


def retype(field, text):
    field.selectAll()
    QTest.keyClick(field, Key.Key_Delete)
    QTest.keyClicks(field, text)


def cell_editor(table):
    [editor] = [editor for editor in table.findChildren(QLineEdit) if editor.isVisible()]
    return editor


def enter(table, text, leave_by=Key.Key_Return):
    """Into the current cell."""
    QTest.keyClick(table, Key.Key_F2)
    retype(editor := cell_editor(table), text)
    QTest.keyClick(editor, leave_by)
    QApplication.processEvents()


def pick(picker, text):
    QTest.keyClick(picker, Key.Key_Down)
    QTest.keyClicks(picker.popup.search, text)
    QTest.keyClick(picker.popup.search, Key.Key_Return)
    picker.popup.close()


def texts(table, column=0):
    return [table.model().index(row, column).data() for row in range(table.model().rowCount())]
