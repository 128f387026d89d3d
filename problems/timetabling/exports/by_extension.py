"""Writes a project's timetable in the format that a file's extension names."""

from pathlib import Path

from problems.errors import InputError
from problems.project import Project
from problems.sheets.sheet import Pulse
from problems.sheets.tables import write_tables
from problems.timetabling.exports.listings import listings
from problems.timetabling.exports.publication import Publication
from problems.timetabling.exports.timetable_csv import write_timetable_csv
from problems.timetabling.exports.web_page import write_web_page


def export(path: Path | str, project: Project, pulse: Pulse | None = None) -> None:
    """The library behind .ics loads only when asked for: it would slow every start."""
    path, publication = Path(path), Publication.of(project)
    match path.suffix.lower():
        case ".csv":
            write_timetable_csv(path, publication)
        case ".html":
            write_web_page(path, publication)
        case ".xlsx":
            title = ". ".join(filter(None, (publication.warning, publication.title)))
            write_tables(path, listings(publication), title, pulse)
        case ".ics":
            from problems.timetabling.exports.calendar_file import write_calendar

            write_calendar(path, publication)
        case _:
            raise InputError("a timetable is exported as .csv, .xlsx, .html or .ics", path)
