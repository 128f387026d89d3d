"""The data editor's pages of exams and of students."""

from collections.abc import Sequence
from functools import partial

from ichea_app.window.season import typed
from ichea_app.window.season.data_page import NamedPage, basic, count_field, exam_day, field, list_field
from ichea_app.window.season.editor import Editor
from ichea_app.window.season.enrolments_panel import EnrolmentsPanel
from ichea_app.window.season.parts import minutes_text
from ichea_app.window.season.records import Column
from ichea_app.window.shared import plain
from problems.timetabling.importing.closures import read_times
from problems.timetabling.season import Exam, Student

_duration = partial(field, show=minutes_text, parse=typed.minutes, number=True)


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

        def sittings(exam: Exam) -> int:
            return len(editor.season.sittings.get(exam.sitting_of, ()))

        columns = [
            field("Code", "id", 10),
            *basic(
                field("Title", "title"),
                field("Department", "department", 12),
                list_field("Examiners", "examiners", 18, hint="Separate names with ;"),
                _duration("Duration", "duration", 10, hint="90, 1:30 or 2 h; empty fills the period"),
                Column("Seats", size, 5, plain.figure, number=True, hint="The seats that it needs"),
                count_field("Min. seats", "min_seats", 5, hint="Seats to book even if fewer enrol"),
                count_field("Max. rooms", "max_rooms", 5, hint="Empty for as many as it needs"),
            ),
            *exam_day(
                field(
                    "Same paper", "paper", 10, hint="Codes with equal values are one paper, sat at one time"
                ),
                list_field("Needs", "needs", hint="What its rooms must have, such as computer"),
                list_field("Sites", "sites", hint="With several, or none, each student sits at their own"),
                field("No room", "roomless", 7, tick=True, hint="Online or take-home"),
                Column("Sittings", sittings, 7, number=True, field="sittings", parse=typed.whole_number),
                _duration("Delay", "delay", 8, hint="How far into its period it starts"),
            ),
        ]
        super().__init__(editor, columns)


class StudentsPage(EnrolmentPage):
    noun, kind, blank = "student", "students", partial(Student, exams=())

    def __init__(self, editor: Editor) -> None:
        columns = [
            field("Student", "id", 10),
            *basic(
                field("Cohort", "cohort", 18, hint="Such as a programme and year"),
                _duration("Extra time", "extra_minutes", 10, hint="Minutes added to every exam"),
                count_field(
                    "Extra %", "extra_percent", 8, parse=typed.percent, hint="Per cent added to every exam"
                ),
                Column("Exams", lambda student: len(student.exams), 6, plain.figure, number=True),
                Column("Enrolled for", lambda student: student.exams, show=", ".join),
            ),
            field("Name", "name", 16, hint="The surname last, or first and before a comma"),
            *exam_day(
                field("Email", "email"),
                field("Site", "site", 8),
                _duration("Rest", "rest_minutes", 7, hint="Minutes of rest breaks in every exam"),
                count_field(
                    "Rest %", "rest_percent", 5, parse=typed.percent, hint="Or as a share of its length"
                ),
                list_field("Needs", "needs", 10, hint="What their room must have, such as step-free"),
                count_field("At most", "most_in_room", 5, hint="People in their room; 1 is alone"),
                Column(
                    "Away",
                    lambda student: sorted(student.away),
                    10,
                    typed.period_numbers,
                    field="away",
                    parse=lambda text: read_times(text).among(editor.season.periods),
                    hint="Periods or dates, such as 1-3, 2027-05-14",
                ),
            ),
        ]
        super().__init__(editor, columns)
