"""Shows the pages as they will be, and sends them to a PDF or a printer."""

from PySide6.QtGui import QPageLayout, QPageSize
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewWidget
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QWidget

from ichea_app.printing import print_timetable, write_pdf
from ichea_app.printing.devices import paginate, paint_pages, usual_page
from ichea_app.printing.pages import Pages
from ichea_app.printing.sections import available_sections
from ichea_app.window.exporting.saving import save_as
from ichea_app.window.shared import plain
from ichea_app.window.shared.jobs import Cancelled, run_with_progress
from ichea_app.window.shared.widgets import action, button, column, row, tool_button
from problems.errors import InputError
from problems.phrases import counted
from problems.project import Project
from problems.timetabling.exports.publication import Publication

_PAPERS = {name: QPageSize.PageSizeId[name] for name in ("A4", "A3", "Letter", "Legal")}
_PAGES_SHOWN = 60  # the preview paints on the GUI thread


class PrintPreview(QDialog):
    def __init__(self, parent: QWidget | None, project: Project, file_name: str) -> None:
        super().__init__(parent)
        self._project, self._file_name = project, file_name
        self._publication = Publication.of(project)
        self._pages: Pages | None = None
        self._printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        self._printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)  # offers every size of paper
        self.parts = {t: QCheckBox(t) for t in available_sections(project.scenario.problem)}
        self.paper, self.landscape = QComboBox(), QCheckBox("Landscape")
        self.paper.setAccessibleName("Paper")
        self.paper.addItems(list(_PAPERS))
        self.paper.setCurrentText(usual_page().pageSize().key())
        self.view = QPrintPreviewWidget(self._printer)
        self.view.paintRequested.connect(self._paint)
        self.status = plain.label()
        self.save = button("Save as PDF…", self._save, primary=True)
        self.save.setDefault(True)
        self.send = button("Print…", self._print)
        for box in (*self.parts.values(), self.landscape):
            box.setChecked(box is not self.landscape)
            box.toggled.connect(self.refresh)
        self.paper.currentIndexChanged.connect(self.refresh)
        self._lay_out()

    def _lay_out(self) -> None:
        zoom = (
            tool_button(
                action(self, "Zoom out", lambda: self.view.zoomOut(1.25), "magnify-minus-outline", "Ctrl+-")
            ),
            tool_button(
                action(self, "Zoom in", lambda: self.view.zoomIn(1.25), "magnify-plus-outline", "Ctrl++")
            ),
        )
        top = row(*self.parts.values(), None, self.paper, self.landscape, *zoom, spacing=10)
        bottom = row(self.status, None, button("Close", self.reject), self.send, self.save)
        self.setLayout(column(top, self.view, bottom, margin=12, spacing=8))
        self.setWindowTitle("Print preview")
        self.resize(900, 680)
        self.view.fitToWidth()

    @property
    def _titles(self) -> list[str]:
        return [title for title, box in self.parts.items() if box.isChecked()]

    @property
    def _page(self) -> QPageLayout:
        page = usual_page()
        page.setPageSize(QPageSize(_PAPERS[self.paper.currentText()]))
        if self.landscape.isChecked():
            page.setOrientation(QPageLayout.Orientation.Landscape)
        return page

    def refresh(self) -> None:
        publication, titles, page = self._publication, self._titles, self._page
        try:
            self._pages = run_with_progress(
                self,
                "Laying out the pages…",
                lambda progress: paginate(publication, page, titles, progress.report),
            )
        except Cancelled:
            self._pages = None
        count = len(self._pages.pages) if self._pages else 0
        shown = f", of which the first {_PAGES_SHOWN} are shown" if count > _PAGES_SHOWN else ""
        self.status.setText(". ".join(filter(None, (counted(count, "page") + shown, publication.warning))))
        plain.set_tone(self.status, "warning" if publication.warning else "muted")
        for control in (self.save, self.send):
            control.setEnabled(bool(titles))
        self._printer.setPageLayout(page)
        self.view.updatePreview()

    def _paint(self, printer: QPrinter) -> None:
        if self._pages:
            paint_pages(printer, self._pages, _PAGES_SHOWN)

    def _save(self) -> None:
        project, titles, page = self._project, self._titles, self._page
        if save_as(
            self, "Save as PDF", self._file_name, lambda p, pulse: write_pdf(p, project, titles, page, pulse)
        ):
            self.accept()

    def _print(self) -> None:
        printer, publication, titles = (
            QPrinter(QPrinter.PrinterMode.HighResolution),
            self._publication,
            self._titles,
        )
        printer.setPageLayout(self._page)
        if not QPrintDialog(printer, self).exec():
            return
        try:
            run_with_progress(
                self,
                "Printing…",
                lambda progress: print_timetable(printer, publication, titles, progress.report),
            )
        except Cancelled:
            return
        except InputError as error:
            plain.show_error(self, "Print", f"{error}.")
            return
        self.accept()
