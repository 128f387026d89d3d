"""A workbook to fill in, with a sheet for each kind of data."""

from pathlib import Path

from problems.sheets.writer import new_workbook

_GUIDE = (
    ("Enrolments", "One row for each student and exam. Only this sheet is required.", "00123 | MATH101"),
    (
        "Exams",
        "A title, duration, department and examiners for each exam. Put ; between examiners.",
        "MATH101 | Algebra | 1:30 | Mathematics | Examiner A; Examiner B",
    ),
    (
        "Rooms",
        "The seats that each room has for exams, and any periods or dates on which it is closed.",
        "Great Hall | 240 | 1, 5-6, 2027-01-15",
    ),
    (
        "Periods",
        "One row for each period. Leave it empty to build a calendar when you import.",
        "2027-01-11 | 09:00 | 3:00",
    ),
    (
        "Students",
        "Names, and any arrangements. Most in room is 1 for a room alone. Put ; between needs, or days away.",
        "00123 | Example, Ann | ann@example.org | North | 25% | 10 min | step-free | 6 | 2027-01-12",
    ),
    ("Travel", "The minutes between sites, if there are several.", "North | South | 40"),
    (
        "Invigilators",
        "For a rota. Roles are such as invigilator; chief; reader. A share of 0.5 is half a load.",
        "T07 | Example, Bo | Law | invigilator; chief | North | 2027-01-12 | 8 | 0.5",
    ),
)
_SHEETS = {
    "Enrolments": {"Student": 18, "Exam": 18},
    "Exams": {"Exam": 18, "Title": 44, "Duration": 12, "Department": 24, "Examiners": 32}
    | dict.fromkeys(("Same paper", "Needs", "Site", "Sittings"), 14),
    "Rooms": {"Room": 32, "Seats": 10, "Closed": 28}
    | dict.fromkeys(("Site", "Building", "Features", "Rows", "Columns", "Part of"), 14),
    "Periods": {"Date": 16, "Start": 10, "Length": 10},
    "Students": {"Student": 18, "Name": 28, "Email": 28}
    | dict.fromkeys(("Site", "Extra time", "Rest breaks", "Needs", "Most in room", "Away"), 16),
    "Travel": {"From": 20, "To": 20, "Minutes": 10},
    "Invigilators": {"Invigilator": 14, "Name": 28, "Department": 24, "Roles": 24}
    | dict.fromkeys(("Site", "Away", "Most duties", "Share"), 14),
}


def write_template(path: Path | str) -> None:
    """The examples stand in the guide alone, so that none is left among real data."""
    with new_workbook(path) as book:
        book.add("Guide", {"Sheet": 14, "What to write there": 76, "A made-up example": 62}, _GUIDE)
        for name, columns in _SHEETS.items():
            book.add(name, columns, ())
