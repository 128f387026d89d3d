"""The editor of a season's data. Each change takes effect at once, and can be undone."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QPushButton, QTabWidget, QWidget

from ichea_app.window.document import Document
from ichea_app.window.season.data_page import DataPage
from ichea_app.window.season.editor import Editor
from ichea_app.window.season.enrolment_pages import ExamsPage, StudentsPage
from ichea_app.window.season.invigilators_page import InvigilatorsPage
from ichea_app.window.season.parts import icon_button
from ichea_app.window.season.periods_page import PeriodsPage
from ichea_app.window.season.rooms_page import RoomsPage
from ichea_app.window.season.travel_page import TravelPage
from ichea_app.window.shared import plain, widgets

_HINT = "Double-click a cell, or just type, to change it. The change goes to all selected rows."
_Key = QKeySequence.StandardKey


def edit_data(parent: QWidget | None, document: Document, page: str | None = None) -> "DataDialog":
    """Opens the editor and returns at once. `page` is a tab, such as rooms, or the calendar."""
    dialog = DataDialog(parent, document)
    dialog.turn_to("periods" if page == "calendar" else page or "exams")
    dialog.open()
    dialog.page.reveal(document.selection[:1] if dialog.page is dialog.pages["exams"] else ())
    if page == "calendar":
        dialog.periods.open_calendar()
    return dialog


class DataDialog(QDialog):
    def __init__(self, parent: QWidget | None, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Season data")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document = document
        editor = Editor(document, self)
        self.periods = PeriodsPage(editor)
        self.pages: dict[str, DataPage] = {
            "exams": ExamsPage(editor),
            "students": StudentsPage(editor),
            "rooms": RoomsPage(editor),
            "periods": self.periods,
            "travel": TravelPage(editor),
            "invigilators": InvigilatorsPage(editor),
        }
        self.tabs = QTabWidget()
        for name, page in self.pages.items():
            self.tabs.addTab(page, name)
        self.message = plain.label(_HINT, "muted", wrap=True)
        self.message.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.undo_button = icon_button("&Undo", "undo", document.undo)
        self.redo_button = icon_button("&Redo", "redo", document.redo)
        close = QPushButton("Close", autoDefault=False)
        close.clicked.connect(self.accept)
        bottom = widgets.row(self.message, self.undo_button, self.redo_button, close)
        bottom.setStretch(0, 1)
        self.setLayout(widgets.column(self.tabs, bottom, margin=10))
        for keys, act in ((_Key.Undo, document.undo), (_Key.Redo, document.redo), (_Key.Find, self._find)):
            QShortcut(keys, self).activated.connect(act)
        editor.told.connect(self._tell)
        document.restored.connect(self._tell)
        document.changed.connect(self._follow)
        self._follow()
        self.resize(QSize(1200, 640).boundedTo(self.screen().availableSize() * 0.95))

    @property
    def page(self) -> DataPage:
        return list(self.pages.values())[self.tabs.currentIndex()]

    def turn_to(self, page: str) -> None:
        self.tabs.setCurrentWidget(self.pages[page])

    def _find(self) -> None:
        self.page.search.setFocus()
        self.page.search.selectAll()

    def _tell(self, text: str, tone: plain.Tone = "muted") -> None:
        self.message.setText(text)
        plain.set_tone(self.message, tone)

    def _follow(self) -> None:
        season, history = self.document.scenario.problem, self.document.history
        for number, name in enumerate(self.pages):
            self.tabs.setTabText(number, f"{name.capitalize()} ({len(getattr(season, name)):,})")
        for control, step in ((self.undo_button, history.undo_text), (self.redo_button, history.redo_text)):
            control.setEnabled(bool(step))
            control.setToolTip(plain.tooltip(step or ""))
