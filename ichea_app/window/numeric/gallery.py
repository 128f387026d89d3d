"""The built-in problems, each with a picture and a sentence. One click picks one."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QPushButton, QWidget

from ichea_app.window.numeric.exhibits import Exhibit, halls
from ichea_app.window.numeric.plot import inks, rgb
from ichea_app.window.numeric.regions import Inks, Rgb
from ichea_app.window.shared import plain
from ichea_app.window.shared.jobs import LatestJob
from ichea_app.window.shared.theme import colour, series_colour
from ichea_app.window.shared.widgets import card, column, scrolling, styled

_COLUMNS = 3
_SIDE = 104  # of a picture
_MARGIN = 8
_SERIES = 40  # no built-in problem has more constraints


class Gallery(QDialog):
    """Once accepted, `chosen` is the problem to run, or None for a blank one."""

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Numeric problems")
        self.chosen: Exhibit | None = None
        self.tiles: dict[str, _Tile] = {}
        page = column(spacing=8)
        for heading, exhibits in halls().items():
            grid = QGridLayout()
            for place, exhibit in enumerate(exhibits):
                self.tiles[exhibit.name] = _Tile(exhibit, partial(self._choose, exhibit))
                grid.addWidget(self.tiles[exhibit.name], *divmod(place, _COLUMNS))
            page.addWidget(plain.label(heading, "heading"))
            page.addLayout(grid)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.blank = buttons.addButton("&Write your own…", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        hint = plain.label("Click a problem to run it. Green is where every constraint holds.", "muted")
        self.setLayout(column(hint, scrolling(card(page)), buttons, margin=14, spacing=10))
        self.resize(1040, 640)
        self._job = LatestJob(self)
        self._paint_next(list(self.tiles.values()), inks(), [rgb(series_colour(n)) for n in range(_SERIES)])

    def _choose(self, exhibit: Exhibit) -> None:
        self.chosen = exhibit
        self.accept()

    def _paint_next(self, tiles: list["_Tile"], used: Inks, colours: list[Rgb]) -> None:
        def show(pixels: np.ndarray) -> None:
            tiles[0].show_pixels(pixels)
            self._paint_next(tiles[1:], used, colours)

        if tiles:
            self._job.start(partial(tiles[0].exhibit.picture, 2 * _SIDE, used, colours), show)


class _Tile(QPushButton):
    def __init__(self, exhibit: Exhibit, act: Callable[[], object]) -> None:
        super().__init__()
        self.exhibit = exhibit
        self.picture = QImage()
        self.setAccessibleName(exhibit.title)
        self.setAccessibleDescription(exhibit.sentence)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFixedHeight(max(_SIDE, 6 * self.fontMetrics().height()) + 2 * _MARGIN)
        self.clicked.connect(lambda: act())

    def show_pixels(self, pixels: np.ndarray) -> None:
        lines = np.ascontiguousarray(pixels.transpose(1, 0, 2)[::-1])
        height, width, _ = lines.shape
        self.picture = QImage(lines.data, width, height, 3 * width, QImage.Format.Format_RGB888).copy()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHints(
                QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform
            )
            painter.setPen(colour("accent" if self.underMouse() or self.hasFocus() else "border"))
            painter.setBrush(colour("accent_fill" if self.underMouse() else "surface"))
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
            painter.drawImage(QRect(_MARGIN, _MARGIN, _SIDE, _SIDE), self.picture)
            text = self.rect().adjusted(_SIDE + 2 * _MARGIN, _MARGIN, -_MARGIN, -2)
            painter.setPen(colour("muted"))
            below = text.adjusted(0, self.fontMetrics().height() + 2, 0, 0)
            painter.drawText(below, Qt.TextFlag.TextWordWrap, self.exhibit.sentence)
            painter.setPen(colour("text"))
            painter.setFont(styled(self.font(), bold=True))
            painter.drawText(text, 0, self.exhibit.title)
