"""The views that stand beside the main board."""

from collections.abc import Iterator

from PySide6.QtWidgets import QTabWidget, QWidget

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.document import Document
from ichea_app.window.season.diary_view import DiaryView
from ichea_app.window.season.rooms_view import RoomsView
from ichea_app.window.season.seats_view import SeatsView
from ichea_app.window.season.summary_view import SummaryView
from ichea_app.window.season.violations_view import ViolationsView


def season_tabs(document: Document, control: SolveControl) -> Iterator[tuple[str, QWidget]]:
    """Each is made only as it is asked for."""

    def show_student(student: str) -> None:
        diary.show_student(student)
        _turn_to(diary)
        diary.table.setFocus()

    yield "Rooms", RoomsView(document)
    yield "Seats", SeatsView(document, control)
    yield "Students", (summary := SummaryView(document))
    diary = DiaryView(document)
    summary.student_opened.connect(show_student)
    yield "One person", diary
    yield "Violations", ViolationsView(document)


def _turn_to(view: QWidget) -> None:
    holder = view.parentWidget()
    while holder and not isinstance(holder, QTabWidget):
        holder = holder.parentWidget()
    if isinstance(holder, QTabWidget):
        holder.setCurrentWidget(view)
