"""Paints a timetable or a rota on a PDF file or a printer."""

import sys
from collections.abc import Collection
from pathlib import Path

from PySide6.QtCore import QBuffer, QLocale, QMarginsF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtWidgets import QApplication

from ichea_app.printing.hall_papers import hall_papers
from ichea_app.printing.pages import UNITS_PER_INCH, Pages
from ichea_app.printing.rota_sections import rota_sections
from ichea_app.printing.sections import sections
from problems.atomic import replacing
from problems.errors import InputError
from problems.project import Project
from problems.rota.exports.publication import RotaPublication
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
    page = page or usual_page()
    _save(path, paginate(Publication.of(project), page, titles, pulse, scope), page, pulse)


def write_rota_pdf(path: Path | str, publication: RotaPublication, pulse: Pulse | None = None) -> None:
    _ensure_application()
    pages = _blank_pages(publication, usual_page())
    pages.lay_out(rota_sections(publication), pulse)
    _save(path, pages, usual_page(), pulse)


def _save(path: Path | str, pages: Pages, page: QPageLayout, pulse: Pulse | None) -> None:
    # Qt does not report a failed write, so it writes to memory.
    pdf = QBuffer()
    pdf.open(QBuffer.OpenModeFlag.WriteOnly)
    with replacing(path) as temporary:
        writer = QPdfWriter(pdf)
        writer.setTitle(pages.title)
        writer.setCreator("ICHEA")
        writer.setResolution(UNITS_PER_INCH)
        writer.setPageLayout(page)
        paint_pages(writer, pages, pulse=pulse)
        temporary.write_bytes(pdf.data().data())


def _blank_pages(publication: Publication | RotaPublication, page: QPageLayout) -> Pages:
    area = page.paintRect(QPageLayout.Unit.Inch).size() * UNITS_PER_INCH
    return Pages(area, publication.title, publication.subtitle, publication.warning, publication.issue)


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
    pages = _blank_pages(publication, page)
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
