"""The options that say what to load, and the loading."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from problems import InputError, Loaded, Project, load, project_file
from problems.loading import existing_file
from problems.phrases import counted, listed
from problems.subjects import subject_for
from problems.timetabling.carry_over import carried_to
from problems.timetabling.importing import PeriodsNeeded, add_override_flags, overrides_from
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable
from solver.api import DEFAULT_SECONDS
from solver.task import Settings

_DATA = (
    "periods",
    "exams",
    "rooms",
    "extra_time",
    "students",
    "travel",
    "invigilators",
    "rules",
    "last_season",
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "input",
        metavar="INPUT",
        help="a .ichea project, an enrolment sheet, Toronto .stu, ITC 2007 .exam, UniTime .xml, a numeric "
        "problem in .toml, or a built-in name such as sample, queens:100 or g06",
    )
    add = parser.add_argument_group("data").add_argument
    add("--periods", metavar="N|FILE", help="a number of periods, or a sheet of their dates and times")
    add("--exams", metavar="FILE", help="a sheet of titles, durations, departments and examiners")
    add("--rooms", metavar="FILE", help="a sheet of rooms and their seats")
    add("--extra-time", metavar="FILE", help="a sheet of students with extra time")
    add("--students", metavar="FILE", help="a sheet of students' names, sites and arrangements")
    add("--travel", metavar="FILE", help="a sheet of the minutes between sites")
    add("--invigilators", metavar="FILE", help="a sheet of invigilators, their roles and days away")
    add("--enrolments", metavar="FILE", action="append", default=[], help="more enrolments; may be repeated")
    add("--last-season", metavar="PROJECT", help="start from this project's rooms, rules and arrangements")
    add("--rules", metavar="FILE", help="the whole hierarchy of rules, in TOML")
    add_override_flags(parser)


def load_input(args: Namespace) -> Loaded:
    files = {key: getattr(args, key) for key in _DATA}
    try:
        return load(args.input, overrides=overrides_from(args), enrolments=args.enrolments, **files)
    except PeriodsNeeded as error:
        raise InputError("holds no periods; give --periods N, or --periods FILE", error.file) from None


def settings_from(args: Namespace) -> Settings:
    """A command has only the options that apply to it."""
    given = {key: getattr(args, key, None) for key in ("threads", "method", "increment_generations")}
    return Settings(
        seconds=DEFAULT_SECONDS if args.time is None and args.steps is None else args.time,
        steps=args.steps,
        seed=args.seed,
        max_moves=args.max_moves,
        **{key: value for key, value in given.items() if value is not None},
    )


def with_time_zone(project: Project, name: str | None) -> Project:
    if not name:
        return project
    from problems.timetabling.exports.ical import time_zone  # its library would slow every start

    return project.with_scenario(problem=replace(project.scenario.problem, time_zone=time_zone(name).key))


def data_files(args: Namespace) -> list[Path]:
    names = (*(getattr(args, key) for key in ("input", *_DATA)), *args.enrolments)
    return [Path(name) for name in names if name and Path(name).is_file()]


def load_timetable(path: Path, project: Project) -> tuple[Project, list[str]]:
    """A project that holds the file's solution, and notes on where that does not fit the problem."""
    problem = project.scenario.problem
    subject = subject_for(problem)
    if existing_file(path).suffix.lower() == project_file.SUFFIX:
        holder = project_file.read_project(path)
        if subject_for(holder.scenario.problem) is not subject:
            raise InputError("holds another kind of problem", path)
        if holder.scenario.solution is None:
            raise InputError("holds no solution yet", path)
        if isinstance(problem, Season):
            holder = carried_to(holder, problem)
    else:
        holder = replace(project.with_scenario(solution=subject.read_solution(path, problem)), published=None)
    timetable = holder.scenario.solution or Timetable()
    return holder, _misfits(path, problem, timetable) if isinstance(problem, Season) else []


def brings_own_rules(args: Namespace) -> bool:
    return bool(args.rules or args.last_season) or Path(args.input).suffix.lower() in (
        project_file.SUFFIX,
        ".exam",
        ".xml",
    )


def _misfits(path: Path, season: Season, timetable: Timetable) -> list[str]:
    if not timetable:
        return [f"{path} places no exam."]
    strangers = [exam for exam in timetable if exam not in season.exam_index]
    if len(strangers) == len(timetable):
        raise InputError(f"places none of this season's exams; it has {listed(strangers)}", path)
    late = [exam for exam in timetable if timetable[exam].period >= len(season.periods)]
    rooms = {part.room for placement in timetable.values() for part in placement.rooms}
    faults = (
        (strangers, "exam", "that the season lacks"),
        (late, "exam", "in a period that the season lacks"),
        (sorted(rooms - season.room_index.keys()), "room", "that the season lacks"),
    )
    return [
        f"{path} has {counted(len(ids), noun)} {fault}: {listed(ids)}." for ids, noun, fault in faults if ids
    ]
