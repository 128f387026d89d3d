"""The views that stand beside the main board."""

from PySide6.QtWidgets import QTabWidget, QWidget

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.document import Document
from ichea_app.window.season.diary_view import DiaryView
from ichea_app.window.season.rooms_view import RoomsView
from ichea_app.window.season.seats_view import SeatsView
from ichea_app.window.season.summary_view import SummaryView
from ichea_app.window.season.violations_view import ViolationsView


def season_tabs(document: Document, control: SolveControl) -> list[tuple[str, QWidget]]:
    summary, diary = SummaryView(document), DiaryView(document)

    def show_student(student: str) -> None:
        diary.show_student(student)
        _turn_to(diary)
        diary.table.setFocus()

    summary.student_opened.connect(show_student)
    return [
        ("Rooms", RoomsView(document)),
        ("Seats", SeatsView(document, control)),
        ("Students", summary),
        ("One person", diary),
        ("Violations", ViolationsView(document)),
    ]


def _turn_to(view: QWidget) -> None:
    holder = view.parentWidget()
    while holder and not isinstance(holder, QTabWidget):
        holder = holder.parentWidget()
    if isinstance(holder, QTabWidget):
        holder.setCurrentWidget(view)
