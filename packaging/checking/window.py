"""The first launch: from the welcome page to every export, by keyboard alone."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import problems
from checking import files
from checking.desktop import CheckError, Desktop, expect, running, wait_for
from checking.planner import Planner
from checking.targets import Figure
from ichea_app.window.shared.theme import colour
from problems.project import Scenario
from problems.timetabling.rules import NotIn

_MAIN = "ICHEA"
_STATUS_ROWS = 60  # the line at the foot of the window, whose tick says that all hard rules hold
_EXPORT_KEYS = {".xlsx": "w", ".html": "s", ".csv": "v"}


def first_launch(planner: Planner, desktop: Desktop, last_screen: Path) -> Iterator[Figure]:
    started = time.monotonic()
    with running([planner.command], **planner.options(DISPLAY=desktop.display)) as app:
        try:
            wait_for("a window", lambda: app.poll() is not None or desktop.shows(colour("accent").name()))
            expect(app.poll() is None, "the app to keep running")
            yield Figure("Window on show", time.monotonic() - started, "s", most=3)
            yield from _Session(desktop, planner.home).work()
            wait_for("the app to end", lambda: app.poll() is not None)
            expect(app.returncode == 0, f"a clean exit, not status {app.returncode}")
        except CheckError as error:
            desktop.photograph(last_screen)
            raise CheckError(f"{error}. The screen is in {last_screen}\n{planner.log()}") from None
    expect(not planner.log(), f"an empty log, not:\n{planner.log()}")


class _Session:
    def __init__(self, desktop: Desktop, home: Path) -> None:
        self._desktop = desktop
        self._home = home
        self._project = home

    def work(self) -> Iterator[Figure]:
        self.open_sample()
        yield Figure("First timetable after Solve", self.solve("sample"), "s", most=5)
        self.import_workbook()
        self.solve("imported")
        self.ban_an_exam()
        self.export_all()
        self.read_help()
        self.quit()

    def open_sample(self) -> None:
        self._desktop.press("alt+f", "m")
        self._desktop.wait_for_window(f"– {_MAIN}")

    def solve(self, name: str) -> float:
        """Stop at the first timetable, and save it. Returns the seconds that it took to show."""
        desktop = self._desktop
        ticked = partial(desktop.shows, colour("good").name(), _STATUS_ROWS)
        wait_for("an unsolved season", lambda: not ticked())
        started = time.monotonic()
        desktop.press("F5")
        wait_for("a timetable", ticked)
        seconds = time.monotonic() - started
        self._project = self._home / f"{name}.ichea"
        desktop.press("shift+F5", "ctrl+s")
        desktop.give_file("Save the project", self._project)
        desktop.wait_for_window(f"{name} – {_MAIN}")
        expect(_is_feasible(self._saved()), f"a feasible timetable in {self._project.name}")
        return seconds

    def import_workbook(self) -> None:
        desktop, workbook = self._desktop, self._home / "registrar.xlsx"
        files.write_workbook(workbook)
        desktop.press("ctrl+o")
        desktop.give_file("Open", workbook)
        desktop.wait_for_window("Import")

        def finished() -> bool:
            if desktop.title == "Import":
                desktop.press("Return")
            return desktop.title.endswith(f"* – {_MAIN}")

        wait_for("the import to finish", finished, every=1)

    def ban_an_exam(self) -> None:
        before, exam, rules = self._saved(), files.EXAMS[0], self._home / "rules.toml"
        expect(len(before.problem.students) == files.STUDENTS, "every student to be imported")
        assert before.solution
        period = before.solution.period_of(exam)
        problems.write_rules(rules, before.hierarchy.add_hard_rule(NotIn(exams=(exam,), periods=(period,))))
        self._desktop.press("alt+r", "o")
        self._desktop.give_file("Load rules", rules)
        self._save_until(
            "a re-solve",
            lambda now: now.solution and now.solution.period_of(exam) != period and _is_feasible(now),
        )

    def export_all(self) -> None:
        desktop = self._desktop
        for suffix, key in _EXPORT_KEYS.items():
            desktop.press("alt+f", "e", key)
            self._export("Export", suffix)
        desktop.press("alt+f", "e", "c")
        desktop.confirm("Export a calendar", leads_to="Export a calendar")
        self._export("Export a calendar", ".ics")
        desktop.press("ctrl+p")
        desktop.confirm("Print preview", leads_to="Save as PDF")
        self._export("Save as PDF", ".pdf")

    def read_help(self) -> None:
        self._desktop.press("F1")
        self._desktop.wait_for_window("ICHEA help")
        self._desktop.press("Escape")
        self._desktop.wait_for_window(_MAIN)

    def quit(self) -> None:
        self._desktop.press("ctrl+s")
        self._desktop.wait_for_window(f"{self._project.stem} – {_MAIN}")
        self._desktop.press("ctrl+q")

    def _export(self, dialog: str, suffix: str) -> None:
        path = self._home / f"window{suffix}"
        self._desktop.give_file(dialog, path)
        wait_for(path.name, path.exists)
        self._desktop.wait_for_window(f"– {_MAIN}")
        files.check_export(path)

    def _saved(self) -> Scenario:
        return problems.load(self._project).project.scenario

    def _save_until(self, what: str, holds: Callable[[Scenario], object]) -> None:
        def saved() -> bool:
            self._desktop.press("ctrl+s")
            return bool(holds(self._saved()))

        wait_for(what, saved, every=0.5)


def _is_feasible(scenario: Scenario) -> bool:
    return problems.score(scenario.problem, scenario.hierarchy, scenario.solution).feasible
