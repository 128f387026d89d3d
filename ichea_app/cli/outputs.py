"""Where results go: the files of `--out`, and standard output."""

import os
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from importlib import import_module
from pathlib import Path
from typing import Any

from ichea_app.cli.json_report import as_json
from ichea_app.cli.outcome import Outcome
from ichea_app.cli.terminal import show
from ichea_app.cli.text_report import as_text
from problems import InputError, Project, project_file, save
from problems.atomic import check_writable
from problems.phrases import listed
from problems.rule_data import near_miss
from problems.subjects import subject_for
from problems.timetabling.exports.publication import Publication
from problems.timetabling.season import Season
from problems.timetabling.subject import check_output

PDF, CALENDAR = ".pdf", ".ics"


@dataclass(frozen=True)
class Files:
    """PDFs and calendars import their libraries only when one is asked for."""

    paths: tuple[Path, ...]
    calendar_for: str | None = None  # such as "student:S00001"

    def check(self, problem: Any, data_files: Sequence[Path]) -> None:
        """Refuse, before any time goes into a search, each file that could not take its result."""
        is_season = isinstance(problem, Season)
        suffixes = (*subject_for(problem).SOLUTION_SUFFIXES, *[PDF] * is_season, project_file.SUFFIX)
        for path in self.paths:
            suffix = path.suffix.lower()
            if suffix not in suffixes:
                raise InputError(f"--out takes a {listed(suffixes, 'or', len(suffixes))} file", path)
            check_writable(path)
            if is_season:
                check_output(path, problem)
            if suffix == PDF:
                _check_qt(path)
            if suffix != project_file.SUFFIX and path.exists() and any(map(path.samefile, data_files)):
                raise InputError("is one of the inputs, and --out would overwrite it", path)
        if self.calendar_for is not None:
            if not any(path.suffix.lower() == CALENDAR for path in self.paths):
                raise InputError("--calendar-for needs --out with an .ics file")
            _whose(self.calendar_for, problem)

    def write(self, project: Project) -> None:
        """One file that fails costs neither the others nor the search its result."""
        failures, written = [], []
        for path in self.paths:
            try:
                self._write(path, project)
                written.append(path)
            except InputError as error:
                failures.append(error)
        if failures:
            kept = next((p for p in written if p.suffix.lower() == project_file.SUFFIX), None) or _rescue(
                project
            )
            outcome = [f"wrote {path}" for path in written if path != kept]
            outcome.append(
                f"the result is kept in {kept}" if kept else "no other folder could take the result"
            )
            raise InputError("; ".join((*map(str, failures), *outcome)))

    def _write(self, path: Path, project: Project) -> None:
        if path.suffix.lower() == PDF:
            from ichea_app.printing import write_pdf

            write_pdf(path, project)
        elif path.suffix.lower() == CALENDAR and self.calendar_for:
            from problems.timetabling.exports.calendar_file import Whose, write_calendar

            whose = Whose(*_whose(self.calendar_for, project.scenario.problem))
            write_calendar(path, Publication.of(project), whose)
        else:
            save(path, project)


def _rescue(project: Project) -> Path | None:
    """Save the project under a new name, in the first folder that takes it."""
    name = f"ichea-result-{datetime.now():%Y%m%d-%H%M%S}-{os.getpid()}{project_file.SUFFIX}"
    for folder in (Path.cwd, Path.home):
        with suppress(InputError, OSError, RuntimeError):
            save(path := folder() / name, project)
            return path
    return None


def _check_qt(path: Path) -> None:
    try:
        import_module("PySide6.QtGui")
    except ImportError as error:
        raise InputError(f"a PDF needs Qt, which does not load here: {error}", path) from None


def _whose(text: str, season: Season) -> tuple[Any, str]:
    kind, _, name = text.partition(":")
    known: dict[str, Collection[str]] = {
        "student": season.student_index,
        "examiner": season.examiners,
        "room": season.room_index,
    }
    if kind not in known:
        raise InputError(f"--calendar-for takes student:ID, examiner:NAME or room:NAME, not '{text}'")
    if name not in known[kind]:
        raise InputError(f"there is no {kind} '{name}'{near_miss(name, known[kind])}")
    return kind, name


def report(outcome: Outcome, json: bool) -> int:
    """Print the outcome and return the exit status."""
    show([as_json(outcome)] if json else as_text(outcome))
    return outcome.exit_status
