"""Keeps a view up with a running search, at no cost while it is hidden."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import QPushButton, QStackedLayout, QWidget

from ichea_app.window.document import Document
from ichea_app.window.season.data_dialog import edit_data
from ichea_app.window.shared import plain, widgets
from ichea_app.window.shared.jobs import LatestJob
from problems.timetabling.scoring import fitted
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable

Work = Callable[[Season, Timetable], Any]

_LEAST_REST_SECONDS = 0.25
_REST_FOR_EACH_SECOND_OF_WORK = 4


class Refresher(QObject):
    """While `view` is on show, runs the work that `plan` gives off the GUI thread, and presents its result.

    An edit is answered at once. The search's progress waits out a rest, so that slow work cannot starve it.
    """

    def __init__(
        self, view: QWidget, document: Document, plan: Callable[[], Work], present: Callable[[Any], object]
    ) -> None:
        super().__init__(view)
        self._view, self._document, self._plan, self._present = view, document, plan, present
        self._job = LatestJob(self)
        self._rest = QTimer(self, singleShot=True)
        self._rest.timeout.connect(self._catch_up)
        self._stale = True
        self._began = 0.0
        view.installEventFilter(self)
        document.solution_changed.connect(self.soon)
        for signal in (document.problem_changed, document.hierarchy_changed, document.restored):
            signal.connect(self.now)

    @property
    def settled(self) -> bool:
        return not self._stale and not self._job.busy

    def now(self) -> None:
        self._rest.stop()
        self._job.cancel()
        self.soon()

    def soon(self) -> None:
        self._stale = True
        self._catch_up()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._rest.start(0)
        return False

    def _catch_up(self) -> None:
        if self._stale and self._view.isVisible() and not self._job.busy and not self._rest.isActive():
            self._stale, self._began = False, time.monotonic()
            season, timetable = self._document.scenario.problem, self._document.shown_solution
            self._job.start(partial(_run, self._plan(), season, timetable or Timetable()), self._done)

    def _done(self, result: Any) -> None:
        rest = _REST_FOR_EACH_SECOND_OF_WORK * (time.monotonic() - self._began)
        self._rest.start(round(1000 * max(rest, _LEAST_REST_SECONDS)))
        self._present(result)


def _run(work: Work, season: Season, timetable: Timetable) -> Any:
    return work(season, fitted(season, timetable))


class SeasonView(QWidget):
    """Shows its content, or else why there is none and what to do about it."""

    def __init__(self, document: Document, picture: str) -> None:
        super().__init__()
        self.document = document
        self.content = QWidget()
        self.headline = plain.label("", "heading")
        self.advice = plain.label("", "muted", wrap=True)
        self.remedy = QPushButton()
        self.remedy.clicked.connect(self._edit_data)
        self._page = ""
        for line in (self.headline, self.advice):
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
        notice = (
            widgets.row(None, widgets.Symbol(picture, "muted", 44), None),
            self.headline,
            self.advice,
            widgets.row(None, self.remedy, None),
        )
        self._sides = QStackedLayout(self)
        self._sides.addWidget(self.content)
        self._sides.addWidget(widgets.card(widgets.column(None, *notice, None, margin=16)))

    def show_content(self) -> None:
        self._sides.setCurrentIndex(0)

    def show_notice(self, headline: str, advice: str, remedy: str = "", page: str = "") -> None:
        """`remedy` names a button that opens that page of the data editor."""
        self.headline.setText(headline)
        self.advice.setText(advice)
        self.remedy.setText(remedy)
        self.remedy.setVisible(bool(remedy))
        self._page = page
        self._sides.setCurrentIndex(1)

    def _edit_data(self) -> None:
        edit_data(self, self.document, self._page)
