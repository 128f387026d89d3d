"""One kind of data in the wizard: an invitation to choose its file, or else how that file is read."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QStackedLayout, QWidget

from ichea_app.window.importing.corrections import Corrections
from ichea_app.window.importing.preview import Preview
from ichea_app.window.importing.source import Source
from ichea_app.window.season.parts import sentence
from ichea_app.window.shared import plain
from ichea_app.window.shared.widgets import OneLine, button, card, column, row, scrolling
from ichea_app.window.shared.wording import capitalised
from problems.sheets.dates import AmbiguousDate
from problems.timetabling.importing.account import Unsure
from problems.timetabling.importing.fields import Kind
from problems.timetabling.importing.questions import Answer
from problems.timetabling.importing.trial import Trial

_PURPOSES: dict[Kind, str] = {
    "enrolments": "Who takes which exam: the registrar's export, just as it is.",
    "exams": "Each exam's title and, if you have them, its duration, department and examiners.",
    "rooms": "Each room and its seats. With these, every exam is given rooms too.",
    "periods": "Each period's date, start and length. Without a file, you build a calendar in the next step.",
    "students": "Students' names, email, sites and arrangements: extra time, needs, a room alone, days away.",
    "travel": "The minutes that it takes to get from one site to another.",
    "invigilators": "Who can invigilate, with their roles, days away and share of the load.",
    "extra-time": "The students who have extra time, in minutes or as a percentage.",
}
_FORM_WIDTH = 370
_MOST_REMARKS = 3


class SheetTab(QWidget):
    file_wanted = Signal()
    more_wanted = Signal()
    removed = Signal()
    corrected = Signal(object)  # the new hints
    kind_chosen = Signal(str)

    def __init__(self, kind: Kind, required: bool, again: bool) -> None:
        super().__init__()
        self.corrections: Corrections | None = None
        self.preview = Preview()
        self.status, self.remarks = plain.label(wrap=True), plain.label(tone="muted", wrap=True)
        self.choose = button("Choose a file…", self.file_wanted.emit, primary=required)
        self.remove = button("Remove", self.removed.emit)
        self._name = OneLine("heading")
        self._form = scrolling()
        self._form.setFixedWidth(_FORM_WIDTH)
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self._invitation(kind, required, again))
        more = [button("Add a file…", self.more_wanted.emit, "More enrolments, to read with these")] * (
            kind == "enrolments"
        )
        top = row(self._name, *more, button("Another file…", self.file_wanted.emit), self.remove)
        self._answers = column()
        reading = column(
            top, row(self._form, self.preview), self.status, self._answers, self.remarks, margin=10
        )
        reading.setStretch(1, 1)
        self._pages.addWidget(card(reading))

    def _invitation(self, kind: Kind, required: bool, again: bool) -> QWidget:
        purpose = "Without a file, the project keeps what it has." if again else _PURPOSES[kind]
        need = "" if required else "Optional. "
        lines = (
            plain.label(purpose),
            plain.label(f"{need}Excel, OpenDocument, CSV or text; drop it here.", "muted"),
        )
        for line in lines:
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
        return card(column(None, *lines, row(None, self.choose, None), None, spacing=12))

    def show_source(self, source: Source | None) -> None:
        self._pages.setCurrentIndex(source is not None)
        if source:
            self._name.setText(source.file.name)
            self.preview.show_account(source.trial.account)
            self._show_corrections(source)
            self._show_trial(source.trial)
            self._show_answers(source.answers)

    def _show_answers(self, answers: Sequence[Answer]) -> None:
        while (item := self._answers.takeAt(0)) and (earlier := item.widget()):
            earlier.hide()
            earlier.deleteLater()
        for answer in answers:
            preview = OneLine()
            preview.setText(f"{capitalised(answer.preview)}.")
            take = button("Read it this way", partial(self.corrected.emit, answer.hints), answer.flags)
            self._answers.addWidget(card(row(take, preview)))

    def _show_corrections(self, source: Source) -> None:
        controls = self.corrections.controls if self.corrections else {}
        focused = next((key for key, control in controls.items() if control.hasFocus()), "")
        if earlier := self._form.takeWidget():
            earlier.deleteLater()
        self.corrections = Corrections(source)
        self.corrections.corrected.connect(self.corrected, Qt.ConnectionType.QueuedConnection)
        self.corrections.kind_chosen.connect(self.kind_chosen, Qt.ConnectionType.QueuedConnection)
        self._form.setWidget(self.corrections)
        if isinstance(source.trial.error, AmbiguousDate):
            focused = "dates"
        if focused in self.corrections.controls:
            self.corrections.controls[focused].setFocus()

    def _show_trial(self, trial: Trial) -> None:
        account, error = trial.account, trial.error
        if error:
            where = f"Row {error.row}: " if error.row else ""
            self.status.setText(f"{where}{sentence(error)} {_advice(trial)}")
        else:
            self.status.setText(
                f"{trial.found}. {account.summary(whole=True)}.\nFor example, {trial.example}."
            )
        plain.set_tone(self.status, "bad" if error else "warning" if account.rejected else "good")
        remarks = [f"row {number}: {reason}" for _, number, reason in account.rejected[:1]]
        remarks = [] if error else [*remarks, *account.observations()][:_MOST_REMARKS]
        self.remarks.setText("\n".join(f"{capitalised(remark)[:300]}." for remark in remarks))
        self.remarks.setVisible(bool(remarks))


def _advice(trial: Trial) -> str:
    if isinstance(trial.error, AmbiguousDate):
        return "Say which under “Dates”."
    if isinstance(trial.error, Unsure):
        return "Take a reading below, if one is right, or use the choices on the left."
    return "Check the choices on the left, or mend the file and choose it again."
