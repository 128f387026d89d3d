"""With no proof, the rules in the way are named, and nothing is called impossible."""

from problems.timetabling import rules
from problems.timetabling.season import Exam, Room, Season, Student, numbered_periods
from problems.timetabling.timetable import Placement, Seating, Timetable
from solver.timetabling.conflicts import unproved_conflict

SEASON = Season(
    tuple(Exam(exam, min_seats=10) for exam in "ABC"),
    (Student("S", ("A", "C")),),
    numbered_periods(2),
    (Room("Hall", 25),),
)
IN_THE_HALL = (Seating("Hall", 10),)
WITHOUT_C = Timetable({"A": Placement(0, IN_THE_HALL), "B": Placement(1, IN_THE_HALL)})


def test_only_the_rules_in_the_way_are_named():
    in_the_way = rules.NoClash(), rules.Before(exams=("C", "B"))
    idle = rules.RoomCapacity(), rules.NotIn(exams=("A",), periods=(1,)), rules.SeatsPerPeriod(seats=20)
    conflict = unproved_conflict(SEASON, [*idle, *in_the_way], WITHOUT_C)
    assert (conflict.proved, conflict.rules, conflict.exams) == (False, in_the_way, ("C",))
    assert "in the time given" in conflict.reason
    assert "impossible" not in conflict.reason


def test_a_full_limit_is_named():
    limit = rules.SeatsPerPeriod(seats=15)
    assert unproved_conflict(SEASON, [rules.RoomCapacity(), limit], WITHOUT_C).rules == (limit,)


def test_a_room_rule_is_named_and_more_rooms_are_suggested():
    alone = rules.RoomExclusive(exams=("C",))
    conflict = unproved_conflict(SEASON, [rules.RoomCapacity(), rules.FewestSplits(), alone], WITHOUT_C)
    assert conflict.rules == (alone,)
    assert "more rooms" in conflict.reason


def test_no_rule_is_blamed_when_the_search_had_not_begun():
    conflict = unproved_conflict(SEASON, [rules.NoClash(), rules.RoomCapacity()], Timetable())
    assert (conflict.rules, conflict.exams) == ((), ("A", "B", "C"))
