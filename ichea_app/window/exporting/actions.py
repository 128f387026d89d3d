"""The entries of the Export menu, for an exam season."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from ichea_app.window.document import Document
from ichea_app.window.exporting.calendar_choice import CalendarChoice
from ichea_app.window.exporting.print_preview import PrintPreview
from ichea_app.window.exporting.saving import save_as
from ichea_app.window.shared import plain
from ichea_app.window.shared.jobs import Cancelled, run_with_progress
from ichea_app.window.shared.widgets import action
from problems.project import Edition
from problems.sheets.sheet import Pulse
from problems.timetabling.exports import export
from problems.timetabling.exports.calendar_file import write_calendar
from problems.timetabling.exports.ical import time_zone
from problems.timetabling.exports.publication import Publication
from problems.timetabling.exports.seat_lists import write_notices, write_seat_list
from problems.timetabling.revisions import notices
from problems.timetabling.seating.seater import seats_of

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

    actions = [entry("P&DF or print…", _preview, "printer-outline", "With a preview", "Ctrl+P")]
    actions += [entry(text, partial(_export, suffix=suffix), *rest) for suffix, text, *rest in _FILES]
    tip = "For everyone, or for one student, examiner or room"
    actions.insert(-1, entry("&Calendar…", _calendar, "calendar-export", tip))

    changes = entry(
        "&Notices of changes…", save_notices, "email-outline", "Since publication, for a mail merge"
    )
    actions += [
        entry(
            "&Hall papers…",
            show_papers,
            "clipboard-text-outline",
            "Registers, seat plans, door lists and more",
        ),
        entry("Seat &list…", save_seat_list, "seat-outline", "Each student's room, seat and times"),
        changes,
    ]

    def refresh() -> None:
        for each in actions:
            each.setEnabled(
                bool(document.scenario.solution) and (each is not changes or bool(document.project.told))
            )

    document.changed.connect(refresh)
    refresh()
    return actions


def _file_name(document: Document, suffix: str, whose: str = "") -> str:
    name = document.scenario.problem.name or (document.path.stem if document.path else "Exam")
    return f"{name[:80]} timetable {whose[:60]}".strip() + suffix


def _export(parent: QWidget, document: Document, suffix: str) -> None:
    if suffix == ".xlsx":
        keep_seats(parent, document)
    project = document.project
    save_as(parent, "Export", _file_name(document, suffix), lambda path, pulse: export(path, project, pulse))


def keep_seats(parent: QWidget, document: Document) -> None:
    """Once seats are handed out, later seating must keep to them."""
    scenario = document.scenario
    if scenario.problem.rooms:
        with suppress(Cancelled):
            document.keep_seats(
                run_with_progress(parent, "Seating the students…", lambda _: seats_of(scenario).plan)
            )


def show_papers(parent: QWidget, document: Document) -> None:
    keep_seats(parent, document)
    _preview(parent, document, papers=True)


def save_seat_list(parent: QWidget, document: Document) -> None:
    keep_seats(parent, document)
    publication, name = Publication.of(document.project), _file_name(document, ".xlsx", "seats")
    save_as(parent, "Save the seat list", name, lambda path, pulse: write_seat_list(path, publication, pulse))


def save_notices(parent: QWidget, document: Document, since: Edition | None = None) -> None:
    keep_seats(parent, document)
    now, told = document.scenario, since or document.project.told
    assert told

    def write(path: Path, _: Pulse) -> None:
        write_notices(
            path, now.problem, notices(seats_of(told.scenario), seats_of(now)), told.scenario.problem
        )

    save_as(parent, "Save the notices", _file_name(document, ".xlsx", "changes"), write)


def _preview(parent: QWidget, document: Document, papers: bool = False) -> None:
    preview = PrintPreview(
        parent, document.project, _file_name(document, ".pdf", "hall papers" * papers), papers
    )
    QTimer.singleShot(0, preview, preview.refresh)
    preview.exec()
    preview.deleteLater()


def _calendar(parent: QWidget, document: Document) -> None:
    keep_seats(parent, document)
    publication = Publication.of(document.project)
    if not publication.season.dated:
        plain.show_error(
            parent, "Export a calendar", "A calendar needs periods with dates. Give them some first."
        )
        return
    choice = CalendarChoice(parent, publication.season)
    if choice.exec():
        whose, season = choice.whose, document.scenario.problem
        if (zone := choice.zone.value() or "") != (season.time_zone or time_zone("").key):
            project = document.project.with_scenario(problem=replace(season, time_zone=zone))
            document.edit("Set the time zone", project, resolve=False)
            publication = Publication.of(project)
        name = _file_name(document, ".ics", whose.id if whose else "")
        save_as(parent, "Export a calendar", name, lambda path, _: write_calendar(path, publication, whose))
    choice.deleteLater()
