"""Breaks sections into pages and paints them. Lengths are in tenths of a point."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from ichea_app.printing.sections import Section
from problems.sheets.sheet import Pulse

UNITS_PER_INCH = 720

Role = Literal[
    "title", "subtitle", "section", "columns", "group", "row", "register", "sign", "desk", "slip", "footer"
]


class _Style(NamedTuple):
    size: int
    bold: bool = False
    ink: str = "#111111"
    fill: str = ""
    padding: int = 22


_STYLES: dict[Role, _Style] = {
    "title": _Style(200, True, "#1F3A5F"),
    "subtitle": _Style(100, ink="#444444", padding=30),
    "section": _Style(130, True, "#1F3A5F", padding=50),
    "columns": _Style(85, True, "#FFFFFF", "#1F3A5F", 30),
    "group": _Style(95, True, "#111111", "#E3EAF4", 32),
    "row": _Style(85),
    "register": _Style(85, padding=60),
    "sign": _Style(260, True, padding=40),
    "desk": _Style(70, padding=14),
    "slip": _Style(90, padding=90),
    "footer": _Style(75, ink="#555555"),
}
_GUTTER = 45
_FOOTER = 220
_NUMBERS = ("Students", "Seats", "Papers")
_BLANKS = {"Signature": 1500, "Packed": 600}  # the width to write in
_LINE_ROLES: dict[str, Role] = {"table": "row", "register": "register", "desks": "desk", "slips": "slip"}
_BOXED = ("desk", "slip")
_WRAP = Qt.TextFlag.TextWordWrap.value | Qt.AlignmentFlag.AlignAbsolute.value
_ANYWHERE = Qt.TextFlag.TextWrapAnywhere.value


class Band(NamedTuple):
    """A strip across the page."""

    role: Role
    cells: tuple[tuple[str, float, bool], ...]  # text, width, and whether it is set to the right
    height: float
    scale: float = 1  # of its letters, where a row of desks would not fit


class Pages:
    def __init__(self, size: QSizeF, title: str, subtitle: str, warning: str, issue: str) -> None:
        self.issue = issue
        self.size, self.title, self.subtitle, self.warning = size, title, subtitle, warning
        self.pages: list[list[Band]] = []
        self._fonts = {role: _font(style) for role, style in _STYLES.items()}
        self._metrics = {role: QFontMetricsF(font) for role, font in self._fonts.items()}
        self._room = size.height() - _FOOTER

    def lay_out(self, sections: Iterable[Section], pulse: Pulse | None = None, loose: bool = False) -> None:
        """`loose` sections are handed out one by one, so the first has no title above it."""
        subtitle = ". ".join(filter(None, (self.subtitle, self.warning)))
        opening = [self._line("title", self.title), self._line("subtitle", subtitle)]
        for section in sections:
            for page in self._break(section, [] if loose else opening):
                self.pages.append(page)
                if pulse:
                    pulse()
            opening = []
        self.pages = self.pages or [opening]

    def _break(self, section: Section, opening: list[Band]) -> Iterator[list[Band]]:
        """Each page repeats the headings, and no group's heading is left alone at the foot of one."""
        role, headed = _LINE_ROLES[section.form], bool(section.columns[0].strip())
        even = dict.fromkeys(section.columns, self.size.width() / len(section.columns))
        widths = self._widths(section) if headed else even
        scale = self._fitting(section, even[section.columns[0]]) if role == "desk" else 1
        top = [self._line("section", section.title)]
        top += [self._band("columns", {column: column for column in section.columns}, widths)] * headed
        about = [
            *(self._line("subtitle", n) for n in section.notes),
            *(self._line("sign", s) for s in section.signs),
        ]
        page, previous = [*opening, top[0], *about, *top[1:]], ""
        used = sum(band.height for band in page)
        for group, cells in section.lines:
            row = self._band(role, cells, widths, scale)
            bands = [self._line("group", group), row] if group != previous else [row]
            if used + sum(band.height for band in bands) > self._room and page[-1].role in (role, "sign"):
                yield page
                page, used = list(top), sum(band.height for band in top)
                if group and group == previous:
                    bands = [self._line("group", f"{group}, continued"), row]
            page += bands
            used += sum(band.height for band in bands)
            previous = group
        yield page

    def _widths(self, section: Section) -> dict[str, float]:
        """Narrow columns get all that they need, and the wide ones share the rest."""
        needs = {}
        for column in section.columns:
            texts = {line for _, cells in section.lines for line in cells[column].split("\n")}
            widest = max(map(self._metrics["row"].horizontalAdvance, texts))
            needs[column] = max(widest, self._metrics["columns"].horizontalAdvance(column)) + 2.3 * _GUTTER
            needs[column] = max(needs[column], _BLANKS.get(column, 0))
        widths, left = {}, self.size.width()
        for index, column in enumerate(sorted(needs, key=needs.__getitem__)):
            widths[column] = min(needs[column], left / (len(needs) - index))
            left -= widths[column]
        return {column: widths[column] + left / len(needs) for column in section.columns}

    def _fitting(self, section: Section, width: float) -> float:
        lines = {line for _, cells in section.lines for text in cells.values() for line in text.split("\n")}
        return min(1.0, width / (max(map(self._metrics["desk"].horizontalAdvance, lines)) + 2.2 * _GUTTER))

    def _line(self, role: Role, text: str) -> Band:
        return self._band(role, {"": text}, {"": self.size.width()})

    def _band(self, role: Role, texts: dict[str, str], widths: dict[str, float], scale: float = 1) -> Band:
        cells = tuple((texts[column], width, column in _NUMBERS) for column, width in widths.items())
        height = max(self._measure(role, text, width / scale)[0] for text, width, _ in cells)
        return Band(role, cells, min(scale * (height + 2 * _STYLES[role].padding), self._room * 0.8), scale)

    def _measure(self, role: Role, text: str, width: float) -> tuple[float, int]:
        """The height of wrapped text, and how to wrap it: within words only if one is too long."""
        box = QRectF(0, 0, width - 2 * _GUTTER, 1e6)
        bounds = self._metrics[role].boundingRect(box, _WRAP, text)
        if bounds.width() <= box.width():
            return bounds.height(), _WRAP
        return self._metrics[role].boundingRect(box, _ANYWHERE, text).height(), _ANYWHERE

    def paint(self, painter: QPainter, index: int) -> None:
        top, width = 0.0, self.size.width()
        for band in self.pages[index]:
            self._paint_band(painter, band, top)
            top += band.height
        name = " ".join(". ".join(filter(None, (self.warning, self.title))).split())
        name = self._metrics["footer"].elidedText(name, Qt.TextElideMode.ElideRight, width * 0.46)
        number = f"{self.issue}. Page {index + 1} of {len(self.pages)}"
        footer = Band("footer", ((name, width * 0.48, False), (number, width * 0.52, True)), _FOOTER * 0.75)
        self._paint_band(painter, footer, self.size.height() - footer.height)

    def _paint_band(self, painter: QPainter, band: Band, top: float) -> None:
        style, left = _STYLES[band.role], 0.0
        strip = QRectF(0, top, self.size.width(), band.height)
        if style.fill:
            painter.fillRect(strip, QColor(style.fill))
        if band.role in ("row", "register"):
            painter.setPen(QPen(QColor("#C5CBD3"), 4))
            painter.drawLine(strip.bottomLeft(), strip.bottomRight())
        painter.setFont(self._fonts[band.role])
        painter.save()
        painter.translate(0, top)
        painter.scale(band.scale, band.scale)
        height = band.height / band.scale
        for text, width, to_right in band.cells:
            width /= band.scale
            if band.role in _BOXED and text:
                painter.setPen(QPen(QColor("#8A93A0"), 4))
                painter.drawRect(QRectF(left, 0, width, height))
            painter.setPen(QColor(style.ink))
            side = Qt.AlignmentFlag.AlignRight if to_right else Qt.AlignmentFlag.AlignLeft
            box = QRectF(left + _GUTTER, style.padding, width - 2 * _GUTTER, height - style.padding)
            painter.drawText(box, self._measure(band.role, text, width)[1] | side.value, text)
            left += width
        painter.restore()


def _font(style: _Style) -> QFont:
    """Sized in pixels and unhinted, so that it measures the same on every device."""
    font = QFont()
    font.setPixelSize(style.size)
    font.setBold(style.bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setFeature(QFont.Tag("liga"), 0)  # or a search of the PDF would miss 'Office'
    return font
