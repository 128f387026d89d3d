"""The board with its tools. Each mark is an edit of the rules, which the solver answers with a repair."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QWidget

from ichea_app.window.document import Document
from ichea_app.window.queens import marks
from ichea_app.window.queens.canvas import ZOOM_STEP, BoardCanvas
from ichea_app.window.queens.marks import Picture, Square
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import theme
from ichea_app.window.shared.widgets import OneLine, action, column, row, tool_button
from problems.phrases import counted
from problems.queens.rules import Blocked, Pinned


class QueensView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.canvas = BoardCanvas(Picture.of(document))
        self.summary, self.hint, self.pointed = OneLine(), OneLine("muted"), plain.label(tone="muted")
        self.block_tool = self._tool("Block", "close-box-outline", "A click blocks a square, or frees it")
        self.pin_tool = self._tool("Pin", "pin", "A click pins a queen, or lets her go")
        tools = QActionGroup(self)
        tools.addAction(self.pin_tool)
        tools.addAction(self.block_tool).setChecked(True)
        self.clear_all = action(
            self, "Clear", lambda: marks.clear_all(document), "eraser", tip="Lift all blocks and pins"
        )
        zooms = (
            self._key("Zoom out", lambda: self.canvas.zoom(1 / ZOOM_STEP), "-", "magnify-minus-outline"),
            self._key("Zoom in", lambda: self.canvas.zoom(ZOOM_STEP), "+", "magnify-plus-outline"),
            self._key("Whole board", self.canvas.fit, "0", "fit-to-screen-outline"),
        )
        self._key("Block", lambda: marks.toggle(document, Blocked, self.canvas.square), "B")
        self._key("Pin", lambda: marks.toggle(document, Pinned, self.canvas.square), "P")
        self._key("Clear", lambda: marks.clear(document, self.canvas.square), "Del")
        buttons = [tool_button(does, text=True) for does in (self.block_tool, self.pin_tool, self.clear_all)]
        top = row(*buttons, self.summary, *map(tool_button, zooms))
        self.setLayout(column(top, self.canvas, row(self.hint, self.pointed), margin=6, spacing=4))
        self.setFocusProxy(self.canvas)

        self.canvas.chosen.connect(self._use_tool)
        self.canvas.pointed.connect(self._describe)
        for signal in (document.problem_changed, document.hierarchy_changed, document.solution_changed):
            signal.connect(self._refresh)
        theme().changed.connect(self._refresh)
        self._show_hint()
        self._refresh()

    def _tool(self, text: str, symbol: str, tip: str) -> QAction:
        made = action(self, text, self._show_hint, symbol, tip=tip)
        made.setCheckable(True)
        return made

    def _key(self, text: str, act: Callable[[], object], keys: str, symbol: str = "") -> QAction:
        made = action(self, text, act, symbol, keys)
        made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.canvas.addAction(made)
        return made

    def _use_tool(self, other: bool) -> None:
        marks.toggle(
            self.document, Pinned if self.pin_tool.isChecked() != other else Blocked, self.canvas.square
        )

    def _show_hint(self) -> None:
        uses = ["block a square", "pin a queen"]
        left, right = reversed(uses) if self.pin_tool.isChecked() else uses
        self.hint.setText(f"Click to {left}, right-click to {right}. Keys: arrows, B, P, Delete, Q.")

    def _describe(self, square: Square) -> None:
        self.pointed.setText(self.canvas.picture.describe(square))
        self.canvas.setAccessibleDescription(self.canvas.picture.describe(self.canvas.square))

    def _refresh(self) -> None:
        picture = Picture.of(self.document)
        self.canvas.show_picture(picture)
        self.clear_all.setEnabled(bool(picture.blocked or picture.pinned))
        self.summary.setText(_summary(picture))
        self._describe(self.canvas.square)


def _summary(picture: Picture) -> str:
    size, attacked = len(picture.rows), int(picture.attacked.sum())
    if not picture.placed:
        return f"Press Solve to place {counted(size, 'queen')}."
    parts = [f"{picture.placed:,} of {counted(size, 'queen')} placed", f"{attacked or 'none'} attacked"]
    return ", ".join(parts + [f"{len(picture.came_from):,} moved"] * bool(picture.came_from))
