"""The window: the welcome page or a project, under one menu bar."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import cast, get_args

from PySide6.QtCore import QMimeData, QSize, QTimer
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget

from ichea_app.window.control.autosave import Backup, abandoned_backups
from ichea_app.window.control.preferences import Preferences
from ichea_app.window.document import Document
from ichea_app.window.importing import run_reimport, save_template
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import Appearance, application_icon, style_sheet, theme
from ichea_app.window.shared.widgets import action
from ichea_app.window.shell import files
from ichea_app.window.shell.failures import FailureReporter
from ichea_app.window.shell.help import show_about, show_help
from ichea_app.window.shell.menus import WindowActions, fill_menus
from ichea_app.window.shell.projects import Projects
from ichea_app.window.shell.welcome import Welcome
from ichea_app.window.shell.workspace import Workspace

_Key = QKeySequence.StandardKey
_REPAINT_MS = 10
_APPEARANCES = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.setWindowIcon(application_icon())
        self.preferences = Preferences()
        self.projects = projects = Projects(self, self.preferences)
        self.failures = FailureReporter(self, projects.keep_work)
        self._set_appearance(self.preferences.text("appearance"))
        self.setStyleSheet(style_sheet())
        theme().changed.connect(self._restyle)
        self._template = action(
            self,
            "Save a blank &workbook…",
            partial(save_template, self),
            "file-table-outline",
            tip="A workbook to fill in with your enrolments",
        )
        self._others = [
            action(self, "N-&Queens…", projects.new_queens, "chess-queen"),
            action(self, "&Numeric problems…", projects.new_numeric, "function-variant"),
        ]
        self.own = self._make_actions()
        if not self.restoreGeometry(self.preferences.layout("layout/window")):
            self.resize(QSize(1366, 768).boundedTo(self.screen().availableSize() - QSize(0, 30)))
        projects.switched.connect(self._show_page)
        self._show_page()

    @property
    def space(self) -> Workspace | None:
        return self.projects.space

    def _make_actions(self) -> WindowActions:
        projects = self.projects
        self._recent = QMenu("Open &recent", self)
        self._recent.aboutToShow.connect(self._list_recent)
        others = QMenu("Other &problems", self)
        others.addActions(self._others)
        return WindowActions(
            opening=[
                action(self, "&Open…", projects.browse, "folder-open-outline", _Key.Open),
                self._recent.menuAction(),
                action(self, "Open the sa&mple", partial(projects.open, ["sample"])),
                action(self, "Start a rota from a sheet of sess&ions…", projects.new_rota),
                others.menuAction(),
                self._template,
            ],
            saving=[
                action(self, "&Save", projects.save, "content-save-outline", _Key.Save),
                action(self, "Save &as…", projects.save_as, keys="Ctrl+Shift+S"),
            ],
            season_files=[
                self._file_action("&Update from spreadsheets…", _reimport),
                self._file_action("Add &late enrolments…", partial(_reimport, adding=True)),
                action(self, "Start &next season…", projects.start_next_season),
                self._file_action("Load a &timetable…", files.choose_timetable),
            ],
            rule_files=[
                self._file_action("L&oad rules…", files.load_rules, "desk.document"),
                self._file_action("Sa&ve rules as…", files.save_rules, "desk.document"),
            ],
            close=action(self, "&Close", projects.close, keys="Ctrl+W"),
            quit=action(self, "&Quit", self.close, keys="Ctrl+Q"),
            appearance=self._appearance_actions(),
            reset_layout=action(
                self, "&Reset the layout", lambda: self.space.reset_layout() if self.space else None
            ),
            help=[
                action(self, "Planner's &guide", partial(show_help, self), "help-circle-outline", "F1"),
                action(self, "&Rule reference", partial(show_help, self, "rules.md")),
                action(self, "Two-minute &tour", projects.start_tour, "compass-outline"),
                action(self, "&About ICHEA", partial(show_about, self)),
            ],
        )

    def _file_action(
        self, text: str, act: Callable[[QWidget, Document, Path], object], whose: str = "document"
    ) -> QAction:
        return action(
            self,
            text,
            lambda: self.space and act(self, attrgetter(whose)(self.space), self.preferences.folder),
        )

    def _appearance_actions(self) -> list[QAction]:
        group = QActionGroup(self)
        for name, text in _APPEARANCES.items():
            choice = group.addAction(action(self, text, partial(self._set_appearance, name)))
            choice.setCheckable(True)
            choice.setChecked(name == theme().appearance)
        return group.actions()

    def _set_appearance(self, name: str) -> None:
        theme().apply(cast(Appearance, name) if name in get_args(Appearance) else "system")
        self.preferences.remember("appearance", theme().appearance)

    def _restyle(self) -> None:
        """Painting waits its turn: together, the two would be a stall."""
        self.setUpdatesEnabled(False)
        self.setStyleSheet(style_sheet())
        QTimer.singleShot(_REPAINT_MS, self, lambda: self.setUpdatesEnabled(True))

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in self.preferences.recent:
            self._recent.addAction(
                action(self._recent, plain.caption(path.name), partial(self.projects.open, [str(path)]))
            )
        if self._recent.isEmpty():
            self._recent.addAction("Nothing yet").setEnabled(False)

    def _show_page(self) -> None:
        if space := self.space:
            space.add_tools(self.own.opening[0], self.own.saving[0])
            space.document.changed.connect(self._show_title)
            space.desk_changed.connect(self._fill_menus)
        self.setCentralWidget(space or self._welcome())
        self._fill_menus()
        self._show_title()
        if space:
            space.setFocus()

    def _fill_menus(self) -> None:
        fill_menus(self.menuBar(), self.own, self.space)

    def _welcome(self) -> Welcome:
        page = Welcome(self.preferences.recent, abandoned_backups(), self._template, self._others)
        page.opening.connect(lambda source: self.projects.open([source]))
        page.browsing.connect(self.projects.browse)
        page.touring.connect(self.projects.start_tour)
        page.recovering.connect(self.projects.recover)
        page.discarding.connect(self._discard)
        return page

    def _discard(self, backup: Backup) -> None:
        if plain.ask(
            self, "Discard", f"The unsaved work on “{backup.title}” will be gone for good.", ["Discard it"]
        ):
            backup.discard()
            self._show_page()

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.space.title}[*] – ICHEA" if self.space else "ICHEA")
        self.setWindowModified(bool(self.space and self.space.document.modified))

    def open_at_launch(self, source: str) -> None:
        """Work on that same file that a crash left unsaved is offered first."""
        lost = next((b for b in abandoned_backups() if b.origin == Path(source).absolute()), None)
        answers = ["Recover my changes", "Open the saved file"]
        answer = lost and plain.ask(
            self, "Recover", f"ICHEA closed before your changes to “{lost.title}” were saved.", answers
        )
        if lost and answer == answers[0]:
            self.projects.recover(lost)
        elif answer or not lost:
            self.projects.open([source])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _files_in(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if sources := _files_in(event.mimeData()):
            event.acceptProposedAction()
            # The program that they came from waits until this handler returns.
            QTimer.singleShot(0, self, partial(self.projects.take_dropped, sources))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.projects.may_close():
            event.ignore()
            return
        self.preferences.remember("layout/window", self.saveGeometry())
        if self.space:
            self.space.shut()


def _files_in(data: QMimeData) -> list[str]:
    return [url.toLocalFile() for url in data.urls() if url.isLocalFile()]


def _reimport(parent: QWidget, document: Document, _folder: Path, adding: bool = False) -> None:
    run_reimport(parent, document, adding=adding)
