"""A small season, and the clicks and keys with which tests drive the window."""

import random

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QMessageBox

from problems.project import Scenario
from problems.timetabling import rules
from problems.timetabling.season import Exam, Season, Student
from tests.problems.timetabling.small_season import mornings_and_afternoons, ranked

LEFT = Qt.MouseButton.LeftButton


def college():
    """30 exams in 12 periods. E00 and E01 share a student, and E00's title looks like markup."""
    chance = random.Random(1)
    exams = [Exam(f"E{n:02}", f"Course {n}" if n else "<b>Bold</b> & co") for n in range(30)]
    ids = [exam.id for exam in exams]
    students = [Student("S0", ("E00", "E01"))]
    students += [Student(f"S{n}", tuple(chance.sample(ids, 3))) for n in range(1, 45)]
    season = Season(exams, students, mornings_and_afternoons(11, 12, 13, 14, 15, 18), name="College")
    return Scenario(
        season, ranked([rules.NoClash()], [rules.BackToBack(), rules.TwoInADay()], [rules.Proximity()])
    )


def settle(qtbot, space):
    qtbot.waitUntil(lambda: not space.control.busy and space.document.score is not None, timeout=60_000)


def add_hard(space, rule):
    space.document.edit_rules("Add a rule", space.document.scenario.hierarchy.add_hard_rule(rule))


def shape(hierarchy):
    """Such as 'no-clash | back-to-back two-in-a-day, proximity': hard levels, then soft ones."""
    sides = (
        ", ".join(
            " ".join(rule.type for rule in level.rules) for level in hierarchy.levels if level.hard == hard
        )
        for hard in (True, False)
    )
    return " | ".join(sides).strip()


def press(parent, text):
    """Click the first visible button that says this."""
    QApplication.processEvents()
    buttons = [b for b in parent.findChildren(QAbstractButton) if b.isVisible()]
    QTest.mouseClick(
        next(b for b in buttons if text in (b.text().replace("&", ""), b.accessibleName())), LEFT
    )


def publish(space, text="Publish"):
    menu = space.path.steps["Publish"].menu()
    entry = next(each for each in menu.actions() if each.iconText() == text)
    menu.popup(QPoint())
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry).center())


def keys(widget, sequence):
    widget.window().activateWindow()
    widget.setFocus()
    QApplication.processEvents()
    QTest.keySequence(widget, sequence)


def drag(widget, start, end, release=True):
    QTest.mousePress(widget, LEFT, pos=start)
    QTest.mouseMove(widget, start + QPoint(0, 15))
    QTest.mouseMove(widget, end)
    if release:
        QTest.mouseRelease(widget, LEFT, pos=end)


def shown(parent, kind):
    QApplication.processEvents()
    return next((child for child in parent.findChildren(kind) if child.isVisible()), None)


def message(parent):
    """Read and dismiss the message on show."""
    box = shown(parent, QMessageBox)
    assert box.textFormat() == Qt.TextFormat.PlainText
    text = box.text()
    box.accept()
    return text


def when_asked(parent, kind, act, ready=lambda dialog: True):
    """Do something to the next dialog of this kind, which blocks whoever opens it."""
    timer = QTimer(parent, interval=5)

    def look():
        if isinstance(dialog := QApplication.activeModalWidget(), kind) and ready(dialog):
            timer.stop()
            act(dialog)

    timer.timeout.connect(look)
    timer.start()


def laid_out(preview):
    """Acting any sooner would hold up the wait for its pages."""
    return preview.view.pageCount() > 0 and bool(preview.status.text())


def answer(parent, text):
    when_asked(parent, QMessageBox, lambda box: press(box, text))


def pixels_of(widget, colour):
    image = widget.grab().toImage()
    return sum(image.pixel(x, y) == colour.rgb() for x in range(image.width()) for y in range(image.height()))
