"""A timetable as every export shows it."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from problems.assessment import Score
from problems.hierarchy import Hierarchy
from problems.phrases import counted
from problems.project import Edition, Project, Scenario
from problems.timetabling.people import Appointment, diary
from problems.timetabling.revisions import Notice, exam_changes, notices
from problems.timetabling.scoring import fitted, score_timetable
from problems.timetabling.season import Room, Season
from problems.timetabling.seating.seater import seats_of
from problems.timetabling.seating.seats import Seats
from problems.timetabling.timetable import Seating, Timetable

UNPLACED = "Not yet placed"


@dataclass(frozen=True, eq=False)
class Publication:
    season: Season
    hierarchy: Hierarchy
    timetable: Timetable
    told: Edition[Season, Timetable] | None = None  # the publication from which changes count
    number: int = 1  # of the issue that this would be
    scenario: Scenario[Season, Timetable] | None = None

    @classmethod
    def of(cls, project: Project) -> "Publication":
        scenario = project.scenario
        timetable = fitted(scenario.problem, scenario.solution or Timetable())
        last = project.told or project.edition
        return cls(
            scenario.problem,
            scenario.hierarchy,
            timetable,
            project.told,
            last.number + 1 if last else 1,
            scenario,
        )

    @cached_property
    def seats(self) -> Seats:
        return seats_of(self.scenario or Scenario(self.season, self.hierarchy, self.timetable))

    @cached_property
    def notices(self) -> list[Notice]:
        return notices(seats_of(self.told.scenario), self.seats) if self.told else []

    @cached_property
    def issue(self) -> str:
        """Such as 'Issue 2, 3 May 2027'. What differs from the publication is not passed off as it."""
        told = self.told
        same = told and not any(exam_changes(told.scenario, self.season, self.timetable)) and not self.notices
        return issue_line(told if same else None, self.number)

    @property
    def title(self) -> str:
        return f"Exam timetable: {self.season.name}" if self.season.name else "Exam timetable"

    @cached_property
    def entries(self) -> list[Appointment]:
        """Every exam, from the earliest, with unplaced ones last."""
        return diary(self.season, self.timetable, self.season.exam_index)

    @cached_property
    def bookings(self) -> list[tuple[Room, Appointment, int]]:
        """Room by room, each exam in it and its seats there."""
        index = self.season.room_index
        parts = [(index[room], entry, seats) for entry in self.entries for room, seats in entry.rooms]
        parts.sort(key=lambda part: part[0])
        return [(self.season.rooms[room], entry, seats) for room, entry, seats in parts]

    @cached_property
    def score(self) -> Score:
        return score_timetable(self.season, self.hierarchy, self.timetable)

    @property
    def subtitle(self) -> str:
        exams = counted(len(self.season.exams), "exam")
        starts = [entry.start for entry in self.entries if entry.start]
        if not starts:
            return f"{exams} in {counted(len(self.season.periods), 'period')}"
        return f"{exams}, {long_date(starts[0])} to {long_date(starts[-1])}"

    @property
    def warning(self) -> str:
        """Empty if the timetable is fit to publish."""
        if self.score.unplaced:
            return f"Draft: {counted(len(self.score.unplaced), 'exam is', 'exams are')} not yet placed"
        return "" if self.score.feasible else "Draft: some hard rules do not hold"

    def size(self, exam: str) -> int:
        return int(self.season.sizes[self.season.exam_index[exam]])


def issue_line(edition: Edition | None, next_number: int) -> str:
    """Of the edition that is on show, or else of one yet to be published."""
    if edition:
        return f"Issue {edition.number}" + (f", {_short_date(edition.issued)}" if edition.issued else "")
    return f"Issue {next_number} (not yet published), {_short_date(date.today())}"


def _short_date(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def long_date(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B %Y}"


def day_of(entry: Appointment, short: bool = False) -> str:
    """A numbered period is a day to itself."""
    if entry.period is None:
        return UNPLACED
    if entry.start is None:
        return f"Period {entry.period + 1}"
    return f"{entry.start:%a} {entry.start.day} {entry.start:%b}" if short else long_date(entry.start)


def hours_of(entry: Appointment) -> str:
    if entry.start is None:
        return f"{entry.minutes} min" if entry.minutes else ""
    return f"{entry.start:%H:%M}–{entry.end:%H:%M}" if entry.minutes else f"{entry.start:%H:%M}"


def rooms_of(rooms: tuple[Seating, ...], joint: str = "; ", seats: bool = True) -> str:
    """With each room's share of the seats, where an exam is split."""
    split = seats and len(rooms) > 1
    return joint.join(f"{part.room} ({part.seats})" if split else part.room for part in rooms)
