"""What the last change did, as sentences and a list of moves."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QObject, Signal

from ichea_app.narration import narrate, offer_phrase, what_moved
from ichea_app.window.document import Document, State
from ichea_app.window.shared.jobs import LatestJob
from problems.timetabling.changes import Move, changes_between
from problems.timetabling.season import Season
from solver import Snapshot

_CARRIED_ON = "The first search had not finished, so it goes on with no move limit."


@dataclass(frozen=True)
class Report:
    sentence: str = ""  # what the last edit, undo or choice did
    detail: str = ""  # its effect on the soft rules, and all that differs from the published solution
    moves: tuple[Move, ...] = ()
    offer: str = ""


def report_on(state: State, answer: Snapshot | None) -> Report:
    scenario, published = state.project.scenario, state.project.published
    problem, hierarchy, now = scenario.problem, scenario.hierarchy, scenario.solution
    before = state.reversal.left if state.reversal else answer.task.start if answer else state.moved_since
    baseline = next((each for each in (published, state.moved_since, before) if each is not None), None)
    if state.reversal and published is None:
        baseline = before
    if now is None or baseline is None or (not answer and not state.reversal and before is now):
        return Report()
    sentence, details = narrate(answer) if answer else "", []
    if before is not None and not answer:
        lead = [state.reversal.text] if state.reversal else []
        sentence = " ".join(
            f"{part}." for part in (*lead, what_moved(problem, hierarchy, before, now)) if part
        )
    if answer and state.rough:
        details.append(_CARRIED_ON)
    if baseline is not before and (moved := what_moved(problem, hierarchy, baseline, now)):
        details.append(f"{'In all' if published is None else 'Since publishing'}: {moved}.")
    if not isinstance(problem, Season):
        return Report(sentence, " ".join(details))
    changes = changes_between(problem, hierarchy, baseline, now)
    details += [f"{effect}." for effect in changes.effects]
    offer = offer_phrase(answer.offer, answer) if answer and answer.offer else ""
    return Report(sentence, " ".join(details), changes.moves, offer)


class Reporter(QObject):
    """Keeps `report` up to date, off the GUI thread."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.report = Report()
        self._document = document
        self._about: tuple[object, ...] = ()
        self._job = LatestJob(self)
        document.changed.connect(self._refresh)
        self._refresh()

    @property
    def busy(self) -> bool:
        return self._job.busy

    def _refresh(self) -> None:
        document, state = self._document, self._document.state
        cause = (state.repair, state.reversal, state.moved_since, document.project.published)
        about = (*cause, document.answer, document.scenario.solution)
        same = [now is then for now, then in zip(about, self._about, strict=False)]
        if same and all(same):
            return
        self._about = about
        self._job.start(partial(report_on, state, document.answer), self._take)
        # Words about an earlier edit must not pass for the answer to this one.
        if not all(same[: len(cause)]):
            self._take(Report())

    def _take(self, report: Report) -> None:
        self.report = report
        self.changed.emit()
