"""Where results go: the files of `--out`, and standard output."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ichea_app.cli.json_report import as_json
from ichea_app.cli.outcome import Outcome
from ichea_app.cli.terminal import show
from ichea_app.cli.text_report import as_text
from problems import InputError, Project, project_file, save
from problems.atomic import check_writable
from problems.phrases import listed
from problems.subjects import subject_for
from problems.timetabling.season import Season
from problems.timetabling.subject import check_output

PDF = ".pdf"


def check_paths(paths: Sequence[Path], problem: Any, data_files: Sequence[Path]) -> None:
    """Refuse, before any time goes into a search, each file that could not take its result."""
    is_season = isinstance(problem, Season)
    suffixes = (*subject_for(problem).SOLUTION_SUFFIXES, *[PDF] * is_season, project_file.SUFFIX)
    for path in paths:
        if path.suffix.lower() not in suffixes:
            raise InputError(f"--out takes a {listed(suffixes, 'or', len(suffixes))} file", path)
        check_writable(path)
        if is_season:
            check_output(path, problem)
        if (
            path.suffix.lower() != project_file.SUFFIX
            and path.exists()
            and any(map(path.samefile, data_files))
        ):
            raise InputError("is one of the inputs, and --out would overwrite it", path)


def write_all(paths: Sequence[Path], project: Project) -> None:
    """One file that fails does not cost the others their result."""
    failures = []
    for path in paths:
        try:
            _write(path, project)
        except InputError as error:
            failures.append(error)
    if failures:
        raise InputError("; ".join(map(str, failures)))


def _write(path: Path, project: Project) -> None:
    if path.suffix.lower() == PDF:
        from ichea_app.printing import write_pdf

        write_pdf(path, project)
    else:
        save(path, project)


def report(outcome: Outcome, json: bool) -> int:
    """Print the outcome and return the exit status."""
    show([as_json(outcome)] if json else as_text(outcome))
    return outcome.exit_status
