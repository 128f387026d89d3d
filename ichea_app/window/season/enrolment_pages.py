"""The data editor's pages of exams and of students."""

from collections.abc import Sequence
from functools import partial

from ichea_app.window.season import typed
from ichea_app.window.season.data_page import NamedPage, field
from ichea_app.window.season.editor import Editor
from ichea_app.window.season.enrolments_panel import EnrolmentsPanel
from ichea_app.window.season.parts import minutes_text
from ichea_app.window.season.records import Column
from ichea_app.window.shared import plain
from problems.timetabling.season import Exam, Student

_duration = partial(field, show=minutes_text, parse=typed.minutes, number=True)
_count = partial(field, parse=typed.whole_number, number=True)


class EnrolmentPage(NamedPage):
    def __init__(self, editor: Editor, columns: Sequence[Column]) -> None:
        super().__init__(editor, columns)
        self.enrolments = EnrolmentsPanel(self)
        self.splitter.addWidget(self.enrolments)

    def follow_selection(self) -> None:
        super().follow_selection()
        self.enrolments.refresh()


class ExamsPage(EnrolmentPage):
    noun, kind, blank = "exam", "exams", Exam

    def __init__(self, editor: Editor) -> None:
        def size(exam: Exam) -> int:
            index = editor.season.exam_index.get(exam.id)
            return 0 if index is None else int(editor.season.sizes[index])

        columns = [
            field("Code", "id", 10),
            field("Title", "title"),
            field("Department", "department", 12),
            field(
                "Examiners", "examiners", 18, show="; ".join, parse=typed.names, hint="Separate names with ;"
            ),
            _duration("Duration", "duration", 10, hint="90, 1:30 or 2 h; empty fills the period"),
            Column("Seats", size, 5, plain.figure, number=True, hint="The seats that it needs"),
            _count("Min. seats", "min_seats", 5, hint="Seats to book even if fewer enrol"),
            _count("Max. rooms", "max_rooms", 5, hint="Empty for as many as it needs"),
        ]
        super().__init__(editor, columns)


class StudentsPage(EnrolmentPage):
    noun, kind, blank = "student", "students", partial(Student, exams=())

    def __init__(self, editor: Editor) -> None:
        columns = [
            field("Student", "id", 14),
            field("Cohort", "cohort", 22, hint="Such as a programme and year"),
            _duration("Extra time", "extra_minutes", 10, hint="Minutes added to every exam"),
            _count("Extra %", "extra_percent", 8, parse=typed.percent, hint="Per cent added to every exam"),
            Column("Exams", lambda student: len(student.exams), 6, plain.figure, number=True),
            Column("Enrolled for", lambda student: student.exams, show=", ".join),
        ]
        super().__init__(editor, columns)
