"""What is asked: models, rules, plain scoring and file formats."""

from problems.assessment import Conflict, Score
from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level, Rule
from problems.loading import Loaded, load, save
from problems.project import Project, Scenario
from problems.rules_file import read_rules, write_rules
from problems.subjects import score
from problems.timetabling import rules
from problems.timetabling.importing import PeriodsNeeded
from problems.timetabling.season import Exam, Period, Room, Season, Student
from problems.timetabling.timetable import Placement, Seating, Timetable

__all__ = [
    "Conflict",
    "Exam",
    "Hierarchy",
    "InputError",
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
    "Seating",
    "Student",
    "Timetable",
    "load",
    "read_rules",
    "rules",
    "save",
    "score",
    "write_rules",
]
