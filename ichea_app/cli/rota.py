"""`ichea rota`, and the rota of `ichea solve`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from pathlib import Path

from ichea_app.cli import inputs, outputs
from ichea_app.cli.outcome import Outcome
from ichea_app.cli.progress import search
from problems import (
    InputError,
    Invigilation,
    Loaded,
    Project,
    Rota,
    Season,
    Supervision,
    load_rota,
    project_file,
    rota_in_step,
    save,
)
from problems.loading import existing_file, ranked_rules
from problems.phrases import counted, listed
from problems.rota import subject
from problems.rota.demand import with_problem
from problems.rota.exports.publication import RotaPublication, rota_project
from problems.rota.scoring import assignment_of
from problems.rule_data import near_miss
from problems.timetabling import editing
from problems.timetabling.importing import add_override_flags, overrides_from
from solver import Settings, Task

SUFFIXES = (*subject.SOLUTION_SUFFIXES, outputs.PDF)
_SHARE_OF_A_SOLVE = 0.2


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "sessions", metavar="SESSIONS", help="a sheet of dates, times, places, roles and numbers needed"
    )
    add = parser.add_argument_group("data").add_argument
    add("--invigilators", required=True, metavar="FILE", help="a sheet of people, their roles and days away")
    add("--travel", metavar="FILE", help="a sheet of the minutes between sites")
    add("--rules", metavar="FILE", help="the whole hierarchy of rules, in TOML")
    add_override_flags(parser, "sessions")
    add = parser.add_argument_group("results").add_argument
    kinds = "write .csv .xlsx .pdf .ics .ichea, or .zip with a calendar for each person; may be repeated"
    add("--out", type=Path, action="append", default=[], metavar="FILE", help=kinds)
    add("--calendar-for", metavar="INVIGILATOR", help="limit .ics files to this person")
    add("--time-zone", metavar="NAME", help="such as Europe/London; default: this computer's")
    add("--publish", action="store_true", help="make the result the next issue, from which changes count")


def add_season_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("invigilation").add_argument
    add(
        "--rota",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="write the rota; may be repeated",
    )
    add("--rota-rules", metavar="FILE", help="the rota's own hierarchy of rules, in TOML")
    add("--rota-from", type=Path, metavar="ROTA", help="mend this rota, and make no new one")
    add("--per-invigilator", type=int, metavar="N", help=f"candidates for each (default {Supervision().per})")
    add("--least-invigilators", type=int, metavar="N", help=f"in any room (default {Supervision().least})")


def run(args: Namespace) -> int:
    settings = inputs.settings_from(args)
    files = {"travel": args.travel, "rules": args.rules}
    loaded = load_rota(args.sessions, args.invigilators, overrides=overrides_from(args, "sessions"), **files)
    project, notes = loaded.project, list(loaded.notes)
    if args.start:
        project = _with_start(project, args.start, notes, own_rules=bool(args.rules))
    project = inputs.with_time_zone(project, args.time_zone)
    problem, whose = project.scenario.problem, args.calendar_for
    if whose is not None and not any(path.suffix.lower() == outputs.CALENDAR for path in args.out):
        raise InputError("--calendar-for needs --out with an .ics file")
    if whose is not None and whose not in problem.index:
        raise InputError(f"there is no invigilator '{whose}'{near_miss(whose, problem.index)}")
    write = _writer(project.scenario.solution, whose)
    wanted = [outputs.Output("--out", path, (*SUFFIXES, project_file.SUFFIX), write) for path in args.out]
    sheets = [Path(name) for name in (args.sessions, args.invigilators, *files.values()) if name]
    results = outputs.Files(wanted, problem, sheets)
    project, outcome = _answered(replace(loaded, project=project), settings, notes)
    results.write(project.publish(date.today()) if args.publish else project)
    return outputs.report(replace(outcome, written=results.paths), args.json)


class SeasonRota:
    """A season gets one if it is asked for, and one that it has is kept in step."""

    def __init__(self, args: Namespace, project: Project) -> None:
        self._args, scenario = args, project.scenario
        asked = args.rota or args.rota_rules or args.rota_from
        if asked and not getattr(scenario.problem, "invigilators", ()):
            raise InputError("a rota needs --invigilators, or a season that has some")
        if isinstance(scenario.problem, Invigilation) and asked:
            raise InputError("is a rota already, so give --out, --rules and --from", args.input)
        for name in filter(None, (args.rota_rules, args.rota_from)):
            existing_file(name)
        self._earlier = scenario.rota.solution if scenario.rota and not args.fresh else None
        self._wanted = bool(
            asked or args.invigilators or (scenario.rota and scenario.rota.solution is not None)
        )

    def supervised(self, project: Project) -> Project:
        given = {"per": self._args.per_invigilator, "least": self._args.least_invigilators}
        changes = {key: value for key, value in given.items() if value is not None}
        if changes and not isinstance(project.scenario.problem, Season):
            raise InputError("is not an exam season, so its rooms need no invigilators", self._args.input)
        return (
            editing.set_supervision(project, project.scenario.problem.supervision._replace(**changes))
            if changes
            else project
        )

    def outputs(self, season: Season) -> list[outputs.Output]:
        for path in self._args.rota:
            subject.check_output(path, season.dated)
        return [
            outputs.Output(
                "--rota", path, SUFFIXES, lambda path, project: _writer(self._earlier)(path, project)
            )
            for path in self._args.rota
        ]

    def staffed(self, project: Project, settings: Settings) -> tuple[Project, Outcome | None]:
        """A change to the timetable changes only the duties that it must."""
        if not self._wanted:
            return project, None
        args, notes = self._args, list[str]()
        own = rota_project(project.with_scenario(rota=rota_in_step(project.scenario)))
        if args.fresh:
            own = own.with_scenario(solution=None, store=())
        if args.rota_from:
            own = _with_start(own, args.rota_from, notes, own_rules=bool(args.rota_rules))
            self._earlier = own.scenario.solution
        if args.rota_rules:
            own = own.with_scenario(hierarchy=ranked_rules(args.rota_rules, own.scenario.problem, notes))
        seconds = None if settings.seconds is None else _SHARE_OF_A_SOLVE * settings.seconds
        settings = replace(settings, seconds=seconds, max_moves=None if args.rota_rules else 0)
        own, outcome = _answered(Loaded(own), settings, notes)
        return project.with_scenario(rota=own.scenario), outcome


def _answered(loaded: Loaded, settings: Settings, notes: list[str]) -> tuple[Project, Outcome]:
    project, now = loaded.project, loaded.project.scenario
    baseline = None if now.solution is None else project.published
    best, interrupted = search(Task(now.problem, now.hierarchy, settings, now.solution, now.store, baseline))
    notes += ["Interrupted: this is the best found so far."] * interrupted
    before = now.solution if baseline is None else baseline
    outcome = Outcome(loaded, best.solution, best.score, tuple(notes), best, before)
    return project.with_scenario(solution=best.solution, store=best.store), outcome


def _with_start(project: Project, path: Path, notes: list[str], own_rules: bool) -> Project:
    """A saved project also brings its store, its publication and, unless others are given, its rules."""
    problem = project.scenario.problem
    if existing_file(path).suffix.lower() == project_file.SUFFIX:
        held = rota_project(project_file.read_project(path))
        if not isinstance(held.scenario.solution, Rota):
            raise InputError("holds no rota", path)
        carried = with_problem(held.scenario, problem)
        notes += [f"The rules are those of {path}."] * (
            not own_rules and carried.hierarchy != project.scenario.hierarchy
        )
        carried = replace(carried, hierarchy=project.scenario.hierarchy) if own_rules else carried
        project = replace(held, scenarios=(carried,), current=0, edition=held.told or held.edition)
    else:
        project = project.with_scenario(solution=subject.read_solution(path, problem))
    start = project.scenario.solution
    assert start is not None
    if strangers := sorted({person for person, _ in start.duties} - problem.index.keys()):
        count = counted(len(strangers), "person", "people")
        notes.append(f"{path} has {count} not among the invigilators: {listed(strangers)}.")
    fitting = assignment_of(problem, project.scenario.hierarchy, start)
    if start and not len(fitting.person):
        raise InputError("has no duty that fits these sessions and invigilators", path)
    if lost := sum(person in problem.index for person, _ in start.duties) - len(fitting.person):
        notes.append(f"{path} has {counted(lost, 'duty', 'duties')} in sessions that there no longer are.")
    return project


def _writer(earlier: Rota | None, whose: str | None = None) -> Callable[[Path, Project], None]:
    def write(path: Path, project: Project) -> None:
        if path.suffix.lower() == project_file.SUFFIX:
            save(path, project)
        elif path.suffix.lower() == outputs.PDF:
            from ichea_app.printing import write_rota_pdf

            write_rota_pdf(path, RotaPublication.of(project, earlier))
        else:
            subject.write_publication(path, RotaPublication.of(project, earlier), whose)

    return write
