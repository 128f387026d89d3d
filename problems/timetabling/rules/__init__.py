"""The stock rules. A new rule is one class in this package and one entry in `RULE_TYPES`."""

from problems.timetabling.rules.base import SeasonRule, Violation
from problems.timetabling.rules.gaps import ExamGap
from problems.timetabling.rules.placement import Early, FitsPeriod, LargeExamsEarly, NotIn, OnlyIn
from problems.timetabling.rules.relations import (
    Before,
    DifferentDay,
    DifferentPeriod,
    ImmediatelyAfter,
    KeepApart,
    SameDay,
    SamePeriod,
)
from problems.timetabling.rules.rooms import (
    FewestSplits,
    NoMixedDurations,
    NotRooms,
    OnlyRooms,
    RoomCapacity,
    RoomExclusive,
)
from problems.timetabling.rules.seats import SeatsPerDay, SeatsPerPeriod
from problems.timetabling.rules.staff import StaffAway, StaffNoClash
from problems.timetabling.rules.students import (
    BackToBack,
    MaxPerWindow,
    MinGap,
    NoClash,
    Proximity,
    Spread,
    TwoInADay,
)

_STOCK: tuple[type[SeasonRule], ...] = (
    *(NotIn, OnlyIn, FitsPeriod, Early, LargeExamsEarly, SeatsPerPeriod, SeatsPerDay),
    *(SamePeriod, DifferentPeriod, SameDay, DifferentDay, Before, ImmediatelyAfter, KeepApart),
    *(NoClash, BackToBack, TwoInADay, MaxPerWindow, MinGap, Spread, Proximity, ExamGap),
    *(RoomCapacity, OnlyRooms, NotRooms, RoomExclusive, FewestSplits, NoMixedDurations),
    *(StaffNoClash, StaffAway),
)
RULE_TYPES = {rule.type: rule for rule in _STOCK}

__all__ = [
    "RULE_TYPES",
    "BackToBack",
    "Before",
    "DifferentDay",
    "DifferentPeriod",
    "Early",
    "ExamGap",
    "FewestSplits",
    "FitsPeriod",
    "ImmediatelyAfter",
    "KeepApart",
    "LargeExamsEarly",
    "MaxPerWindow",
    "MinGap",
    "NoClash",
    "NoMixedDurations",
    "NotIn",
    "NotRooms",
    "OnlyIn",
    "OnlyRooms",
    "Proximity",
    "RoomCapacity",
    "RoomExclusive",
    "SameDay",
    "SamePeriod",
    "SeasonRule",
    "SeatsPerDay",
    "SeatsPerPeriod",
    "Spread",
    "StaffAway",
    "StaffNoClash",
    "TwoInADay",
    "Violation",
]
