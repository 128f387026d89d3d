"""Makes the pictures in docs/images from the real window. It needs .venv, a screen and ImageMagick."""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from checking.files import write_workbook
from places import ROOT
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFont
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from ichea_app.window.board import pins
from ichea_app.window.exporting.print_preview import PrintPreview
from ichea_app.window.hierarchy.rule_form import RuleForm
from ichea_app.window.importing.wizard import ImportWizard
from ichea_app.window.numeric import Gallery
from ichea_app.window.rota.forms import OffSickForm
from ichea_app.window.season import edit_data
from ichea_app.window.shared.theme import theme
from ichea_app.window.shell.files import Opened
from ichea_app.window.shell.main_window import MainWindow
from ichea_app.window.shell.runtime import share_time_with_workers
from ichea_app.window.what_if import scenarios
from ichea_app.window.what_if.comparison import ComparisonDialog
from problems.project import Project
from problems.timetabling.rules import NotIn, SamePeriod
from problems.timetabling.timetable import Timetable
from solver import Settings

IMAGES = ROOT / "docs" / "images"
_SEARCH = Settings(seconds=8, threads=1)
_LEFT = Qt.MouseButton.LeftButton


def wait_until(done: Callable[[], object]) -> None:
    while not done():
        QApplication.processEvents()
        time.sleep(0.01)


def photograph(widget: QWidget, name: str) -> None:
    drawn = time.monotonic() + 1
    wait_until(lambda: time.monotonic() > drawn)
    path = str(IMAGES / f"{name}.png")
    widget.grab().save(path)
    subprocess.run(["mogrify", "+dither", "-colors", "256", "-strip", path], check=True)  # a third the size


def photograph_dialog(dialog: QWidget, name: str) -> None:
    dialog.show()
    photograph(dialog, name)
    dialog.close()


class Shoot:
    """Each picture starts from where the one before left the sample."""

    def __init__(self, window: MainWindow) -> None:
        window.projects.open(["sample"])
        assert window.space
        self.window, self.space, self.document = window, window.space, window.space.document
        self.space.control.solve()
        self._settle()

    def repair(self) -> None:
        exam = self._large_exam_near_the_top()
        pins.ban(self.document, exam, self._timetable[exam].period)
        self._settle()
        self.document.select([exam])
        wait_until(lambda: "Looking" not in self.space.page.inspector.status.text())
        photograph(self.window, "main")

    def drag(self) -> None:
        board = self.space.page.board
        exam = self._large_exam_near_the_top()
        board.reveal(exam)
        start = board.grid.chips()[exam].center() - board.scrolled
        QTest.mousePress(board.viewport(), _LEFT, pos=start)
        QTest.mouseMove(board.viewport(), start + QPoint(0, 15))
        QTest.mouseMove(board.viewport(), board.viewport().rect().center())
        wait_until(lambda: board.prices)
        photograph(self.space.page, "drag")
        QTest.keyClick(board, Qt.Key.Key_Escape)
        QTest.mouseRelease(board.viewport(), _LEFT)

    def rule(self) -> None:
        rules = self.document.scenario.hierarchy.rules()
        place = next(place for place, rule in rules if isinstance(rule, NotIn) and rule.exams)
        photograph_dialog(RuleForm(self.window, self.document, place), "rule")

    def conflict(self) -> None:
        student = next(each for each in self.document.scenario.problem.students if len(each.exams) > 1)
        together = SamePeriod(exams=student.exams[:2])
        self.document.edit_rules("Add a rule", self.document.scenario.hierarchy.add_hard_rule(together))
        self._settle()
        photograph(self.space.conflict, "conflict")
        self.document.undo()

    def students(self) -> None:
        self._photograph_tab("Students")

    def seats(self) -> None:
        self._photograph_tab("Seats")

    def rota(self) -> None:
        """Just after somebody has gone off sick."""
        tab = self.space.rota
        self.space.tabs.setCurrentWidget(tab)
        wait_until(lambda: tab.ready and tab.follower.in_step)
        control, view = self.space.desk.control, tab.view
        control.solve(3)
        wait_until(lambda: not control.busy and view.settled)
        assert view.chart
        view.grid.go_to(min(cell for cell in view.chart.sessions if cell.column < 3))
        view.off_sick.click()
        view.findChildren(OffSickForm)[0].accept()
        wait_until(lambda: not control.busy and view.settled)
        photograph(self.window, "rota")
        self.space.tabs.setCurrentIndex(0)

    def _photograph_tab(self, title: str) -> None:
        tabs = self.space.tabs
        tabs.setCurrentIndex([tabs.tabText(index) for index in range(tabs.count())].index(title))
        view: Any = tabs.currentWidget()
        wait_until(lambda: view.refresher.settled)
        photograph(tabs, title.lower())
        tabs.setCurrentIndex(0)

    def data(self) -> None:
        photograph_dialog(edit_data(self.space, self.document, "exams"), "data")

    def comparison(self) -> None:
        document = self.document
        document.edit("Branch", scenarios.branched(document.project, "No first morning"), resolve=False)
        document.edit_rules("Add a rule", document.scenario.hierarchy.add_hard_rule(NotIn(periods=(0,))))
        self._settle()
        photograph_dialog(ComparisonDialog(self.window, document), "compare")
        document.edit("Turn back", replace(document.project, current=0), resolve=False)

    def printing(self) -> None:
        preview = PrintPreview(self.window, self.document.project, "timetable.pdf")
        preview.show()
        preview.refresh()
        photograph_dialog(preview, "print")

    @property
    def _timetable(self) -> Timetable:
        return self.document.scenario.solution or Timetable()

    def _settle(self) -> None:
        wait_until(lambda: not self.space.control.busy and self.document.score)

    def _large_exam_near_the_top(self) -> str:
        season, timetable = self.document.scenario.problem, self._timetable
        rules = self.document.scenario.hierarchy.rules()
        named = {exam for _, rule in rules for exam in getattr(rule, "exams", ())}
        early = [exam for exam in timetable if timetable[exam].period < 3 and exam not in named]
        return max(early, key=lambda exam: season.sizes[season.exam_index[exam]])


def photograph_import(window: MainWindow, folder: Path) -> None:
    write_workbook(workbook := folder / "registrar.xlsx")
    wizard = ImportWizard(window)
    wizard.show()
    wizard.files.add_files([workbook])
    photograph_dialog(wizard, "import")


def photograph_numeric(window: MainWindow) -> None:
    gallery = Gallery(window)
    gallery.show()
    wait_until(lambda: not any(tile.picture.isNull() for tile in gallery.tiles.values()))
    photograph_dialog(gallery, "gallery")
    window.projects.show(Opened(Project((gallery.tiles["overlap"].exhibit.scenario(),)), "Two discs"))
    space: Any = window.space
    space.control.solve(method="thesis")
    wait_until(lambda: not space.control.busy)
    space.view.marry.click()
    wait_until(lambda: space.view.marriage.is_born)
    photograph(space.view, "intermarriage")
    space.shut()


def main(folder: Path) -> None:
    os.environ["ICHEA_HOME"] = str(folder)
    IMAGES.mkdir(exist_ok=True)
    share_time_with_workers(QApplication(["ichea"]))
    font = QApplication.font()
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)  # coloured fringes suit one screen only
    QApplication.setFont(font)
    window = MainWindow()
    theme().apply("light")
    window.preferences.search = _SEARCH
    window.resize(1366, 768)
    window.show()
    photograph_import(window, folder)
    shoot = Shoot(window)
    for take in (shoot.repair, shoot.rule, shoot.drag, shoot.conflict, shoot.students, shoot.data):
        take()
    shoot.seats()
    shoot.rota()
    shoot.comparison()
    shoot.printing()
    photograph_numeric(window)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
