"""Paints the timetable on a PDF file or a printer."""

import sys
from collections.abc import Collection
from pathlib import Path

from PySide6.QtCore import QBuffer, QLocale, QMarginsF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtWidgets import QApplication

from ichea_app.printing.hall_papers import hall_papers
from ichea_app.printing.pages import UNITS_PER_INCH, Pages
from ichea_app.printing.sections import sections
from problems.atomic import replacing
from problems.errors import InputError
from problems.project import Project
from problems.sheets.sheet import Pulse
from problems.timetabling.exports.publication import Publication
from problems.timetabling.seating.room_sessions import Scope

_MARGIN_MM = 14


def usual_page() -> QPageLayout:
    letter = QLocale.system().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    size = QPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4)
    margins = QMarginsF(*[_MARGIN_MM] * 4)
    return QPageLayout(size, QPageLayout.Orientation.Portrait, margins, QPageLayout.Unit.Millimeter)


def write_pdf(
    path: Path | str,
    project: Project,
    titles: Collection[str] | None = None,
    page: QPageLayout | None = None,
    pulse: Pulse | None = None,
    scope: Scope | None = None,
) -> None:
    """All sections, or those with these titles. With a `scope`, of the hall papers. It needs no screen."""
    _ensure_application()
    publication = Publication.of(project)
    # Qt does not report a failed write, so it writes to memory.
    pdf = QBuffer()
    pdf.open(QBuffer.OpenModeFlag.WriteOnly)
    with replacing(path) as temporary:
        writer = QPdfWriter(pdf)
        writer.setTitle(publication.title)
        writer.setCreator("ICHEA")
        writer.setResolution(UNITS_PER_INCH)
        writer.setPageLayout(page or usual_page())
        print_timetable(writer, publication, titles, pulse, scope)
        temporary.write_bytes(pdf.data().data())


def print_timetable(
    device: QPagedPaintDevice,
    publication: Publication,
    titles: Collection[str] | None = None,
    pulse: Pulse | None = None,
    scope: Scope | None = None,
) -> None:
    paint_pages(device, paginate(publication, device.pageLayout(), titles, pulse, scope), pulse=pulse)


def paginate(
    publication: Publication,
    page: QPageLayout,
    titles: Collection[str] | None,
    pulse: Pulse | None = None,
    scope: Scope | None = None,
) -> Pages:
    area = page.paintRect(QPageLayout.Unit.Inch).size() * UNITS_PER_INCH
    pages = Pages(area, publication.title, publication.subtitle, publication.warning, publication.issue)
    parts = sections(publication, titles) if scope is None else hall_papers(publication, titles, scope)
    pages.lay_out(parts, pulse, loose=scope is not None)
    return pages


def paint_pages(
    device: QPagedPaintDevice, pages: Pages, most: int | None = None, pulse: Pulse | None = None
) -> None:
    ranges = device.pageRanges()
    wanted = [n for n in range(len(pages.pages)) if ranges.isEmpty() or ranges.contains(n + 1)][:most]
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("the file or the printer cannot be written to")
    try:
        painter.scale(device.logicalDpiX() / UNITS_PER_INCH, device.logicalDpiY() / UNITS_PER_INCH)
        for index in wanted:
            if index != wanted[0]:
                device.newPage()
            pages.paint(painter, index)
            if pulse:
                pulse()
    finally:
        painter.end()


def _ensure_application() -> None:
    """Fonts need one. On Windows and macOS, Qt finds the system's fonts only through the usual platform."""
    if QApplication.instance() is None:
        QApplication(["ichea", *["-platform", "offscreen"] * sys.platform.startswith("linux")])
