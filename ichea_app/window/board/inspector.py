"""All about the selected exam, and what could be done with it."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QSizePolicy, QWidget

from ichea_app.window.board import pins
from ichea_app.window.board.advice import Price, Proposal, prices_for, proposals_for
from ichea_app.window.control.preparation import preparation
from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.shared import plain
from ichea_app.window.shared.choices import choices_for
from ichea_app.window.shared.jobs import LatestJob
from ichea_app.window.shared.pickers import Picker
from ichea_app.window.shared.theme import colour
from ichea_app.window.shared.widgets import button, card, column, row, scrolling, styled
from ichea_app.window.shared.wording import where
from problems.phrases import counted, listed
from problems.project import Scenario
from problems.timetabling.season import Season

_PINNED = "Unpin the exam to see where else it could go."
_STUCK = "No chain of up to three moves keeps the hard rules."


class Inspector(QWidget):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self.setAccessibleName("The selected exam")
        self._control = control
        self._document = document = control.document
        self._advising = LatestJob(self)
        self._advised: tuple[Scenario, str] | None = None
        self._proposals: list[Proposal] = []
        self.title = plain.label(wrap=True)
        self.facts = plain.label("", "muted", wrap=True)
        self.place = plain.label(wrap=True)
        self.pin = button("Pin", self._toggle_pin, "Hold this exam in its period, or let it go again")
        self.ban = button("Not here", self._ban, "Add a hard rule that keeps this exam out of its period")
        self.move_to = Picker(empty="Move to…")
        self.status = plain.label("", "muted", wrap=True)
        self.suggestions = QListWidget()
        self.suggestions.setAccessibleName("Suggested moves, the best first")
        self.suggestions.setAlternatingRowColors(True)
        self.apply = button("Apply", self._apply, "Make the selected moves, and no others")
        self._lay_out()
        self.move_to.changed.connect(self._move)
        self.suggestions.itemActivated.connect(self._apply)
        for signal in (
            document.selection_changed,
            document.changed,
            control.state_changed,
            preparation().ready,
        ):
            signal.connect(self._refresh)
        self._refresh()

    def _lay_out(self) -> None:
        self.title.setFont(styled(self.font(), 1.1, bold=True))
        self.move_to.setAccessibleName("Move the exam to another period, and pin it there")
        self.move_to.setMinimumContentsLength(7)
        self.suggestions.setMinimumHeight(4 * self.fontMetrics().height())
        self.suggestions.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.suggestions.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for small in (self.pin, self.ban, self.apply):
            small.setMinimumWidth(small.fontMetrics().horizontalAdvance("Unpin") + 14)
        heading = row(plain.label("Suggestions", "heading"), None, self.apply)
        details = column(
            self.title,
            self.facts,
            self.place,
            row(self.pin, self.ban, self.move_to, spacing=3),
            heading,
            self.status,
            margin=8,
            spacing=4,
        )
        details.addWidget(self.suggestions, 1)
        self.setLayout(column(scrolling(card(details))))

    @property
    def _season(self) -> Season:
        return self._document.scenario.problem

    def _period(self, exam: str) -> int | None:
        solution = self._document.scenario.solution
        return solution.period_of(exam) if solution else None

    def _refresh(self) -> None:
        exam = self._document.selected_exam
        if exam is not None:
            self._describe(exam)
            self._seek_advice(exam)

    def _describe(self, exam_id: str) -> None:
        season, document = self._season, self._document
        exam, others = season.exam(exam_id), len(document.selection) - 1
        self.title.setText(f"{exam.id}  {exam.title}".strip() + (f" (and {others:,} more)" if others else ""))
        size = counted(int(season.sizes[season.exam_index[exam_id]]), "student")
        facts = (
            size,
            f"{exam.duration} min" if exam.duration else "",
            exam.department,
            listed(exam.examiners),
        )
        self.facts.setText(" · ".join(fact for fact in facts if fact))
        now, before = (
            (timetable or {}).get(exam_id) for timetable in (document.shown_solution, document.baseline)
        )
        was = (
            f"\nMoved from {season.period_name(before.period)}"
            if now and before and now.period != before.period
            else ""
        )
        self.place.setText(where(season, now) + was)
        pinned = exam_id in pins.pinned_exams(document.scenario.hierarchy)
        placed = self._period(exam_id) is not None and not document.viewed
        self.pin.setText("Unpin" if pinned else "Pin")
        self.pin.setEnabled(pinned or placed)
        self.ban.setEnabled(placed)

    def _seek_advice(self, exam: str) -> None:
        scenario, obstacle = self._document.scenario, self._obstacle()
        if not obstacle and self._advised and self._advised[0] is scenario and self._advised[1] == exam:
            return
        self._advised = None if obstacle else (scenario, exam)
        self._show_advice(([], []), obstacle or "Looking for moves…")
        if obstacle:
            self._advising.cancel()
        else:
            self._advising.start(partial(_advice, scenario, exam), self._show_advice)

    def _obstacle(self) -> str:
        if self._document.scenario.solution is None:
            return "They come once there is a timetable."
        if self._document.viewed:
            return "They are for the current timetable only."
        if not self._control.prepared:
            return "They come once the solver is prepared."
        return "They come when the search ends or pauses." if self._control.state == "running" else ""

    def _show_advice(self, advice: tuple[list[Price], list[Proposal]], status: str = "") -> None:
        prices, self._proposals = advice
        periods = choices_for(self._season, "periods")
        priced = [period._replace(detail=price.brief) for period, price in zip(periods, prices, strict=False)]
        self.move_to.set_choices(priced or periods)
        self.suggestions.clear()
        for proposal in self._proposals:
            item = QListWidgetItem(f"{proposal.moves}\n{proposal.price.brief}", self.suggestions)
            item.setToolTip(plain.tooltip(f"{proposal.moves}\n{proposal.price.full}"))
            item.setForeground(colour("good" if proposal.price.tone == "good" else "text"))
        self.suggestions.setCurrentRow(0)
        pinned = self._document.selected_exam in pins.pinned_exams(self._document.scenario.hierarchy)
        self.status.setText(status or (_PINNED if pinned else _STUCK))
        self.status.setVisible(not self._proposals)
        self.apply.setEnabled(bool(self._proposals))

    def _toggle_pin(self) -> None:
        exam = self._document.selected_exam or ""
        if exam in pins.pinned_exams(self._document.scenario.hierarchy):
            pins.unpin(self._document, exam)
        elif (period := self._period(exam)) is not None:
            pins.pin(self._document, exam, period)

    def _ban(self) -> None:
        exam = self._document.selected_exam or ""
        if (period := self._period(exam)) is not None:
            pins.ban(self._document, exam, period)

    def _move(self) -> None:
        period, exam = self.move_to.value(), self._document.selected_exam
        with QSignalBlocker(self.move_to):
            self.move_to.set_values(())
        if exam and period is not None:
            pins.pin(self._document, exam, period)

    def _apply(self) -> None:
        if self._proposals:
            document, before = self._document, self._document.scenario.solution
            timetable = self._proposals[self.suggestions.currentRow()].timetable
            document.edit(
                "Apply a suggestion", document.project.with_scenario(solution=timetable), resolve=False
            )
            document.amend(moved_since=before, rough=False)


def _advice(scenario: Scenario, exam: str) -> tuple[list[Price], list[Proposal]]:
    return prices_for(scenario, exam), proposals_for(scenario, exam)
