"""What is asked: models, rules, plain scoring and file formats."""

from problems.assessment import Conflict, Score
from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level, Rule
from problems.loading import Loaded, load, save
from problems.project import Edition, Project, Scenario
from problems.rules_file import read_rules, write_rules
from problems.subjects import score
from problems.timetabling import rules
from problems.timetabling.importing import PeriodsNeeded
from problems.timetabling.season import Exam, Journey, Period, Room, Season, Student
from problems.timetabling.seating.plan import SeatPlan
from problems.timetabling.seating.seater import seat
from problems.timetabling.seating.seats import Seat, Seats
from problems.timetabling.timetable import Placement, Seating, Timetable

__all__ = [
    "Conflict",
    "Edition",
    "Exam",
    "Hierarchy",
    "InputError",
    "Journey",
    "Level",
    "Loaded",
    "Period",
    "PeriodsNeeded",
    "Placement",
    "Project",
    "Room",
    "Rule",
    "Scenario",
    "Score",
    "Season",
    "Seat",
    "SeatPlan",
    "Seating",
    "Seats",
    "Student",
    "Timetable",
    "load",
    "read_rules",
    "rules",
    "save",
    "score",
    "seat",
    "write_rules",
]
