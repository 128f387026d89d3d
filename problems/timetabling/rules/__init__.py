"""The stock rules. A new rule is one class in this package and one entry in `RULE_TYPES`."""

from problems.timetabling.rules.base import SeasonRule, Violation
from problems.timetabling.rules.capacity import OpenRooms, RoomCapacity
from problems.timetabling.rules.gaps import ExamGap
from problems.timetabling.rules.invigilators import EnoughInvigilators
from problems.timetabling.rules.loads import MaxHours, MaxInHours, MaxPerWeek, MaxPerWindow
from problems.timetabling.rules.needs import ExamNeeds, ExamSite, StudentAway, SuitableRooms
from problems.timetabling.rules.placement import Early, FitsPeriod, LargeExamsEarly, NotIn, OnlyIn
from problems.timetabling.rules.relations import (
    Before,
    DifferentDay,
    DifferentPeriod,
    ImmediatelyAfter,
    KeepApart,
    SameDay,
    SamePaper,
    SamePeriod,
)
from problems.timetabling.rules.room_relations import DifferentRoom, KeepOthersOut, SameRoom
from problems.timetabling.rules.rooms import (
    FewestSplits,
    NoMixedDurations,
    NotRooms,
    OneBuilding,
    OnlyRooms,
    RoomExclusive,
    RoomsTogether,
)
from problems.timetabling.rules.seats import SeatsPerDay, SeatsPerPeriod
from problems.timetabling.rules.staff import StaffAway, StaffNoClash
from problems.timetabling.rules.students import (
    BackToBack,
    ClockSpread,
    MinGap,
    NoClash,
    Proximity,
    Spread,
    TwoInADay,
)
from problems.timetabling.rules.travel import TravelTime

_STOCK: tuple[type[SeasonRule], ...] = (
    *(NotIn, OnlyIn, FitsPeriod, Early, LargeExamsEarly, SeatsPerPeriod, SeatsPerDay),
    *(SamePeriod, DifferentPeriod, SameDay, DifferentDay, Before, ImmediatelyAfter, KeepApart),
    *(SamePaper, SameRoom, DifferentRoom, KeepOthersOut),
    *(NoClash, BackToBack, TwoInADay, MaxPerWindow, MaxInHours, MaxPerWeek, MaxHours),
    *(MinGap, Spread, Proximity, ClockSpread, ExamGap, SuitableRooms, StudentAway, TravelTime),
    *(RoomCapacity, OnlyRooms, NotRooms, RoomExclusive, FewestSplits, NoMixedDurations),
    *(ExamSite, ExamNeeds, OneBuilding, RoomsTogether, OpenRooms),
    *(StaffNoClash, StaffAway, EnoughInvigilators),
)
RULE_TYPES = {rule.type: rule for rule in _STOCK}

__all__ = [
    "RULE_TYPES",
    "BackToBack",
    "Before",
    "ClockSpread",
    "DifferentDay",
    "DifferentPeriod",
    "DifferentRoom",
    "Early",
    "EnoughInvigilators",
    "ExamGap",
    "ExamNeeds",
    "ExamSite",
    "FewestSplits",
    "FitsPeriod",
    "ImmediatelyAfter",
    "KeepApart",
    "KeepOthersOut",
    "LargeExamsEarly",
    "MaxHours",
    "MaxInHours",
    "MaxPerWeek",
    "MaxPerWindow",
    "MinGap",
    "NoClash",
    "NoMixedDurations",
    "NotIn",
    "NotRooms",
    "OneBuilding",
    "OnlyIn",
    "OnlyRooms",
    "OpenRooms",
    "Proximity",
    "RoomCapacity",
    "RoomExclusive",
    "RoomsTogether",
    "SameDay",
    "SamePaper",
    "SamePeriod",
    "SameRoom",
    "SeasonRule",
    "SeatsPerDay",
    "SeatsPerPeriod",
    "Spread",
    "StaffAway",
    "StaffNoClash",
    "StudentAway",
    "SuitableRooms",
    "TravelTime",
    "TwoInADay",
    "Violation",
]
