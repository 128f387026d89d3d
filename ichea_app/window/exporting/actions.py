"""The entries of the Export menu, for an exam season."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from ichea_app.window.document import Document
from ichea_app.window.exporting.calendar_choice import CalendarChoice
from ichea_app.window.exporting.print_preview import PrintPreview
from ichea_app.window.exporting.saving import save_as
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import action
from problems.timetabling.exports import export
from problems.timetabling.exports.calendar_file import write_calendar
from problems.timetabling.exports.publication import Publication

_FILES = (
    (
        ".xlsx",
        "Excel &workbook…",
        "file-excel-outline",
        "By time, room, department and student, with changes",
    ),
    (".html", "Web page for &students…", "web", "One file in which students look up their courses"),
    (".csv", "CS&V…", "file-delimited-outline", "For other programs; it can be read back"),
)


def export_actions(
    parent: QWidget, document: Document, stop_search: Callable[[], object] = lambda: None
) -> list[QAction]:
    """Each first stops the search, so that the project keeps the timetable that was handed out."""

    def entry(text: str, act: Callable[..., None], symbol: str, tip: str, keys: str = "") -> QAction:
        def run() -> None:
            stop_search()
            act(parent, document)

        return action(document, text, run, symbol, keys, tip)

    actions = [entry("&PDF or print…", _preview, "printer-outline", "With a preview", "Ctrl+P")]
    actions += [entry(text, partial(_export, suffix=suffix), *rest) for suffix, text, *rest in _FILES]
    tip = "For everyone, or for one student, examiner or room"
    actions.insert(-1, entry("&Calendar…", _calendar, "calendar-export", tip))

    def refresh() -> None:
        for each in actions:
            each.setEnabled(bool(document.scenario.solution))

    document.changed.connect(refresh)
    refresh()
    return actions


def _file_name(document: Document, suffix: str, whose: str = "") -> str:
    name = document.scenario.problem.name or (document.path.stem if document.path else "Exam")
    return f"{name[:80]} timetable {whose[:60]}".strip() + suffix


def _export(parent: QWidget, document: Document, suffix: str) -> None:
    project = document.project
    save_as(parent, "Export", _file_name(document, suffix), lambda path, pulse: export(path, project, pulse))


def _preview(parent: QWidget, document: Document) -> None:
    preview = PrintPreview(parent, document.project, _file_name(document, ".pdf"))
    QTimer.singleShot(0, preview, preview.refresh)
    preview.exec()
    preview.deleteLater()


def _calendar(parent: QWidget, document: Document) -> None:
    publication = Publication.of(document.project)
    if not publication.season.dated:
        plain.show_error(
            parent, "Export a calendar", "A calendar needs periods with dates. Give them some first."
        )
        return
    choice = CalendarChoice(parent, publication.season)
    if choice.exec():
        whose = choice.whose
        name = _file_name(document, ".ics", whose.id if whose else "")
        save_as(parent, "Export a calendar", name, lambda path, _: write_calendar(path, publication, whose))
    choice.deleteLater()
