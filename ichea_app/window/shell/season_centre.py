"""The middle of the window for a season: the path of steps, and the view that is turned to."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QTabWidget, QWidget

from ichea_app.window.board.page import BoardPage
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.exporting import export_actions
from ichea_app.window.rota.tab import RotaTab
from ichea_app.window.season import edit_data, season_tabs
from ichea_app.window.shared.widgets import action, card, column
from ichea_app.window.shell.path_bar import PathBar
from ichea_app.window.shell.readiness import Readiness

_INSPECTOR_LINES = 22
_OTHER_TABS_MS, _NEXT_TAB_MS = 150, 10  # made with all the rest, they would stall the window


class SeasonCentre(QWidget):
    rota_ready_changed = Signal()

    def __init__(self, control: SolveControl, rules: QWidget, publish: QAction) -> None:
        """`inspector` is for the workspace to place."""
        super().__init__()
        self._control, self._rules = control, rules
        self._document = document = control.document
        self.page = BoardPage(control)
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("Views of the timetable")
        self.tabs.addTab(self.page, "Timetable")
        self.tabs.tabBar().hide()
        self.inspector = card(column(self.page.inspector), "plain")
        self.inspector.setFixedHeight(_INSPECTOR_LINES * self.fontMetrics().height())
        self.inspector.hide()
        self._make_actions(publish)
        self.setLayout(column(self.path, self.tabs, spacing=3))
        self.setFocusProxy(self.page.board)
        for signal in (self.tabs.currentChanged, document.selection_changed):
            signal.connect(self._follow_view)
        document.reveal_requested.connect(self._turn_to_board)
        QTimer.singleShot(_OTHER_TABS_MS, self, lambda: self._make_tabs(season_tabs(document, control), []))
        self._follow_view()

    def _make_actions(self, publish: QAction) -> None:
        edit, tip = partial(edit_data, self, self._document), "Edit exams, students, rooms and periods"
        self.edits = [
            action(self, "&Find an exam", self._find, "magnify", QKeySequence.StandardKey.Find),
            action(self, "Season &data…", edit, "table-edit", "Ctrl+D", tip),
            action(self, "&Calendar…", partial(edit, "calendar"), "calendar-month-outline"),
        ]
        exports = export_actions(self, self._document, self._control.stop)
        self.export = action(self, "&Export", lambda: None, "export-variant")
        self.export.setMenu(menu := QMenu(self))
        menu.addActions(exports)
        self.publishing = publishing = QMenu(self)
        publishing.addAction(publish)
        publishing.addSeparator()
        publishing.addActions(exports)
        views = {name: partial(self._turn_to, name) for name in ("Timetable", "Seats", "Invigilators")}
        self.path = PathBar(
            Readiness(self._control),
            {"Data": edit, "Rules": self._turn_to_rules, **views, "Publish": publishing},
        )
        self.path.parts.addWidget(self.page.finder)
        self.views = [*(self.path.steps[name] for name in views), self.path.others.menuAction()]

    def _make_tabs(self, coming: Iterator[tuple[str, QWidget]], made: list[tuple[str, QWidget]]) -> None:
        if tab := next(coming, None):
            QTimer.singleShot(_NEXT_TAB_MS, self, lambda: self._make_tabs(coming, [*made, tab]))
            return
        for name, view in made:
            self.tabs.addTab(view, name)
            if name not in self.path.steps:
                self.path.others.addAction(action(self, name, partial(self._turn_to, name)))
        self.rota = RotaTab(self._control)
        self.rota.ready_changed.connect(self.rota_ready_changed)
        self.tabs.addTab(self.rota, "Invigilators")

    def _follow_view(self) -> None:
        on_board = self.tabs.currentWidget() is self.page
        self.path.show_view(self.tabs.tabText(self.tabs.currentIndex()))
        self.page.finder.setVisible(on_board)
        self.inspector.setVisible(on_board and bool(self._document.selection))

    def _turn_to(self, name: str) -> None:
        for index in range(self.tabs.count()):
            if self.tabs.tabText(index) == name:
                self.tabs.setCurrentIndex(index)

    def _turn_to_rules(self) -> None:
        self._document.select([])
        self._rules.setFocus()

    def _turn_to_board(self) -> None:
        self.tabs.setCurrentWidget(self.page)

    def _find(self) -> None:
        self._turn_to_board()
        self.page.search.setFocus()
        self.page.search.selectAll()
