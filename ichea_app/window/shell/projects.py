"""Opens, saves and closes the window's one project, and never loses work without asking."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QEventLoop, QObject, Signal
from PySide6.QtWidgets import QApplication, QInputDialog, QWidget

from ichea_app.window.control.autosave import Backup
from ichea_app.window.control.preferences import Preferences
from ichea_app.window.importing import run_next_season, run_reimport
from ichea_app.window.numeric import Gallery, new_problem
from ichea_app.window.shared import plain
from ichea_app.window.shell import files
from ichea_app.window.shell.files import Opened
from ichea_app.window.shell.tour import Tour
from ichea_app.window.shell.workspace import Workspace
from problems.project_file import SUFFIX, read_project
from problems.queens.board import MAX_SIZE

SAVE, DISCARD = "Save", "Don't save"
UPDATE, START = "Update this project", "Start a new project"


class Projects(QObject):
    switched = Signal()  # `space` is another, or None

    def __init__(self, window: QWidget, preferences: Preferences) -> None:
        super().__init__(window)
        self.space: Workspace | None = None
        self._window = window
        self._preferences = preferences

    def browse(self) -> None:
        if sources := files.choose_inputs(self._window, self._preferences.folder):
            self.open(sources)

    def open(self, sources: Sequence[str]) -> bool:
        """Files, or a built-in name. A timetable alone goes into the open project."""
        first = Path(sources[0])
        if self.space and self.space.subject == "timetabling" and first.suffix.lower() in files.TIMETABLES:
            files.load_timetable(self._window, self.space.document, first)
            return False
        opened = files.read_inputs(self._window, sources) if self.may_close() else None
        if opened:
            if first.is_file():
                self._preferences.add_recent(first)
            self.show(opened)
        return opened is not None

    def take_dropped(self, sources: Sequence[str]) -> None:
        """Spreadsheets dropped on an open season may be the registrar's corrections to it."""
        if not (self.space and self.space.subject == "timetabling" and files.are_sheets(sources)):
            self.open(sources)
            return
        question = f"Bring “{self.space.title}” up to date with this data, keeping its rules and timetable?"
        answer = plain.ask(self._window, "Dropped files", question, [UPDATE, START])
        if answer == UPDATE:
            run_reimport(self._window, self.space.document, sources)
        elif answer == START:
            self.open(sources)

    def start_next_season(self) -> None:
        last = self.space.document.scenario if self.space else None
        if last and self.may_close() and (project := run_next_season(self._window, last)):
            self.show(Opened(project, project.scenario.problem.name or "Next season", unsaved=True))

    def new_rota(self) -> None:
        if self.may_close() and (opened := files.read_rota_sheets(self._window, self._preferences.folder)):
            self.show(opened)

    def new_queens(self) -> None:
        size, given = QInputDialog.getInt(self._window, "N-Queens", "Number of queens:", 12, 1, MAX_SIZE)
        if given and self.open([f"queens:{size}"]) and self.space:
            self.space.control.solve()

    def new_numeric(self) -> None:
        gallery = Gallery(self._window)
        accepted = gallery.exec()
        gallery.deleteLater()
        if exhibit := gallery.chosen:
            if self.open([exhibit.name]) and self.space:
                self.space.control.solve(method=exhibit.method)
        elif accepted and self.may_close() and (project := new_problem(self._window)):
            self.show(Opened(project, project.scenario.problem.name or "Untitled"))

    def start_tour(self) -> None:
        if self.open(["sample"]) and self.space:
            self.space.progress.unfold.setChecked(True)  # the tour speaks of them
            self.space.add_banner(Tour(self.space.control))

    def recover(self, backup: Backup) -> None:
        if project := files.attempt(self._window, "Recovering", lambda: read_project(backup.file)):
            self.show(Opened(project, backup.title, backup.origin), backup)

    def show(self, opened: Opened, backup: Backup | None = None) -> None:
        if self.space:
            self.space.remember_layout()
        space = Workspace(self._window, opened.project, opened.title, self._preferences, opened.path, backup)
        if opened.unsaved:
            space.document.mark_saved(None, None)
        # Making a workspace and showing it are each a good part of what a user would notice as a stall.
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        self._switch_to(space)
        files.show_notes(self._window, opened.notes)

    def save(self) -> bool:
        return (
            self._save_to(self.space.document.path)
            if self.space and self.space.document.path
            else self.save_as()
        )

    def save_as(self) -> bool:
        assert self.space
        name = "".join(c if c.isalnum() or c in " -_()" else "-" for c in self.space.title)
        suggested = self.space.document.path or self._preferences.folder / f"{name}{SUFFIX}"
        path = files.choose_output(self._window, "Save the project", suggested, "ICHEA projects")
        return path is not None and self._save_to(path)

    def may_close(self) -> bool:
        if not self.space or not self.space.document.modified:
            return True
        question = f"“{self.space.title}” has changes that are not saved."
        answer = plain.ask(self._window, "Unsaved changes", question, [SAVE, DISCARD])
        if answer == SAVE:
            self.space.stop()
            return self.save()
        return answer == DISCARD

    def close(self) -> None:
        if self.may_close():
            self._switch_to(None)

    def keep_work(self) -> bool:
        return self.space is None or self.space.autosave.save_now()

    def _save_to(self, path: Path) -> bool:
        assert self.space
        if saved := files.save_project(self._window, self.space.document, path):
            self._preferences.add_recent(path)
            self.space.status.tell(f"Saved to {path}")
        return saved

    def _switch_to(self, space: Workspace | None) -> None:
        if self.space:
            self.space.shut()
        self.space = space
        self.switched.emit()
