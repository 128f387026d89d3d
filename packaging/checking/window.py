"""Work in the window, from the welcome page to every export, by keyboard alone."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from places import BUILD

import problems
from checking import files
from checking.desktop import CheckError, Desktop, expect, running, wait_for
from checking.targets import Figure
from ichea_app.window.shared.theme import colour
from problems.project import Scenario
from problems.timetabling.rules import NotIn

LAST_SCREEN = BUILD / "failed-check.png"
_MAIN = "ICHEA"
_STATUS_ROWS = 60  # the line at the foot of the window, whose tick says that all hard rules hold
_EXPORT_KEYS = {".xlsx": "w", ".html": "s", ".csv": "v"}


def first_launch(session: "Session", command: list[Any], **options: Any) -> Iterator[Figure]:
    started, desktop = time.monotonic(), session.desktop
    with running(command, **options) as app, session.watched():
        wait_for("a window", lambda: app.poll() is not None or desktop.shows(colour("accent").name()))
        expect(app.poll() is None, "the app to keep running")
        yield Figure("Window on show", time.monotonic() - started, "s", most=3)
        yield from session.work()
        wait_for("the app to end", lambda: app.poll() is not None)
        expect(app.returncode == 0, f"a clean exit, not status {app.returncode}")


class Session:
    """`spell` gives what to type for a path."""

    def __init__(self, desktop: Desktop, home: Path, spell: Callable[[Path], str] = str) -> None:
        self.desktop = desktop
        self._home = home
        self._spell = spell
        self._project = home

    @contextmanager
    def watched(self) -> Iterator[None]:
        """A failure keeps the screen, and nothing may be logged."""
        try:
            yield
        except CheckError as error:
            self.desktop.photograph(LAST_SCREEN)
            raise CheckError(f"{error}. The screen is in {LAST_SCREEN}\n{self._log()}") from None
        expect(not self._log(), f"an empty log, not:\n{self._log()}")

    def work(self) -> Iterator[Figure]:
        self.open_sample()
        yield Figure("First timetable after Solve", self.solve(), "s", most=5)
        self.save_as("sample")
        self.hand_out_seats()
        self.make_rota()
        self.import_workbook()
        self.solve()
        self.save_as("imported")
        self.ban_an_exam()
        self.export_all()
        self.read_help()
        self.quit()

    def open_sample(self) -> None:
        self.desktop.press("alt+f", "m")
        self.desktop.wait_for_window(f"– {_MAIN}")

    def take_up(self, project: Path) -> None:
        """One that the app was started with."""
        self._project = project
        self.desktop.wait_for_window(f"{project.stem} – {_MAIN}")

    def solve(self) -> float:
        """Stop at the first answer. Returns the seconds that it took to show."""
        desktop = self.desktop
        ticked = partial(desktop.shows, colour("good").name(), _STATUS_ROWS)
        wait_for("something unsolved", lambda: not ticked())
        started = time.monotonic()
        desktop.press("F5")
        wait_for("all hard rules to hold", ticked)
        seconds = time.monotonic() - started
        desktop.press("shift+F5")
        return seconds

    def save_as(self, name: str) -> None:
        self._project = self._home / f"{name}.ichea"
        self.desktop.press("ctrl+s")
        self._give_file("Save the project", self._project)
        self.desktop.wait_for_window(f"{name} – {_MAIN}")
        expect(is_feasible(self._saved()), f"a feasible timetable in {self._project.name}")

    def hand_out_seats(self) -> None:
        desktop = self.desktop
        desktop.press("ctrl+4", "alt+f", "e", "l")
        seat_list = self._export("Save the seat list", "seats.xlsx")
        files.check_export(seat_list, [student.id for student in self._saved().problem.students[::50]])
        desktop.press("alt+f", "e", "h")
        desktop.confirm("Hall papers", leads_to="Save as PDF")
        files.check_export(self._export("Save as PDF", "hall papers.pdf"))
        self.save_until("the seats to be kept", lambda now: now.seats)

    def make_rota(self) -> None:
        self.desktop.press("ctrl+5")
        self.solve()
        self.save_until("a rota", lambda now: now.rota and is_feasible(now.rota))
        people = [person.id for person in self._saved().problem.invigilators]
        for name, key in (("rota.xlsx", "w"), ("rota.pdf", "p")):
            self.desktop.press("alt+f", "x", key)
            files.check_export(self._export("Export the rota", name), people)
        self._save()

    def import_workbook(self) -> None:
        desktop, workbook = self.desktop, self._home / "registrar.xlsx"
        files.write_workbook(workbook)
        desktop.press("ctrl+o")
        self._give_file("Open", workbook)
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
        self.desktop.press("alt+r", "o")
        self._give_file("Load rules", rules)
        self.save_until(
            "a re-solve",
            lambda now: now.solution and now.solution.period_of(exam) != period and is_feasible(now),
        )

    def export_all(self) -> None:
        desktop = self.desktop
        for suffix, key in _EXPORT_KEYS.items():
            desktop.press("alt+f", "e", key)
            files.check_export(self._export("Export", f"window{suffix}"))
        desktop.press("alt+f", "e", "c")
        desktop.confirm("Export a calendar", leads_to="Export a calendar")
        files.check_export(self._export("Export a calendar", "window.ics"))
        self.export_pdf("window.pdf")

    def export_pdf(self, name: str) -> None:
        self.desktop.press("ctrl+p")
        self.desktop.confirm("Print preview", leads_to="Save as PDF")
        files.check_export(self._export("Save as PDF", name))

    def read_help(self) -> None:
        self.desktop.press("F1")
        self.desktop.wait_for_window("ICHEA help")
        self.desktop.press("Escape")
        self.desktop.wait_for_window(_MAIN)

    def quit(self) -> None:
        self._save()
        self.desktop.press("ctrl+q")

    def save_until(self, what: str, holds: Callable[[Scenario], object]) -> None:
        self.desktop.press_until("ctrl+s", what, lambda: holds(self._saved()))

    def _save(self) -> None:
        self.desktop.press("ctrl+s")
        self.desktop.wait_for_window(f"{self._project.stem} – {_MAIN}")

    def _give_file(self, dialog: str, path: Path) -> None:
        self.desktop.give_file(dialog, self._spell(path))

    def _export(self, dialog: str, name: str) -> Path:
        path = self._home / name
        self._give_file(dialog, path)
        wait_for(name, path.exists)
        self.desktop.wait_for_window(f"– {_MAIN}")
        return path

    def _saved(self) -> Scenario:
        return problems.load(self._project).project.scenario

    def _log(self) -> str:
        return "".join(log.read_text(encoding="utf-8") for log in self._home.rglob("*.log"))


def is_feasible(scenario: Scenario) -> bool:
    return problems.score(scenario.problem, scenario.hierarchy, scenario.solution).feasible
