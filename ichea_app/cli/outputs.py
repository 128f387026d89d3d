"""Where results go: the files of `--out`, and standard output."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Collection, Sequence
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
from problems import InputError, Project, Scenario, project_file, save
from problems.atomic import check_writable
from problems.phrases import listed
from problems.rule_data import near_miss
from problems.subjects import subject_for
from problems.timetabling.exports.publication import Publication
from problems.timetabling.season import Season
from problems.timetabling.subject import check_output

PDF, CALENDAR = ".pdf", ".ics"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("results").add_argument
    kinds = ".csv .xlsx .pdf .html .ics .sol .sln or .ichea"
    add(
        "--out",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help=f"write {kinds}; may be repeated",
    )
    add("--calendar-for", metavar="WHOSE", help="limit .ics files to student:ID, examiner:NAME or room:NAME")
    add("--time-zone", metavar="NAME", help="of the exams, such as Europe/London; default: this computer's")
    add("--publish", action="store_true", help="make the result the next issue, from which changes count")
    add(
        "--seat-list",
        type=Path,
        metavar="FILE",
        help="write each student's room, seat and times: .csv or .xlsx",
    )
    add("--notices", type=Path, metavar="FILE", help="write each change to a student's exams: .csv or .xlsx")
    add("--papers", type=Path, metavar="FILE", help="write the papers for exam day, as .pdf")
    only = "limit the papers to room:NAME, day:DATE or a kind, such as registers; may be repeated"
    add("--papers-for", action="append", default=[], metavar="WHAT", help=only)


@dataclass(frozen=True)
class Output:
    flag: str
    path: Path
    suffixes: tuple[str, ...]
    write: Callable[[Path, Project], None]


class Files:
    """PDFs and calendars import their libraries only when one is asked for."""

    def __init__(self, outputs: Sequence[Output], problem: Any, data_files: Sequence[Path]) -> None:
        """Refuses, before any time goes into a search, each file that could not take its result."""
        self.outputs, self.paths = outputs, tuple(output.path for output in outputs)
        for output in outputs:
            path, suffix = output.path, output.path.suffix.lower()
            if suffix not in output.suffixes:
                raise InputError(f"{output.flag} takes a {listed(output.suffixes, 'or', 12)} file", path)
            if len({other.flag for other in outputs if other.path.absolute() == path.absolute()}) > 1:
                raise InputError("is named for two different results", path)
            check_writable(path)
            if isinstance(problem, Season):
                check_output(path, problem)
            if suffix == PDF:
                _check_qt(path)
            if suffix != project_file.SUFFIX and path.exists() and any(map(path.samefile, data_files)):
                raise InputError(f"is one of the inputs, and {output.flag} would overwrite it", path)

    def write(self, project: Project) -> None:
        """One file that fails costs neither the others nor the search its result."""
        failures, written = [], []
        for output in self.outputs:
            try:
                output.write(output.path, project)
                written.append(output.path)
            except InputError as error:
                failures.append(error)
        if failures:
            kept = next((p for p in written if p.suffix.lower() == project_file.SUFFIX), None)
            outcome = [f"wrote {path}" for path in written if path != kept]
            outcome.append(f"the result is kept in {kept}" if kept else rescued(project))
            raise InputError("; ".join((*map(str, failures), *outcome)))


def solution_outputs(args: Namespace, problem: Any, before: Callable[[], Scenario | None]) -> list[Output]:
    """Those of `--out`."""
    suffixes = (
        *subject_for(problem).SOLUTION_SUFFIXES,
        *[PDF] * isinstance(problem, Season),
        project_file.SUFFIX,
    )
    if args.calendar_for is not None and not any(path.suffix.lower() == CALENDAR for path in args.out):
        raise InputError("--calendar-for needs --out with an .ics file")
    whose = _whose(args.calendar_for, problem) if args.calendar_for and isinstance(problem, Season) else None

    def write(path: Path, project: Project) -> None:
        if path.suffix.lower() == PDF:
            from ichea_app.printing import write_pdf

            write_pdf(path, project)
        elif path.suffix.lower() == CALENDAR:
            from problems.timetabling.exports.calendar_file import Whose, write_calendar

            write_calendar(path, Publication.of(project), whose and Whose(*whose), before())
        else:
            save(path, project)

    return [Output("--out", path, suffixes, write) for path in args.out]


def rescued(project: Project) -> str:
    """Save the project under a new name, in the first folder that takes it, and say so."""
    name = f"ichea-result-{datetime.now():%Y%m%d-%H%M%S}-{os.getpid()}{project_file.SUFFIX}"
    for folder in (Path.cwd, Path.home):
        with suppress(InputError, OSError, RuntimeError):
            save(path := folder() / name, project)
            return f"the result is kept in {path}"
    return "no other folder could take the result"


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
