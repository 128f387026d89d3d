"""Rooms × periods: how full each room is, what sits in it, and a way to close it."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QTableView

from ichea_app.window.document import Document
from ichea_app.window.season.editor import Editor
from ichea_app.window.season.live import Refresher, SeasonView
from ichea_app.window.season.parts import FlatTable, icon_button
from ichea_app.window.season.room_grid import Cell, FullnessPainter, RoomGrid, RoomUse
from ichea_app.window.shared import widgets
from ichea_app.window.shared.pickers import search_box
from problems.phrases import counted
from problems.timetabling import editing

_HINT = (
    "Each cell shows how full a room is.",
    "Select cells, or a whole row, to see their exams or to close the room.",
)


class RoomsView(SeasonView):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "door")
        self._editor = Editor(document, self)
        self.grid = RoomGrid(RoomUse(document.scenario.problem, {}))
        self.grid.setParent(self)
        self._painter = FullnessPainter(self.grid)
        self.table = self._table()
        self.search = search_box("Search rooms")
        self.search.setFixedWidth(220)
        self.search.textChanged.connect(self.grid.search)
        self.show_button = icon_button("Show exams", "arrow-right-circle-outline", self._show_exams)
        self.close_button = icon_button("Close room", "door-closed-lock", self._close_or_open)
        self.lines = (widgets.OneLine(), widgets.OneLine("muted"))
        tools = widgets.row(self.search, None, self.show_button, self.close_button)
        details = widgets.column(*self.lines, spacing=1)
        self.content.setLayout(widgets.column(tools, self.table, details, margin=8))
        self.refresher = Refresher(self, document, lambda: RoomUse.of, self._present)
        self.table.selectionModel().selectionChanged.connect(self._describe)
        self.grid.modelReset.connect(self._describe)
        document.selection_changed.connect(self._mark)
        self._describe()

    def _table(self) -> QTableView:
        table = FlatTable("Rooms by period")
        table.setModel(self.grid)
        table.setItemDelegate(self._painter)
        table.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        table.horizontalHeader().setDefaultSectionSize(self.fontMetrics().horizontalAdvance("Wed 28") + 18)
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        table.verticalHeader().setMaximumWidth(220)
        table.verticalHeader().setTextElideMode(Qt.TextElideMode.ElideMiddle)
        for header in (table.horizontalHeader(), table.verticalHeader()):
            header.setHighlightSections(False)
        table.setCornerButtonEnabled(False)
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        table.customContextMenuRequested.connect(self._offer_menu)
        table.clicked.connect(self._select_exams)
        table.activated.connect(self._show_exams)
        return table

    def _present(self, use: RoomUse) -> None:
        self.grid.show_use(use)
        self._describe()
        if use.season.rooms:
            self.show_content()
        else:
            advice = "Add rooms, and every student gets a seat. Large exams split, and small ones share."
            self.show_notice("This season has no rooms", advice, "Add rooms…", "rooms")

    def _cells(self) -> list[Cell]:
        selection = self.table.selectionModel().selection()
        blocks = [selection.at(at) for at in range(selection.count())]
        return [
            self.grid.cell(room, period)
            for block in blocks
            for room in range(block.top(), block.bottom() + 1)
            for period in range(block.left(), block.right() + 1)
        ]

    def _exams(self) -> list[str]:
        known = self._editor.season.exam_index
        return [exam for cell in self._cells() for exam in cell.exams if exam in known]

    def _describe(self) -> None:
        cells, lines = self._cells(), _HINT
        exams = {exam for cell in cells for exam in cell.exams}
        if len(cells) == 1:
            lines = self.grid.use.describe(cells[0], most=6)
        elif cells:
            used, seats = sum(c.used for c in cells), sum(c.room.seats for c in cells if not c.closed)
            lines = (
                f"{_named(cells, self.grid.use)}: {used:,} of {counted(seats, 'seat')}",
                counted(len(exams), "exam"),
            )
        for line, text in zip(self.lines, lines, strict=True):
            line.setText(text)
        self.show_button.setEnabled(bool(exams))
        self.close_button.setEnabled(bool(cells))
        self.close_button.setText("Open room" if cells and all(c.closed for c in cells) else "Close room")

    def _mark(self) -> None:
        self._painter.marked = frozenset(self.document.selection)
        self.table.viewport().update()

    def _select_exams(self) -> None:
        self.document.select(self._exams())

    def _show_exams(self) -> None:
        if exams := self._exams():
            self.document.select(exams, reveal=True)

    def _close_or_open(self) -> None:
        cells, shown, season = self._cells(), self.grid.use.season, self._editor.season
        close = not all(cell.closed for cell in cells)
        chosen = [(cell.room.id, cell.period) for cell in cells if cell.room.id in season.room_index]
        if chosen and shown.periods == season.periods:
            name = f"{'Close' if close else 'Open'} {_named(cells, self.grid.use)}"
            self._editor.apply(name, lambda project: editing.close_rooms(project, chosen, close))

    def _offer_menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for control in (self.show_button, self.close_button):
            menu.addAction(control.icon(), control.text(), control.click).setEnabled(control.isEnabled())
        menu.popup(self.table.viewport().mapToGlobal(at))


def _named(cells: list[Cell], use: RoomUse) -> str:
    rooms, periods = {cell.room.id for cell in cells}, {cell.period for cell in cells}
    where = cells[0].room.id if len(rooms) == 1 else counted(len(rooms), "room")
    when = use.season.period_name(cells[0].period) if len(periods) == 1 else counted(len(periods), "period")
    return f"{where} for {when}"
