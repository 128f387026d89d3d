"""The registrar's workbook that goes in, and what must come out."""

import random
import zipfile
from pathlib import Path

import xlsxwriter

from checking.desktop import expect

EXAMS = [f"EXAM{number}" for number in range(101, 161)]
STUDENTS = 400
_EXPORTS = {".pdf": b"%PDF", ".xlsx": b"PK", ".html": b"<!", ".ics": b"BEGIN:VCALENDAR", ".csv": b"exam,"}
SUFFIXES = tuple(_EXPORTS)


def write_workbook(path: Path) -> None:
    chance = random.Random(1)
    pairs = [(f"{n:05}", exam) for n in range(STUDENTS) for exam in chance.sample(EXAMS, 3)]
    periods = [(f"2027-01-{day}", start, "3:00") for day in range(11, 23) for start in ("09:00", "14:00")]
    sheets: dict[str, list[tuple[object, ...]]] = {
        "Enrolments": [("Student", "Exam"), *pairs],
        "Rooms": [("Room", "Seats"), ("Hall", 200), ("Annexe", 60)],
        "Periods": [("Date", "Start", "Length"), *periods],
    }
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)


def check_export(path: Path, listed: list[str] = EXAMS) -> None:
    content = path.read_bytes()
    expect(content.startswith(_EXPORTS[path.suffix]), f"{path.name} to be of its kind")
    if path.suffix == ".pdf":
        expect(b"/FontFile" in content, f"{path.name} to hold text")
        return
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as book:
            content = b"".join(map(book.read, book.namelist()))
    expect(all(each.encode() in content for each in listed), f"{path.name} to leave nothing out")
