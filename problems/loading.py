"""Opens any input as a project, and saves a project as any output."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from problems import project_file
from problems.errors import InputError
from problems.hierarchy import Hierarchy
from problems.numeric.subject import read_problem
from problems.project import Project, Scenario
from problems.rota import default_rules as rota_defaults
from problems.rota.invigilation import Invigilation
from problems.rota.sheets import read_invigilation
from problems.rules_file import read_rules
from problems.subjects import SUBJECTS, subject_for, subject_named
from problems.timetabling.default_rules import stated_rules, with_stated_rules
from problems.timetabling.formats import opening
from problems.timetabling.formats.opening import SeasonData
from problems.timetabling.importing import Overrides, Rejected
from problems.timetabling.importing.fields import Kind
from problems.timetabling.rules.times import idle_notes
from problems.timetabling.season import Season, numbered_periods

_BUILT_IN = "sample, queens:100, g06, h77, chem, broyden10, hs109 and g24_3"


@dataclass(frozen=True)
class Loaded:
    project: Project
    notes: tuple[str, ...] = ()  # what was guessed, added or left out
    rejected: tuple[Rejected, ...] = ()  # rows that were not read


def load(
    source: Path | str,
    *,
    periods: int | Path | str | None = None,
    exams: Path | str | None = None,
    rooms: Path | str | None = None,
    extra_time: Path | str | None = None,
    rules: Path | str | None = None,
    overrides: Overrides | None = None,
    students: Path | str | None = None,
    travel: Path | str | None = None,
    enrolments: Sequence[Path | str] = (),
    last_season: Path | str | None = None,
    invigilators: Path | str | None = None,
) -> Loaded:
    """Read a file or a built-in name. The other files add to it, or take the place of its own parts.

    Args:
        source: a project, an enrolment sheet, a benchmark file, a numeric problem, or a built-in name.
        periods: a number of periods, or a sheet of their dates and times.
        exams: a sheet of titles, durations, departments and examiners.
        rooms: a sheet of rooms and their seats.
        extra_time: a sheet of students with extra time.
        rules: a rules file, which is the whole hierarchy.
        overrides: how to read the enrolment sheet, where the guess is wrong.
        students: a sheet of names, sites and arrangements.
        travel: a sheet of the minutes between sites.
        enrolments: more sheets of enrolments, which add to those of the source.
        last_season: a project whose rooms, rules and arrangements a sheet of enrolments starts from.
        invigilators: a sheet of those who can invigilate.

    Raises:
        PeriodsNeeded: if neither the source nor `periods` gives any.
        InputError: for any other bad input, with the file, row and cause.
    """
    given = {"exams": exams, "rooms": rooms, "extra_time": extra_time, "students": students, "travel": travel}
    given["invigilators"] = invigilators
    sheets = {kind: existing_file(name) for kind, name in given.items() if name is not None}
    data = SeasonData(_periods(periods), sheets, list(map(existing_file, enrolments)), overrides)
    if last_season is not None:
        data.last_season = project_file.read_project(existing_file(last_season)).scenario
        if not isinstance(data.last_season.problem, Season):
            raise InputError("is not an exam season", last_season)
    try:
        project = _open(source, data)
    except InputError as error:
        if error.file:
            raise
        raise type(error)(error.cause, source, error.row) from None
    if rules is not None:
        hierarchy = ranked_rules(rules, project.scenario.problem, data.notes)
        project = project.with_scenario(hierarchy=hierarchy)
    if isinstance(season := project.scenario.problem, Season):
        data.notes += idle_notes(season, project.scenario.hierarchy)
    return Loaded(project, tuple(data.notes), tuple(data.rejected))


def load_rota(
    sessions: Path | str,
    invigilators: Path | str,
    *,
    travel: Path | str | None = None,
    rules: Path | str | None = None,
    overrides: Overrides | None = None,
) -> Loaded:
    """Read the sheets of an office that has its timetable already, as a project of a rota.

    Args:
        sessions: a sheet of dates, times, places, roles and the number needed.
        invigilators: a sheet of those who can invigilate.
        travel: a sheet of the minutes between sites.
        rules: a rules file, which is the whole hierarchy.
        overrides: how to read the sheets, where the guess is wrong.

    Raises:
        InputError: for bad input, with the file, row and cause.
    """
    given: dict[Kind, Path | str | None] = {
        "sessions": sessions,
        "invigilators": invigilators,
        "travel": travel,
    }
    files = {kind: existing_file(name) for kind, name in given.items() if name is not None}
    problem, accounts = read_invigilation(files, overrides)
    notes = [note for account in accounts for note in account.notes()]
    hierarchy = (
        rota_defaults.default_hierarchy(problem) if rules is None else ranked_rules(rules, problem, notes)
    )
    rejected = tuple(row for account in accounts for row in account.rejected)
    return Loaded(Project((Scenario(problem, hierarchy),)), tuple(notes), rejected)


def ranked_rules(path: Path | str, problem: object, notes: list[str]) -> Hierarchy:
    """Those of a file, and those that the data calls for and the file does not rank."""
    stated = stated_rules(problem) if isinstance(problem, Season) else []
    stated += rota_defaults.stated_rules(problem) if isinstance(problem, Invigilation) else []
    return with_stated_rules(stated, read_rules(existing_file(path), problem), notes)


def save(path: Path | str, project: Project) -> None:
    """Write the whole project as `.ichea`, or its current solution in the format that the extension names."""
    if Path(path).suffix.lower() == project_file.SUFFIX:
        project_file.write_project(path, project)
    else:
        subject_for(project.scenario.problem).write_solution(Path(path), project)


def existing_file(name: Path | str) -> Path:
    path = Path(name)
    try:
        if not path.is_file():
            raise InputError(
                "is a folder or a device, not a file" if path.exists() else "there is no such file", name
            )
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", name) from error
    return path


def _file(name: Path | str | None) -> Path | None:
    return None if name is None else existing_file(name)


def _periods(periods: int | Path | str | None) -> int | Path | None:
    if isinstance(periods, str) and re.fullmatch(r"\s*[+-]?\d{1,18}\s*", periods):
        periods = int(periods)
    if isinstance(periods, int):
        numbered_periods(periods)  # refuses a number out of range, before any file is blamed for it
        return periods
    return _file(periods)


def _open(source: Path | str, data: SeasonData) -> Project:
    project = _built_in(str(source))
    if project is None:
        path = existing_file(source)
        match path.suffix.lower():
            case project_file.SUFFIX:
                project = project_file.read_project(path)
            case ".toml":
                project = Project((read_problem(path),))
            case _:
                return opening.open_season(path, data)
    if isinstance(project.scenario.problem, Season):
        return opening.with_data(project, data)
    if data.given:
        raise InputError("is not an exam season, so periods, exams, rooms and students do not apply")
    return project


def _built_in(name: str) -> Project | None:
    """A file of the same name comes first."""
    if os.path.isfile(name):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        return None
    for subject in SUBJECTS:
        if scenario := subject_named(subject).built_in(name):
            return Project((scenario,))
    if not re.search(r"[./\\]", name):
        raise InputError(f"there is no such file or built-in problem; those built in include {_BUILT_IN}")
    return None
