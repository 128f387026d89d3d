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
from ichea_app.window.shared.choices import choices_for
from ichea_app.window.shared.jobs import Cancelled, run_with_progress
from ichea_app.window.shared.pickers import Picker
from ichea_app.window.shared.widgets import action, button, column, row, tool_button
from problems.errors import InputError
from problems.phrases import counted
from problems.project import Project
from problems.timetabling.exports.publication import Publication
from problems.timetabling.seating.room_sessions import PAPERS, Scope

_PAPERS = {name: QPageSize.PageSizeId[name] for name in ("A4", "A3", "Letter", "Legal")}
_MANY = 2_000  # enrolments, beyond which the papers start with one day's
_PAGES_SHOWN = 60  # the preview paints on the GUI thread


class PrintPreview(QDialog):
    def __init__(
        self, parent: QWidget | None, project: Project, file_name: str, papers: bool = False
    ) -> None:
        """Of the timetable, or of the hall `papers`."""
        super().__init__(parent)
        self._papers, season = papers, project.scenario.problem
        self._project, self._file_name = project, file_name
        self._publication = Publication.of(project)
        self._pages: Pages | None = None
        self._printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        self._printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)  # offers every size of paper
        self.parts = {t: QCheckBox(t) for t in (PAPERS if papers else available_sections(season))}
        self.room = Picker(choices_for(season, "rooms"), empty="Every room")
        self.day = Picker(choices_for(season, "dates" if season.dated else "periods"), empty="Every day")
        self.day.set_values(
            [season.periods[0].start.date() if season.dated else 0]
            if len(season.enrolments[0]) > _MANY
            else []
        )
        for picker, name in ((self.room, "Room"), (self.day, "Day")):
            picker.setAccessibleName(name)
            picker.changed.connect(self.refresh)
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
            box.setChecked(box is not self.landscape and box.text() != "Student timetables")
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
        top = row(*self.parts.values(), None, spacing=10)
        setting = row(
            *[self.room, self.day] * self._papers, None, self.paper, self.landscape, *zoom, spacing=10
        )
        bottom = row(self.status, None, button("Close", self.reject), self.send, self.save)
        self.setLayout(column(top, setting, self.view, bottom, margin=12, spacing=8))
        self.setWindowTitle("Hall papers" if self._papers else "Print preview")
        self.resize(900, 680)
        self.view.fitToWidth()

    @property
    def _titles(self) -> list[str]:
        return [title for title, box in self.parts.items() if box.isChecked()]

    @property
    def _scope(self) -> Scope | None:
        return Scope(self.room.value() or "", self.day.value()) if self._papers else None

    @property
    def _page(self) -> QPageLayout:
        page = usual_page()
        page.setPageSize(QPageSize(_PAPERS[self.paper.currentText()]))
        if self.landscape.isChecked():
            page.setOrientation(QPageLayout.Orientation.Landscape)
        return page

    def refresh(self) -> None:
        publication, titles, page, scope = self._publication, self._titles, self._page, self._scope
        try:
            self._pages = run_with_progress(
                self,
                "Laying out the pages…",
                lambda progress: paginate(publication, page, titles, progress.report, scope),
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
        project, titles, page, scope = self._project, self._titles, self._page, self._scope
        if save_as(
            self,
            "Save as PDF",
            self._file_name,
            lambda p, pulse: write_pdf(p, project, titles, page, pulse, scope),
        ):
            self.accept()

    def _print(self) -> None:
        printer, publication, titles = (
            QPrinter(QPrinter.PrinterMode.HighResolution),
            self._publication,
            self._titles,
        )
        printer.setPageLayout(self._page)
        scope = self._scope
        if not QPrintDialog(printer, self).exec():
            return
        try:
            run_with_progress(
                self,
                "Printing…",
                lambda progress: print_timetable(printer, publication, titles, progress.report, scope),
            )
        except Cancelled:
            return
        except InputError as error:
            plain.show_error(self, "Print", f"{error}.")
            return
        self.accept()
