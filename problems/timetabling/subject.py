"""What files and the command line ask of exam timetabling."""

from importlib.resources import as_file, files
from pathlib import Path
from typing import Any

from problems.errors import InputError
from problems.project import Project, Scenario
from problems.project_file import read_project
from problems.timetabling import exports, rules
from problems.timetabling.formats import plain_data, sln, toronto
from problems.timetabling.scoring import fitted, score_timetable
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable

RULE_TYPES = rules.RULE_TYPES
SOLUTION_SUFFIXES = (".csv", ".xlsx", ".html", ".ics", ".sol", ".sln")

score = score_timetable
problem_to_data = plain_data.season_to_data
problem_from_data = plain_data.season_from_data
solution_to_data = plain_data.timetable_to_data
solution_from_data = plain_data.timetable_from_data


def built_in(name: str) -> Scenario | None:
    if name.lower() != "sample":
        return None
    with as_file(files("resources") / "samples" / "university.ichea") as path:
        return read_project(path).scenario


def read_solution(path: Path, problem: Season) -> Timetable:
    """The timetable as the file has it, with any exams and periods that the season has since lost."""
    match path.suffix.lower():
        case ".sol":
            return toronto.read_sol(path, problem)
        case ".sln":
            return sln.read_sln(path, problem)
        case ".csv" | ".xlsx" | ".xls" | ".ods":
            return exports.read_timetable_csv(path, problem)
    raise InputError("a timetable is read from a .csv, .xlsx, .xls, .ods, .sol or .sln file", path)


def check_output(path: Path, problem: Season) -> None:
    """Refuse a kind of file that cannot hold this season's timetable."""
    if path.suffix.lower() == ".sln":
        sln.check_one_room_each(path, problem)
    if path.suffix.lower() == ".ics" and not problem.dated:
        raise InputError("a calendar needs periods with dates", path)


def write_solution(path: Path, project: Project) -> None:
    season = project.scenario.problem
    timetable = fitted(season, project.scenario.solution or Timetable())
    match path.suffix.lower():
        case ".sol":
            toronto.write_sol(path, season, timetable)
        case ".sln":
            sln.write_sln(path, season, timetable)
        case _:
            exports.export(path, project)


def report(problem: Season, solution: Timetable) -> dict[str, Any]:
    enrolments = len(problem.enrolments[0])
    return {
        "counts": {"exams": len(problem.exams), "students": len(problem.students), "enrolments": enrolments}
    }
