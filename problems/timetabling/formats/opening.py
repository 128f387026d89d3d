"""Reads a season in whichever format it comes, together with the sheets that are given beside it."""

from dataclasses import dataclass, field
from pathlib import Path

from problems.errors import InputError
from problems.project import Project, Scenario
from problems.timetabling import editing
from problems.timetabling.default_rules import default_hierarchy
from problems.timetabling.formats import toronto
from problems.timetabling.formats.itc2007 import read_itc2007
from problems.timetabling.formats.unitime.reader import read_unitime
from problems.timetabling.importing import Imported, Overrides, PeriodsNeeded, Rejected, import_season
from problems.timetabling.next_season import carried_facts, next_project
from problems.timetabling.season import Season, numbered_periods

_DATES_DROPPED = (
    "Numbered periods take the place of the season's dated ones. They count as one a day, each straight "
    "after the last. To keep dates, give a sheet of periods."
)


@dataclass
class SeasonData:
    """What is given beside the main input, and what there is to say once it is read."""

    periods: int | Path | None = None
    sheets: dict[str, Path] = field(default_factory=dict)  # by kind
    enrolments: list[Path] = field(default_factory=list)  # to add
    overrides: Overrides | None = None
    last_season: Scenario | None = None
    notes: list[str] = field(default_factory=list)
    rejected: list[Rejected] = field(default_factory=list)

    @property
    def given(self) -> bool:
        return any((self.periods, self.sheets, self.enrolments))

    def read(self, first: Path | None, periods: int | Path | None, base: Season | None = None) -> Season:
        files = [first, *self.enrolments] if first else self.enrolments
        return self.account(
            import_season(
                files, periods=periods, overrides=self.overrides, base=base, adding=not first, **self.sheets
            )
        )

    def account(self, imported: Imported) -> Season:
        self.notes += imported.notes
        self.rejected += imported.rejected
        return imported.season


def open_season(path: Path, data: SeasonData) -> Project:
    match path.suffix.lower():
        case ".stu":
            scenario, notes = _read_toronto(path, data.periods)
        case ".exam":
            scenario, notes = read_itc2007(path)
        case ".xml":
            scenario, notes = read_unitime(path)
        case _:
            return _from_sheets(path, data)
    data.notes += notes
    return with_data(Project((scenario,)), data)


def with_data(project: Project, data: SeasonData) -> Project:
    """The project with the given periods and sheets in place of its own. Rules and timetable follow them."""
    before = project
    if data.last_season:
        raise InputError("is not a sheet of enrolments, which is what a next season starts from")
    if data.periods is not None:
        if isinstance(data.periods, int):
            periods = numbered_periods(data.periods)
            if project.scenario.problem.dated:
                data.notes.append(_DATES_DROPPED)
        else:
            base = project.scenario.problem
            periods = data.account(
                import_season(None, periods=data.periods, overrides=data.overrides, base=base)
            ).periods
        if periods != project.scenario.problem.periods:
            project = editing.set_periods(project, periods)
    if data.sheets or data.enrolments:
        project = editing.replace_season(project, data.read(None, None, project.scenario.problem))
    if project is not before:
        data.notes += editing.consequences(before, project)
    return project


def _read_toronto(path: Path, periods: int | Path | None) -> tuple[Scenario, list[str]]:
    """A sheet of periods takes the place of the single one later."""
    if periods is None:
        raise PeriodsNeeded("a Toronto file holds no periods, so give their number", path)
    season, notes = toronto.read_toronto(path, numbered_periods(periods if isinstance(periods, int) else 1))
    return Scenario(season, toronto.HIERARCHY), notes


def _from_sheets(path: Path, data: SeasonData) -> Project:
    if data.last_season:
        if data.periods is None:
            raise PeriodsNeeded("a next season needs its own periods", path)
        base = carried_facts(data.last_season.problem)
        project, notes = next_project(data.last_season, data.read(path, data.periods, base))
        data.notes += notes
        return project
    season = data.read(path, data.periods)
    return Project((Scenario(season, default_hierarchy(season)),))
