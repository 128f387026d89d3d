"""What files and the command line ask of a rota."""

from pathlib import Path
from typing import Any

from problems.errors import InputError
from problems.project import Project, Scenario
from problems.rota import plain_data, rules
from problems.rota.exports.listings import write_listings
from problems.rota.exports.publication import RotaPublication
from problems.rota.invigilation import Invigilation
from problems.rota.rota import Rota
from problems.rota.scoring import score_rota
from problems.rota.sheets import read_rota
from problems.sheets import tables

RULE_TYPES = rules.RULE_TYPES
CALENDARS = (".ics", ".zip")
SOLUTION_SUFFIXES = (*tables.SUFFIXES, *CALENDARS)

score = score_rota
read_solution = read_rota
problem_to_data = plain_data.invigilation_to_data
problem_from_data = plain_data.invigilation_from_data
solution_to_data = plain_data.rota_to_data
solution_from_data = plain_data.rota_from_data


def built_in(name: str) -> Scenario | None:
    return None


def check_output(path: Path, dated: bool) -> None:
    if path.suffix.lower() in CALENDARS and not dated:
        raise InputError("a calendar needs periods with dates", path)


def write_solution(path: Path, project: Project) -> None:
    write_publication(path, RotaPublication.of(project))


def write_publication(path: Path, publication: RotaPublication, person: str | None = None) -> None:
    """`person` limits an .ics file to their duties."""
    check_output(path, publication.problem.dated)
    if path.suffix.lower() in CALENDARS:
        from problems.rota.exports.calendars import write_calendars  # its library would slow every start

        write_calendars(path, publication, person)
    else:
        write_listings(path, publication)


def report(problem: Invigilation, solution: Rota) -> dict[str, Any]:
    sizes = len(problem.invigilators), len(problem.sessions), int(problem.needed.sum())
    return {"counts": dict(zip(("invigilators", "sessions", "duties"), sizes, strict=True))}
