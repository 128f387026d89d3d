"""Leads from files, through a calendar, to a summary."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from ichea_app.window.importing.calendar_page import CalendarPage
from ichea_app.window.importing.files_page import FilesPage
from ichea_app.window.importing.summary_page import Paragraph, SummaryPage
from ichea_app.window.shared import plain
from ichea_app.window.shared.jobs import Cancelled, Progress, run_with_progress
from ichea_app.window.shared.widgets import button, column, row, styled
from problems.errors import InputError
from problems.project import Project, Scenario
from problems.timetabling import editing
from problems.timetabling.importing import Imported
from problems.timetabling.importing.assembly import assemble
from problems.timetabling.importing.period_estimate import ample_periods, without_dates
from problems.timetabling.importing.reimport import differences, orphaned_rules, reimport
from problems.timetabling.next_season import carried_facts, next_project
from problems.timetabling.season import Season, numbered_periods

Page = FilesPage | CalendarPage | SummaryPage


class ImportWizard(QDialog):
    """With a project, it reads files into that one; the result is for `editing.replace_season`.

    With `last`, it starts a new season from that one's rooms and arrangements.
    """

    def __init__(
        self, parent: QWidget | None, project: Project | None = None, last: Scenario | None = None
    ) -> None:
        super().__init__(parent)
        self._project, self._last = project, last
        self._base = carried_facts(last.problem) if last else None
        self._season: Season | None = None
        again, known = project is not None, project.scenario.problem if project else self._base
        self.files, self.calendar, self.summary = (
            FilesPage(known, not again),
            CalendarPage(),
            SummaryPage(again),
        )
        self.page: Page = self.files
        self.heading, self.obstacle = plain.label(), plain.label(tone="muted", wrap=True)
        self.heading.setFont(styled(self.font(), 1.3, bold=True))
        self.back = button("Back", lambda: self._turn_to(self._steps[self._steps.index(self.page) - 1]))
        self.forward = button("Next", self._go_on, primary=True)
        self.forward.setDefault(True)
        self._stack = QStackedWidget()
        for page in (self.files, self.calendar, self.summary):
            self._stack.addWidget(page)
        buttons = row(self.obstacle, button("Cancel", self.reject), self.back, self.forward)
        buttons.setStretch(0, 1)
        self.setLayout(column(self.heading, self._stack, buttons, margin=14, spacing=10))
        self.setWindowTitle("Import changed files" if again else "Next season" if last else "Import")
        self.setAcceptDrops(True)
        self.resize(1000, 640)
        self.files.changed.connect(self._refresh)
        self.calendar.changed.connect(self._refresh)
        self._refresh()

    @property
    def season(self) -> Season:
        """Once the wizard is accepted."""
        assert self._season
        name = self.summary.name.text().strip()
        return replace(self._season, name=name) if name else self._season

    @property
    def _steps(self) -> list[Page]:
        has_periods = self._project or "periods" in self.files.sources
        return [self.files, self.summary] if has_periods else [self.files, self.calendar, self.summary]

    def _turn_to(self, page: Page) -> None:
        self.page = page
        self._stack.setCurrentWidget(page)
        self._refresh()

    def _refresh(self) -> None:
        title = {
            self.files: "choose your files, and check how they are read",
            self.calendar: "say when exams can be held",
            self.summary: "see what changes" if self._project else "see what was read",
        }[self.page]
        self.heading.setText(f"Step {self._steps.index(self.page) + 1} of {len(self._steps)}: {title}")
        last = "Apply and re-solve" if self._project else "Finish"
        self.forward.setText(last if self.page is self.summary else "Next")
        self.forward.setEnabled(not self.page.obstacle)
        self.back.setEnabled(self.page is not self.files)
        self.obstacle.setText(self.page.obstacle)
        plain.set_tone(self.obstacle, "muted")

    def _go_on(self) -> None:
        if self.page is self.summary:
            self.accept()
            return
        following = self._steps[self._steps.index(self.page) + 1]
        try:
            if following is self.calendar:
                self._size_calendar()
            else:
                self._summarise()
        except Cancelled:
            return
        except InputError as error:
            self.obstacle.setText(f"{error}.")
            plain.set_tone(self.obstacle, "bad")
            return
        self._turn_to(following)

    def _size_calendar(self) -> None:
        plans = {kind: without_dates(plan) for kind, plan in self.files.plans.items()}

        def work(progress: Progress) -> int:
            return ample_periods(assemble(plans, numbered_periods(1), self._base, progress.report).season)

        self.calendar.suggest(run_with_progress(self, "Counting the periods needed…", work))

    def _summarise(self) -> None:
        imported, paragraphs = run_with_progress(self, "Putting the season together…", self._work())
        self._season = imported.season
        self.summary.show_import(imported, paragraphs)

    def _work(self) -> Callable[[Progress], tuple[Imported, list[Paragraph]]]:
        plans, periods, before = self.files.plans, self.calendar.periods(), self._project
        base, last, adding = self._base, self._last, self.files.adding.isChecked()

        def work(progress: Progress) -> tuple[Imported, list[Paragraph]]:
            if before is None:
                imported = assemble(plans, periods, base, progress.report)
                return imported, [
                    ("From last season", next_project(last, imported.season)[1])
                ] if last else []
            imported = reimport(before, plans, progress.report, adding)
            after = editing.replace_season(before, imported.season)
            return imported, [
                ("What changes", differences(before.scenario.problem, imported.season) or ["Nothing"]),
                ("Rules that lost something (they stay, and pass over it)", orphaned_rules(before, after)),
                ("What follows", editing.consequences(before, after)),
            ]

        return work

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        self._turn_to(self.files)
        self.files.add_files(paths)
