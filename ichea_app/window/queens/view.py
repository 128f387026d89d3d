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
from ichea_app.window.shared.player import Player
from ichea_app.window.shared.theme import theme
from ichea_app.window.shared.widgets import OneLine, action, column, row, tool_button
from problems.phrases import counted
from problems.queens.rules import Blocked, Pinned
from solver.queens.course import Course

SLOWEST_MS, FASTEST_MS = 600, 40  # for each board of a replay
REPLAY_MS = 15_000


class QueensView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._course: Course | None = None
        self.player = Player(SLOWEST_MS)
        self.slow = action(
            self, "Slow motion", self._hurry, "tortoise", tip="Play each search back, queen by queen"
        )
        self.slow.setCheckable(True)
        self.slow.setChecked(True)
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
        bottom = row(self.player, tool_button(self.slow, text=True), self.hint, self.pointed)
        self.setLayout(column(top, self.canvas, bottom, margin=6, spacing=4))
        self.setFocusProxy(self.canvas)

        self.canvas.chosen.connect(self._use_tool)
        self.canvas.pointed.connect(self._describe)
        document.changed.connect(self._follow)
        self.player.moved.connect(self._refresh)
        theme().changed.connect(self._refresh)
        self._show_hint()
        self._follow()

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

    def _follow(self) -> None:
        snapshot = self.document.snapshot
        course = snapshot.detail if snapshot else None
        if course is not self._course:
            moments = course.moments if course else ()
            self.player.timer.setInterval(min(SLOWEST_MS, max(FASTEST_MS, REPLAY_MS // (len(moments) or 1))))
            self.player.set_frames(moments, snapshot and snapshot.task)
            self._course = course
            self._hurry()
        self._refresh()

    def _hurry(self) -> None:
        if not self.slow.isChecked():
            self.player.hold_at(self.player.slider.maximum())

    def _refresh(self) -> None:
        moment = None if self.player.at_end or self.document.viewed else self.player.frame
        picture = Picture.of(self.document, moment)
        self.canvas.show_picture(picture)
        self.clear_all.setEnabled(bool(picture.blocked or picture.pinned))
        self.summary.setText("Replay: " * bool(moment) + _summary(picture, bool(moment)))
        self._describe(self.canvas.square)


def _summary(picture: Picture, is_replay: bool) -> str:
    size, attacked = len(picture.rows), int(picture.attacked.sum())
    if not picture.placed and not is_replay:
        return f"Press Solve to place {counted(size, 'queen')}."
    parts = [f"{picture.placed:,} of {counted(size, 'queen')} placed", f"{attacked or 'none'} attacked"]
    changes = {"reused": int(picture.reused.sum()), "moved": len(picture.came_from)}
    return ", ".join(parts + [f"{count:,} {word}" for word, count in changes.items() if count])
