"""Draws exams as chips, from ready-made pieces, since hundreds show at once."""

from typing import Literal

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPixmap, QStaticText

from ichea_app.window.shared.theme import colour, icon, theme
from ichea_app.window.shared.widgets import styled
from problems.timetabling.season import Season

Look = Literal["plain", "selected", "selected and moved", "moved", "fresh", "trouble", "found", "dim"]
Scale = Literal["large", "medium", "small", "unlabelled"]

_LOOKS = {  # fill, border, text, mark
    "plain": ("window", "border", "text", ""),
    "selected": ("accent", "accent", "on_accent", ""),
    "selected and moved": ("accent", "accent", "on_accent", "arrow-right-bold"),
    "moved": ("warning_fill", "warning", "text", "arrow-right-bold"),
    "fresh": ("accent_fill", "border", "text", "circle-medium"),
    "trouble": ("bad_fill", "bad", "text", "alert"),
    "found": ("accent_fill", "accent", "text", "magnify"),
    "dim": ("surface", "raised", "disabled", ""),
}
_MARK, _SMALL_MARK = 10, 8
_CONDENSED = 90
_MOSTLY = 0.85  # of the labels fit a small chip whole
_INDENT = 5
_MOST_MEASURED = 1_000
_ALL_DIGITS_ALIKE = str.maketrans("123456789", "0" * 9)
_GOLDEN_TURN = 0.382  # of the colour wheel, which keeps neighbouring departments apart


class Chips:
    def __init__(self, season: Season, font: QFont, pixel_ratio: float, scale: Scale) -> None:
        self.is_compact, labelled = scale != "large", scale != "unlabelled"
        is_small = scale in ("small", "unlabelled")
        self.font = styled(font, 0.8 if is_small else 0.92)
        if is_small:
            self.font.setStretch(_CONDENSED)
        self._metrics = QFontMetrics(self.font)
        shapes = set("\n".join(season.exam_index).translate(_ALL_DIGITS_ALIKE).split("\n"))
        longest = sorted(shapes, key=len)[-_MOST_MEASURED:]
        widths = sorted(map(self._metrics.horizontalAdvance, ["000", *longest]))
        widest = widths[int(_MOSTLY * len(widths)) if self.is_compact else -1]
        self._room = min(widest, self._metrics.horizontalAdvance("x" * 15)) + 1
        marks_in_place_of_stripes = self.is_compact and labelled
        self._indent, self._mark = (_SMALL_MARK,) * 2 if marks_in_place_of_stripes else (_INDENT, _MARK)
        width = self._room + self._indent + (1 if self.is_compact else _MARK)
        height = self._metrics.height() + 2 - self.is_compact
        self.size = QSize(width, height) if labelled else QSize(_MARK + 3, _MARK + 3)
        self._labelled = labelled
        self._season = season
        self._ratio = pixel_ratio
        self._hues = {name: (0.6 + n * _GOLDEN_TURN) % 1 for n, name in enumerate(season.departments)}
        self._backs: dict[tuple[Look, bool, str], QPixmap] = {}
        self._labels: dict[str, QStaticText] = {}

    def draw(self, painter: QPainter, exam: str, x: int, y: int, look: Look, pinned: bool) -> None:
        """The painter must have this object's font."""
        key = (look, pinned, self._season.exam(exam).department)
        if key not in self._backs:
            self._backs[key] = self._back(*key)
        painter.drawPixmap(x, y, self._backs[key])
        if not self._labelled:
            return
        if exam not in self._labels:
            self._labels[exam] = QStaticText(
                self._metrics.elidedText(exam, Qt.TextElideMode.ElideMiddle, self._room)
            )
            self._labels[exam].setTextFormat(Qt.TextFormat.PlainText)
        painter.setPen(colour(_LOOKS[look][2]))
        painter.drawStaticText(x + self._indent, y + 1 - self.is_compact, self._labels[exam])

    def _back(self, look: Look, pinned: bool, department: str) -> QPixmap:
        fill, border, ink, mark = _LOOKS[look]
        mark = "pin" if pinned else mark
        back = QPixmap(self.size * self._ratio)
        back.setDevicePixelRatio(self._ratio)
        back.fill(Qt.GlobalColor.transparent)
        width, height = self.size.width(), self.size.height()
        with QPainter(back) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(colour(fill))
            painter.setPen(colour(border))
            painter.drawRoundedRect(QRectF(0.5, 0.5, width - 1, height - 1), 3, 3)
            if department and look != "dim" and fill != "accent" and not (mark and self.is_compact):
                shade = QColor.fromHslF(self._hues[department], 0.55, 0.6 if theme().dark else 0.52)
                stripe = 2.5 if self._labelled else width - 2
                shade.setAlphaF(1 if stripe < _INDENT else 0.35)
                painter.fillRect(QRectF(1, 1, stripe, height - 2), shade)
            if mark:
                role = border if look in ("moved", "trouble") else "accent" if look == "fresh" else ink
                left = 1 if self.is_compact else width - _MARK - 1
                icon(mark, role).paint(painter, left, (height - self._mark) // 2, self._mark, self._mark)
        return back
