"""Everything on show while a project is open."""

from operator import attrgetter
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeySequence, QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from ichea_app.window.control.autosave import Autosave, Backup
from ichea_app.window.control.preferences import Preferences
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.document import Document
from ichea_app.window.exporting.published_bar import PublishedBar
from ichea_app.window.numeric import NumericView
from ichea_app.window.queens import QueensView
from ichea_app.window.rota.view import RotaView
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import action, card, column, row, tool_button
from ichea_app.window.shell.desk import Desk, divider
from ichea_app.window.shell.failures import log_path
from ichea_app.window.shell.season_centre import SeasonCentre
from ichea_app.window.what_if.replay_bar import ReplayBar
from ichea_app.window.what_if.scenario_bar import ScenarioBar
from problems.errors import InputError
from problems.project import Project
from problems.subjects import subject_name

_Key = QKeySequence.StandardKey


class Workspace(QWidget):
    desk_changed = Signal()

    rules = property(attrgetter("desk.rules"))
    solve_bar = property(attrgetter("desk.solve_bar"))
    move_limit = property(attrgetter("desk.move_limit"))
    conflict = property(attrgetter("desk.conflict"))
    stored = property(attrgetter("desk.stored"))
    progress = property(attrgetter("desk.progress"))
    status = property(attrgetter("desk.status"))
    page = property(attrgetter("_season.page"))
    tabs = property(attrgetter("_season.tabs"))
    path = property(attrgetter("_season.path"))
    rota = property(attrgetter("_season.rota"))

    def __init__(
        self,
        parent: QWidget,
        project: Project,
        title: str,
        preferences: Preferences,
        path: Path | None = None,
        backup: Backup | None = None,
    ) -> None:
        super().__init__(parent)
        self._title = title
        self._preferences = preferences
        self.subject = subject_name(project.scenario.problem)
        self.document = document = Document(project, path, self)
        if backup:
            document.mark_saved(None, path)
        self.control = control = SolveControl(document, preferences)
        self.autosave = Autosave(document, title, backup)
        self.desk = self._main_desk = Desk(control)  # the one on show
        self._rota_desk: Desk | None = None
        self._slots = {name: column(part, spacing=0) for name, part in self.desk.parts.items()}
        self.scenarios = ScenarioBar(control)
        self.replay = ReplayBar(control)
        self.progress.replay_requested.connect(self.replay.start)
        self.undo = action(self, "&Undo", document.undo, "undo", _Key.Undo)
        self.redo = action(self, "&Redo", document.redo, "redo", "Ctrl+Y")
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.season_actions: list[QAction] = []
        self.export_menus: list[QAction] = []
        self.view_actions: list[QAction] = []
        self._lay_out(self._season_centre() if self.subject == "timetabling" else self._other_centre())
        if self.subject == "timetabling":
            self.published = PublishedBar(document)
            self.scenarios.published.connect(self.published.announce)
            self.add_banner(self.published)
        self._refit = QTimer(self, singleShot=True)  # after the layouts have caught up
        self._refit.timeout.connect(self._fit_progress)
        self.progress.reshaped.connect(self._refit.start)
        self.desk_changed.connect(self._refit.start)
        document.changed.connect(self._name_undo_steps)
        control.state_changed.connect(self.autosave.save_soon)
        control.failed.connect(self._report_failure)
        self.autosave.failed.connect(lambda text: self.status.tell(text))
        self._name_undo_steps()

    @property
    def title(self) -> str:
        return self.document.path.stem if self.document.path else self._title

    def add_tools(self, *actions: QAction) -> None:
        for place, each in enumerate(actions):
            self._tools.insertWidget(place, tool_button(each))

    def add_banner(self, banner: QWidget) -> None:
        self._centre.insertWidget(0, banner)

    def stop(self) -> None:
        for control in self.findChildren(SolveControl):
            control.stop()

    def shut(self) -> None:
        for control in self.findChildren(SolveControl):
            control.close()
        self.autosave.close()
        self.document.history.clear()  # a document that was open when kernels loaded is never collected
        self.remember_layout()

    def remember_layout(self) -> None:
        for splitter in self._splitters():
            self._preferences.remember(f"layout/{splitter.objectName()}", splitter.saveState())

    def reset_layout(self) -> None:
        for splitter, state in self._first_layout:
            splitter.restoreState(state)
        self._fit_progress()

    def _season_centre(self) -> QWidget:
        self._season = centre = SeasonCentre(self.control, self.rules.list, self.scenarios.publish)
        self.season_actions, self.view_actions = centre.edits, [*centre.views, centre.page.overview]
        self.export_menus = [centre.export]
        self._slots["rules"].addWidget(centre.inspector)
        self._slots["rules"].setSpacing(6)
        self.setFocusProxy(centre)
        centre.rota_ready_changed.connect(self._change_desk)
        return centre

    def _change_desk(self) -> None:
        """The rules, Solve and the progress are the rota's while it is on show."""
        if self.rota.control and not self._rota_desk:
            self._rota_desk = Desk(self.rota.control)
            for name, part in self._rota_desk.parts.items():
                part.hide()
                self._slots[name].addWidget(part)
            self._rota_desk.progress.reshaped.connect(self._refit.start)
            self.rota.control.state_changed.connect(self.autosave.save_soon)
            self.rota.control.failed.connect(self._report_failure)
            self.export_menus.append(self.rota.view.export)
            self._season.publishing.addAction(self.rota.view.export)
        desk = self._rota_desk if self.rota.ready and self._rota_desk else self._main_desk
        for name in self._slots:
            self.desk.parts[name].hide()
            desk.parts[name].show()
        self.desk = desk
        self.desk_changed.emit()

    def _other_centre(self) -> QWidget:
        if self.subject == "rota":
            self.view: Any = RotaView(self.control)
            self.export_menus = [self.view.export]
        else:
            self.view = QueensView(self.document) if self.subject == "queens" else NumericView(self.document)
        self.setFocusProxy(self.view)
        return card(column(self.view), "plain")

    def _lay_out(self, centre: QWidget) -> None:
        history = tool_button(self.undo), tool_button(self.redo)
        slots = self._slots
        self._tools = row(divider(), *history, divider(), slots["tools"], None, self.scenarios, spacing=4)
        self._centre = column(slots["banners"], self.replay, spacing=4)
        self._centre.addWidget(centre, 1)
        self._stack = stack = _split(
            "down", Qt.Orientation.Vertical, card(self._centre), card(slots["progress"]), [410, 230], grows=0
        )
        across = _split(
            "across", Qt.Orientation.Horizontal, card(slots["rules"]), stack, [325, 1020], grows=1
        )
        layout = column(self._tools, spacing=5)
        layout.setContentsMargins(8, 2, 8, 4)
        layout.addWidget(across, 1)
        layout.addLayout(slots["status"])
        self.setLayout(layout)
        self._first_layout = [(splitter, splitter.saveState()) for splitter in self._splitters()]
        for splitter in self._splitters():
            splitter.restoreState(self._preferences.layout(f"layout/{splitter.objectName()}"))

    def _fit_progress(self) -> None:
        """Folded, the panel takes only the height of its sentence."""
        panel, (above, below) = self.progress, self._stack.sizes()
        if not panel.unfold.isChecked():
            wanted = max(0, panel.heightForWidth(self._stack.width()))
        else:
            wanted = max(below, panel.minimumSizeHint().height())
        if wanted != below and self.isVisible():
            self._stack.setSizes([above + below - wanted, wanted])

    def showEvent(self, event: QShowEvent) -> None:
        self._fit_progress()

    def _splitters(self) -> list[QSplitter]:
        return [splitter for splitter in self.findChildren(QSplitter) if splitter.objectName()]

    def _name_undo_steps(self) -> None:
        history = self.document.history
        for step, verb, text in (
            (self.undo, "Undo", history.undo_text),
            (self.redo, "Redo", history.redo_text),
        ):
            step.setEnabled(text is not None)
            step.setText(f"&{verb}: {plain.caption(text)}" if text else f"&{verb}")
            step.setToolTip(plain.tooltip(f"{verb}: {text}" if text else verb))

    def _report_failure(self, error: Exception) -> None:
        cause = str(error) or type(error).__name__
        where = "" if isinstance(error, InputError) else f"\n\nThe details are in {log_path()}"
        plain.show_error(
            self, "The search stopped", f"The search stopped: {cause}\n\nYour project is intact.{where}"
        )


def _split(
    name: str, way: Qt.Orientation, first: QWidget, second: QWidget, sizes: list[int], grows: int
) -> QSplitter:
    splitter = QSplitter(way, handleWidth=6, childrenCollapsible=False)
    splitter.setObjectName(name)
    splitter.addWidget(first)
    splitter.addWidget(second)
    splitter.setStretchFactor(grows, 1)
    splitter.setSizes(sizes)
    return splitter
