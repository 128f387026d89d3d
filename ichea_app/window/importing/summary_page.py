"""The wizard's last step: what was read, what changes, and every row that was left out."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import starmap

from PySide6.QtWidgets import QLineEdit, QTextEdit, QWidget

from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import TextTable, card, column, row
from ichea_app.window.shared.wording import capitalised
from problems.phrases import counted, listed
from problems.timetabling.importing import Imported
from problems.timetabling.importing.fields import KINDS
from problems.timetabling.importing.period_estimate import shortfalls
from problems.timetabling.season import Season

Paragraph = tuple[str, Sequence[str]]  # a heading and its points


class SummaryPage(QWidget):
    obstacle = ""

    def __init__(self, again: bool) -> None:
        super().__init__()
        self.name = QLineEdit(placeholderText="Such as Semester 2, 2027", maxLength=120)
        self.name.setAccessibleName("Name")
        self.counts = plain.label(tone="heading", wrap=True)
        self.warnings = plain.label(tone="bad", wrap=True)
        self.report = QTextEdit(readOnly=True, tabChangesFocus=True)
        self.report.setAccessibleName("Report")
        self.rejected = TextTable("Rejected rows", (3, 1, 8))
        self._rejections = card(column(plain.label("Rows that were left out", "heading"), self.rejected))
        naming = card(row(plain.label("Name, to head the printed timetable"), self.name))
        self.setLayout(column(naming, self.counts, self.warnings, self.report, self._rejections, spacing=10))
        naming.setVisible(not again)

    def show_import(self, imported: Imported, paragraphs: Sequence[Paragraph] = ()) -> None:
        self.counts.setText(_counts(imported.season))
        warnings = list(shortfalls(imported.season))
        self.warnings.setText("\n".join(["No timetable can meet all the hard rules:", *warnings]))
        self.warnings.setVisible(bool(warnings))
        self.report.setHtml("".join(starmap(_html, (*paragraphs, *_readings(imported)))))
        rows = [
            (
                account.plan.table.sheet.name or account.plan.table.sheet.file.name,
                str(number),
                capitalised(reason),
            )
            for whole in imported.accounts
            for account in whole.parts
            for _, number, reason in account.rejected
        ]
        self.rejected.show_rows(("File or sheet", "Row", "Why"), rows)
        self._rejections.setVisible(bool(rows))


def _counts(season: Season) -> str:
    sizes = {"exam": season.exams, "student": season.students, "enrolment": season.enrolments[0]}
    sizes |= {"room": season.rooms, "period": season.periods}
    return listed((counted(len(items), noun) for noun, items in sizes.items() if len(items)), most=5)


def _readings(imported: Imported) -> Iterator[Paragraph]:
    for account in imported.accounts:
        points = [account.summary(whole=True), *map(capitalised, account.observations())]
        points += [
            f"{part.place}: {text}" for part in account.parts[1:] for text in part.observations(account)
        ]
        yield f"{KINDS[account.plan.kind]}, from {account.plan.table.sheet.file.name}", points


def _html(heading: str, points: Sequence[str]) -> str:
    items = "".join(f"<li>{escape(point)}</li>" for point in points)
    return f'<b>{escape(heading)}</b><ul style="margin: 2px 0 12px 0">{items}</ul>' if points else ""
