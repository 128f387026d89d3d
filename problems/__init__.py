"""What is asked: models, rules, plain scoring and file formats."""

from problems.assessment import Conflict, Score
from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level, Rule
from problems.loading import Loaded, load, load_rota, save
from problems.project import Edition, Project, Scenario
from problems.rota import rules as rota_rules
from problems.rota.demand import rota_in_step
from problems.rota.invigilation import Invigilation, Post, Session
from problems.rota.rota import Duty, Rota
from problems.rules_file import read_rules, write_rules
from problems.subjects import score
from problems.timetabling import rules
from problems.timetabling.importing import PeriodsNeeded
from problems.timetabling.records import Invigilator, Supervision
from problems.timetabling.season import Exam, Journey, Period, Room, Season, Student
from problems.timetabling.seating.plan import SeatPlan
from problems.timetabling.seating.seater import seat
from problems.timetabling.seating.seats import Seat, Seats
from problems.timetabling.timetable import Placement, Seating, Timetable

__all__ = [
    "Conflict",
    "Duty",
    "Edition",
    "Exam",
    "Hierarchy",
    "InputError",
    "Invigilation",
    "Invigilator",
    "Journey",
    "Level",
    "Loaded",
    "Period",
    "PeriodsNeeded",
    "Placement",
    "Post",
    "Project",
    "Room",
    "Rota",
    "Rule",
    "Scenario",
    "Score",
    "Season",
    "Seat",
    "SeatPlan",
    "Seating",
    "Seats",
    "Session",
    "Student",
    "Supervision",
    "Timetable",
    "load",
    "load_rota",
    "read_rules",
    "rota_in_step",
    "rota_rules",
    "rules",
    "save",
    "score",
    "seat",
    "write_rules",
]
