"""From an office's own sheets to a season: guess a plan for each sheet, read by it, and join the results."""

from problems.timetabling.importing.account import Rejected
from problems.timetabling.importing.assembly import Imported, PeriodsNeeded
from problems.timetabling.importing.from_files import import_season, read_exams, read_periods, read_rooms
from problems.timetabling.importing.overrides import Overrides, add_override_flags, overrides_from

__all__ = [
    "Imported",
    "Overrides",
    "PeriodsNeeded",
    "Rejected",
    "add_override_flags",
    "import_season",
    "overrides_from",
    "read_exams",
    "read_periods",
    "read_rooms",
]
