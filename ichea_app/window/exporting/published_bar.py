"""After publishing: what has been fixed, and the papers that follow from it."""

from functools import partial

from PySide6.QtWidgets import QFrame

from ichea_app.window.document import Document
from ichea_app.window.exporting.actions import save_notices, save_seat_list, show_papers
from ichea_app.window.shared import plain
from ichea_app.window.shared.jobs import LatestJob
from ichea_app.window.shared.widgets import action, button, row, tool_button
from problems.phrases import counted
from problems.project import Edition
from problems.timetabling.revisions import notices
from problems.timetabling.seating.seater import seats_of


class PublishedBar(QFrame):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setProperty("card", "accent")
        self._document, self._job = document, LatestJob(self)
        self._edition: Edition | None = None
        self._last: Edition | None = None
        self.text = plain.label(wrap=True)
        self.notices = button(
            "Notices…", lambda: save_notices(self, document, self._last), "What changed, for each student"
        )
        self._papers = button("Hall papers…", partial(show_papers, self, document))
        seats = button("Seat list…", partial(save_seat_list, self, document))
        layout = row(
            self.text,
            self._papers,
            seats,
            self.notices,
            tool_button(action(self, "Close", self.hide, "close")),
            margin=6,
        )
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.hide()
        document.changed.connect(self._hide_if_past)

    def announce(self, last: Edition | None) -> None:
        """`last` is the edition before the one that has just been published."""
        self._edition, self._last = self._document.project.told, last
        if self._edition:
            self.notices.setVisible(last is not None)
            self._job.start(partial(_account, self._edition, last), self._show_account)

    def _show_account(self, text: str) -> None:
        self.text.setText(text)
        self.show()
        self._hide_if_past()

    def _hide_if_past(self) -> None:
        project, edition = self._document.project, self._edition
        if (
            not edition
            or project.told is not edition
            or project.scenario.solution is not edition.scenario.solution
        ):
            self.hide()


def _account(edition: Edition, last: Edition | None) -> str:
    seats = seats_of(edition.scenario)
    given = int((seats.sat & (seats.seat > 0)).sum())
    fixed = (
        f"the times of {counted(len(seats.timetable), 'exam')}"
        + f", their rooms, and {counted(given, 'seat')}" * bool(given)
    )
    text = f"Issue {edition.number} fixes {fixed}. Changes now count from it."
    if last:
        affected = len({notice.student for notice in notices(seats_of(last.scenario), seats)})
        text += f" Since issue {last.number}, something has changed for {counted(affected, 'student')}."
    return text
