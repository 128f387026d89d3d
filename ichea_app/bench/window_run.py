"""Takes a real window through a solve and some edits, with a heartbeat that shows each stall."""

import os
import tempfile
from collections.abc import Callable
from functools import partial
from time import perf_counter

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

import solver
from ichea_app.window.board import pins
from ichea_app.window.season.editor import Editor
from ichea_app.window.shared.theme import theme
from ichea_app.window.shell.files import Opened
from ichea_app.window.shell.main_window import MainWindow
from ichea_app.window.shell.runtime import share_time_with_workers
from problems import Project
from problems.timetabling import editing


class _Heartbeat(QTimer):
    def __init__(self) -> None:
        super().__init__(interval=5, timerType=Qt.TimerType.PreciseTimer)
        self._last = self._longest = 0.0
        self.timeout.connect(self._beat)
        self.start()

    def _beat(self) -> None:
        now = perf_counter()
        self._last, self._longest = now, max(self._longest, now - self._last)

    def longest_stall(self, act: Callable[[], object], done: Callable[[], bool] = lambda: True) -> float:
        self._last, self._longest = perf_counter(), 0.0
        act()
        while True:
            loop = QEventLoop()
            QTimer.singleShot(500, loop.quit)
            loop.exec()
            if done():
                return self._longest


def drive_window(project: Project, seconds: float) -> tuple[float, list[float]]:
    """Returns the window's share of the bare solver's speed, and the longest stall of each step."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ["ICHEA_HOME"] = home
        share_time_with_workers(QApplication(["ichea"]))
        window, heart, season = MainWindow(), _Heartbeat(), project.scenario.problem
        window.preferences.search = solver.Settings(seconds=seconds)
        heart.longest_stall(window.show)
        stalls = [heart.longest_stall(lambda: window.projects.show(Opened(project, season.name)))]
        assert window.space
        control, document, exam = window.space.control, window.space.document, season.exams[0].id
        stalls.append(heart.longest_stall(lambda: None, lambda: control.prepared))
        stalls.append(heart.longest_stall(control.solve, lambda: not control.busy))
        assert control.latest
        steps, period = control.latest.steps, control.latest.solution[exam].period
        stalls.append(heart.longest_stall(lambda: pins.ban(document, exam, period), lambda: not control.busy))
        student = season.students[0]
        withdrawal = partial(editing.withdraw, students=[student.id], exams=student.exams[:1])
        edit = partial(Editor(document, window).apply, "Withdraw a student", withdrawal)
        stalls.append(heart.longest_stall(edit, lambda: not control.busy))
        stalls.append(heart.longest_stall(lambda: theme().apply("light" if theme().dark else "dark")))
        heart.longest_stall(control.solve)
        stalls.append(heart.longest_stall(control.stop))
        heart.longest_stall(control.solve)
        document.mark_saved(document.project, None)
        stalls.append(heart.longest_stall(window.close))
    return steps / solver.solve(season, project.scenario.hierarchy, seconds=seconds).steps, stalls
