"""One self-contained page on which students look up their exams. It holds nothing about any student."""

from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template

from problems.atomic import write_text
from problems.timetabling.exports.publication import Publication, day_of, hours_of, rooms_of
from problems.timetabling.people import Appointment


def write_web_page(path: Path, publication: Publication) -> None:
    entries = publication.entries
    rows = [_cells(publication, entry) for entry in entries]
    headings = [heading for heading in (rows[0] if rows else ()) if any(row[heading] for row in rows)]
    template = (files("resources") / "pages" / "timetable.html").read_text(encoding="utf-8")
    page = Template(template).substitute(
        title=escape(publication.title),
        subtitle=escape(publication.subtitle),
        warning=escape(publication.warning),
        headings="".join(f'<th scope="col">{heading}</th>' for heading in headings),
        rows="\n".join(_row(row, headings) for row in rows),
    )
    write_text(path, page)


def _cells(publication: Publication, entry: Appointment) -> dict[str, str]:
    exam = publication.season.exam(entry.exam)
    return {
        "Exam": exam.id,
        "Title": exam.title,
        "Date" if publication.season.dated else "Period": day_of(entry),
        "Time": hours_of(entry),
        "Rooms": rooms_of(entry.rooms, "\n", seats=False),
        "Department": exam.department,
    }


def _row(cells: dict[str, str], headings: list[str]) -> str:
    exam = escape(cells["Exam"])
    tick = f'<td><input type="checkbox" value="{exam}" aria-label="Add {exam} to my exams"></td>'
    texts = (f'<td class="{h.lower()}"><bdi>{escape(cells[h])}</bdi></td>' for h in headings)
    return f"<tr>{tick}{''.join(texts)}</tr>"
