"""The seats, notices and papers of `ichea solve`."""

from argparse import Namespace
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from ichea_app.cli.outputs import PDF, Output
from problems import InputError, Project, Scenario, Season, Timetable, project_file
from problems.rule_data import hint, near_miss
from problems.sheets import tables
from problems.sheets.dates import read_date
from problems.timetabling.arrangements import groups
from problems.timetabling.exports.publication import Publication
from problems.timetabling.exports.seat_lists import write_notices, write_seat_list
from problems.timetabling.revisions import notices
from problems.timetabling.rules import NoClash
from problems.timetabling.scoring import count_of
from problems.timetabling.seating.room_sessions import PAPERS, Scope
from problems.timetabling.seating.seater import seats_of
from problems.timetabling.seating.seats import Seats

_KINDS = {title.lower().replace(" ", "-"): title for title in PAPERS}


class ExamDay:
    def __init__(self, args: Namespace, origin: Project) -> None:
        """`origin` holds the timetable that the search starts from, if any."""
        self._args, self._origin = args, origin
        self._asked = bool(args.seat_list or args.notices or args.papers)
        if not isinstance(origin.scenario.problem, Season) and (self._asked or args.time_zone):
            raise InputError("seats, notices, papers and time zones are for exam timetables", args.input)
        if args.notices and origin.scenario.solution is None and origin.published is None:
            raise InputError(
                "--notices needs something to compare with: --from, or a project with a timetable"
            )
        if args.papers_for and not args.papers:
            raise InputError("--papers-for needs --papers")

    @cached_property
    def last_seen(self) -> Scenario | None:
        """The scenario that the search starts from, with the data that it had then."""
        source = Path(self._args.start or self._args.input)
        if self._origin.scenario.solution is None:
            return None
        is_project = source.suffix.lower() == project_file.SUFFIX
        return (project_file.read_project(source) if is_project else self._origin).scenario

    def before(self) -> Scenario | None:
        """From which changes are listed."""
        return self._origin.told.scenario if self._origin.told else self.last_seen

    def outputs(self) -> list[Output]:
        args = self._args
        kinds, scope = _papers_wanted(args.papers_for, self._origin.scenario.problem)

        def papers(path: Path, project: Project) -> None:
            from ichea_app.printing import write_pdf

            write_pdf(path, project, kinds or None, scope=scope)

        wanted = (
            (
                "--seat-list",
                args.seat_list,
                tables.SUFFIXES,
                lambda path, p: write_seat_list(path, Publication.of(p)),
            ),
            ("--notices", args.notices, tables.SUFFIXES, self._write_notices),
            ("--papers", args.papers, (PDF,), papers),
        )
        return [Output(*output) for output in wanted if output[1]]

    def seated(self, project: Project) -> tuple[Project, Seats | None]:
        """With seats that keep to those that people have seen. A season that needs none gets none."""
        scenario = project.scenario
        if not isinstance(season := scenario.problem, Season):
            return project, None
        listed = any(path.suffix.lower() in (".xlsx", ".ics") for path in self._args.out)
        special = groups(season) or count_of(NoClash(), season, scenario.solution or Timetable())
        if not (self._asked or listed or special or self._args.publish or self._origin.scenario.seats):
            return project, None
        seen = self.before() or self._origin.scenario
        earlier = self._origin.scenario.seats or (seats_of(seen).plan if seen.solution else None)
        seats = seats_of(replace(scenario, seats=earlier))
        return project.with_scenario(seats=seats.plan), seats

    def _write_notices(self, path: Path, project: Project) -> None:
        before = self.before()
        assert before
        found = notices(seats_of(before), seats_of(project.scenario))
        gone = {
            exam for exam, at in (before.solution or {}).items() if at.period >= len(before.problem.periods)
        }
        found = [
            n._replace(was="a time that is no longer in the season") if n.exam in gone else n for n in found
        ]
        write_notices(path, project.scenario.problem, found, before.problem)


def _papers_wanted(words: list[str], season: Season) -> tuple[list[str], Scope]:
    kinds, scope = [], Scope()
    for word in words:
        key, _, value = word.partition(":")
        if key == "room" and value not in season.room_index:
            raise InputError(f"there is no room '{value}'{near_miss(value, season.room_index)}")
        if key == "room":
            scope = scope._replace(room=value)
        elif key == "day":
            scope = scope._replace(
                day=int(value) - 1 if value.isdecimal() and not season.dated else read_date(value)
            )
            if scope.day not in [p.start.date() if p.start else n for n, p in enumerate(season.periods)]:
                raise InputError(f"the season has no day '{value}'")
        elif word.lower() in _KINDS:
            kinds.append(_KINDS[word.lower()])
        else:
            raise InputError(f"--papers-for takes room:NAME, day:DATE or a kind of paper{hint(word, _KINDS)}")
    return kinds, scope
