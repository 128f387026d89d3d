"""A guided demonstration on the sample. Each step makes an ordinary edit, so all else works meanwhile."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QFrame

from ichea_app.window.board import pins
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.document import Document
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import Symbol, button, column, row
from problems.timetabling.rules import OnlyIn, SamePeriod

SOLVE_SECONDS = 8
_LATE_PAPER = "Paper not ready"
_LAST_PERIODS = 3


def _largest_free_exam(document: Document) -> str | None:
    """One that no rule names, so that the demonstration meets no conflict before it means to."""
    season, timetable = document.scenario.problem, document.scenario.solution or {}
    named = {exam for _, rule in document.scenario.hierarchy.rules() for exam in getattr(rule, "exams", ())}
    free = (exam for exam in timetable if exam not in named)
    return max(free, key=lambda exam: season.sizes[season.exam_index[exam]], default=None)


def _hold_back_an_exam(control: SolveControl) -> None:
    """A large exam in the last periods must cost the top level something, so dropping this shows a gain."""
    document = control.document
    if exam := _largest_free_exam(document):
        last = tuple(range(len(document.scenario.problem.periods))[-_LAST_PERIODS:])
        rule = OnlyIn(exams=(exam,), periods=last, name=_LATE_PAPER)
        document.edit_rules("Add a rule", document.scenario.hierarchy.add_hard_rule(rule))
        document.select([exam], reveal=True)


def _drop_the_late_paper(control: SolveControl) -> None:
    hierarchy = control.document.scenario.hierarchy
    for place in [place for place, rule in hierarchy.rules() if rule.name == _LATE_PAPER][:1]:
        control.document.edit_rules("Drop a rule", hierarchy.drop_rule(place))


def _ban_an_exam(control: SolveControl) -> None:
    document = control.document
    if (exam := _largest_free_exam(document)) and (timetable := document.scenario.solution):
        pins.ban(document, exam, timetable[exam].period)
        document.select([exam], reveal=True)


def _swap_two_levels(control: SolveControl) -> None:
    hierarchy = control.document.scenario.hierarchy
    if (top := hierarchy.hard_count) + 1 < len(hierarchy.levels):
        control.document.select([])
        control.document.edit_rules("Move a level", hierarchy.move_level(top, top + 1))


def _ask_the_impossible(control: SolveControl) -> None:
    document = control.document
    if exam := _largest_free_exam(document):
        students = document.scenario.problem.students_of(exam)
        shared = Counter(other for student in students for other in student.exams if other != exam)
        for other, _ in shared.most_common(1):
            document.edit_rules(
                "Add a rule", document.scenario.hierarchy.add_hard_rule(SamePeriod(exams=(exam, other)))
            )


class Step(NamedTuple):
    title: str
    text: str
    button: str
    act: Callable[[SolveControl], object]


STEPS = (
    Step(
        "Make a timetable",
        "The rules are on the left, the most important first. Solve places the hardest exams first, then "
        "improves the timetable one level at a time.",
        "Solve",
        lambda control: control.solve(SOLVE_SECONDS),
    ),
    Step(
        "Add a rule",
        "Beside each rule is how often it is broken. Now suppose that a large exam cannot stay where it is, "
        "because its examiner is away.",
        "Ban it from its period",
        _ban_an_exam,
    ),
    Step(
        "Change your priorities",
        "The timetable was mended, not made again: moved exams carry an arrow, and the sentence under the "
        "board says what was kept. Next, rank the second wish above the first, as you would by dragging it.",
        "Swap two levels",
        _swap_two_levels,
    ),
    Step(
        "Add a costly rule",
        "The level that is now on top got the first say, within the limit on moves in the toolbar. Every "
        "timetable so far is stored (F8 shows them). Now suppose that a large paper will be late.",
        "Move it to the end",
        _hold_back_an_exam,
    ),
    Step(
        "Drop the rule again",
        "Others had to make way; Replay shows how. But the paper is ready after all. Drop that rule, and "
        "watch for the earlier timetable: it is in the store, so it need not be searched for.",
        "Drop the rule",
        _drop_the_late_paper,
    ),
    Step(
        "Ask for the impossible",
        "The sentence below says what came back from the store, and how quickly. What if two exams that "
        "share students had to be in the same period?",
        "Add that rule",
        _ask_the_impossible,
    ),
    Step(
        "Read why, then undo",
        "The red panel names the rules that conflict, and the exams and students behind it. You could soften "
        "or drop either rule there. Or take the change back.",
        "Undo",
        lambda control: control.document.undo(),
    ),
    Step(
        "Over to you",
        "The rest of the timetable stood all the while, and the lifted exam is back. Try dragging an "
        "exam to another period, or open your own enrolments from the File menu.",
        "Finish",
        lambda control: None,
    ),
)


class Tour(QFrame):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self.setAccessibleName("Tour")
        self.setProperty("card", "accent")
        self._control = control
        self.step = 0
        self.title = plain.label("", "heading")
        self.text = plain.label(wrap=True)
        self.next = button("", self._advance, primary=True)
        words = column(self.title, self.text, spacing=0)
        layout = row(
            Symbol("compass-outline", "accent", 26),
            words,
            self.next,
            button("End the tour", self.deleteLater),
            margin=7,
            spacing=9,
        )
        layout.setStretch(1, 1)
        self.setLayout(layout)
        control.state_changed.connect(self._wait_for_the_answer)
        self._show_step()

    def _show_step(self) -> None:
        step = STEPS[self.step]
        self.title.setText(f"{self.step + 1} of {len(STEPS)}: {step.title}")
        self.text.setText(step.text)
        self.next.setText(step.button)
        self._wait_for_the_answer()

    def _wait_for_the_answer(self) -> None:
        self.next.setEnabled(not self._control.busy)

    def _advance(self) -> None:
        STEPS[self.step].act(self._control)
        if self.step + 1 == len(STEPS):
            self.deleteLater()
        else:
            self.step += 1
            self._show_step()
