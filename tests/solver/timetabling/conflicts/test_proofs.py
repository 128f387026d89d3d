"""Each kind of conflict is named exactly, and in a planner's words."""

from dataclasses import replace
from datetime import datetime, timedelta
from itertools import combinations, pairwise

import pytest

import problems
from problems.timetabling import rules
from problems.timetabling.season import Exam, Period, Room, Season, Student, numbered_periods
from solver.timetabling.conflicts import prove_conflict
from tests.solver.timetabling.conflicts.brute_force import proved

NO_CLASH, SEATED = rules.NoClash(), rules.RoomCapacity()


def season_of(periods, diaries=(), exams=(), rooms=()):
    """Exams that only the diaries name are made up."""
    named = {exam: Exam(exam) for diary in diaries for exam in diary} | {exam.id: exam for exam in exams}
    students = tuple(Student(f"S{number}", tuple(diary)) for number, diary in enumerate(diaries))
    calendar = numbered_periods(periods) if isinstance(periods, int) else periods
    return Season(tuple(named.values()), students, calendar, tuple(rooms))


def sized(count, seats, **details):
    return [Exam(f"E{number}", min_seats=seats, **details) for number in range(count)]


def days(count, hours=(9, 14)):
    return tuple(
        Period(datetime(2027, 1, 11, h) + timedelta(day), 120) for day in range(count) for h in hours
    )


def pin(exam, *periods):
    return rules.OnlyIn(exams=(exam,), periods=periods)


def test_three_clashing_exams_in_two_periods():
    season = season_of(2, ["AB", "BC", "AC", "CD", "D"])
    conflict = proved(season, [NO_CLASH, pin("D", 0)], ["C"])
    assert conflict.proved
    assert (conflict.rules, conflict.exams, conflict.others) == ((NO_CLASH,), ("A", "B", "C"), ())
    assert conflict.students == ("S0", "S1", "S2")
    assert "That takes 3 periods, more than the season's 2 periods." in conflict.reason
    assert proved(replace(season, periods=numbered_periods(3)), [NO_CLASH], ["C"]) is None


@pytest.mark.parametrize("length", [2, 3, 50])
def test_an_order_cycle_among_fifty_harmless_rules(length):
    ids = [f"E{number}" for number in range(100)]
    circle = [rules.Before(exams=pair) for pair in pairwise([*ids[:length], ids[0]])]
    harmless = [rules.Before(exams=(ids[number], ids[50 + number])) for number in range(25)]
    harmless += [rules.NotIn(exams=(exam,), periods=(3,)) for exam in ids[:25]]
    mixed = harmless[:10] + circle[:1] + harmless[10:40] + circle[1:] + harmless[40:]
    conflict = proved(season_of(60, exams=sized(100, 0)), mixed)
    assert (conflict.rules, conflict.exams, conflict.others) == (tuple(circle), tuple(ids[:length]), ())
    assert conflict.reason.startswith("The order goes round in a circle")


def test_an_order_cycle_through_a_tie():
    circle = (rules.Before(exams=("A", "B", "C")), rules.SamePeriod(exams=("C", "A")))
    conflict = proved(season_of(9, ["A", "B", "C"]), [NO_CLASH, *circle])
    assert conflict.rules == circle
    assert "A is before B, B is before C and C is in the same period as A" in conflict.reason


def test_every_tie_whose_exams_share_students_is_named_at_once():
    pairs = [(f"A{number}", f"B{number}") for number in range(8)]
    ties = [rules.SamePeriod(exams=pair) for pair in pairs]
    first = proved(season_of(9, pairs[:6] + [(exam,) for pair in pairs for exam in pair]), [NO_CLASH, *ties])
    assert [(c.rules, c.exams, c.students) for c in (first, *first.others)] == [
        ((NO_CLASH, ties[number]), pairs[number], (f"S{number}",)) for number in range(6)
    ]


def test_exams_that_the_same_rules_shut_out_make_one_conflict():
    conflict = proved(season_of(days(1), exams=sized(30, 0, duration=180)), [rules.FitsPeriod()])
    assert (len(conflict.exams), conflict.others) == (30, ())


TWO_ROOMS = (Room("Hall", 60), Room("Lab", 30))
TWELVE = "ABCDEFGHIJKL"
CASES = {
    "A must be in period 2, which another rule forbids": (
        season_of(3, ["A"]),
        [pin("A", 1), rules.NotIn(periods=(1,))],
    ),
    "E0 takes 180 minutes, but the longest period has 120": (
        season_of(days(2), exams=sized(1, 0, duration=180)),
        [rules.FitsPeriod()],
    ),
    "E0 needs 70 seats in one room, but the largest open to it has 60": (
        season_of(3, exams=sized(1, 70, max_rooms=1), rooms=TWO_ROOMS),
        [SEATED],
    ),
    "E0 needs 70 seats, but the rooms open to it in period 1 give only 30": (
        season_of(3, exams=sized(1, 70), rooms=[Room("Hall", 60, frozenset({0})), Room("Lab", 30)]),
        [SEATED, pin("E0", 0)],
    ),
    "E0 needs 70 seats, but the limit is 50": (
        season_of(3, exams=sized(1, 70)),
        [rules.SeatsPerDay(seats=50)],
    ),
    "A and B must both be in Mon 11 Jan 14:00, but they cannot share a period. 2 students sit both": (
        season_of(days(2), ["AB", "AB"]),
        [NO_CLASH, pin("A", 1), pin("B", 1)],
    ),
    "That takes 12 periods, more than the 11 periods open to them": (
        season_of(30, [TWELVE, "AZ"]),
        [NO_CLASH, rules.OnlyIn(exams=tuple(TWELVE), periods=tuple(range(11)))],
    ),
    "the season's 22 periods can hold only 11 of them": (
        season_of(22, [TWELVE]),
        [NO_CLASH, rules.BackToBack()],
    ),
    "the season's 33 periods can hold only 11 of them": (
        season_of(days(11, (9, 12, 15)), [TWELVE]),
        [NO_CLASH, rules.TwoInADay()],
    ),
    "the season's 22 periods can hold only 11 of them. Student S0": (
        season_of(days(11, (9, 10)), [TWELVE]),
        [NO_CLASH],
    ),
    "The limit lets only 10 of the 11 exams": (
        season_of(days(10), [TWELVE]),
        [rules.MaxPerWindow(count=2, days=2)],
    ),
    "need 1,010 seats, but the limit allows only 1,000": (
        season_of(10, exams=sized(120, 10)),
        [rules.SeatsPerPeriod(seats=100)],
    ),
    "need 310 seats, but Lab can give only 300": (
        season_of(10, exams=sized(40, 10), rooms=TWO_ROOMS),
        [SEATED, rules.OnlyRooms(rooms=("Lab",))],
    ),
    "Only 10 of the 11 exams": (
        season_of(10, exams=sized(12, 35), rooms=TWO_ROOMS),
        [SEATED, rules.FewestSplits()],
    ),
    "Only 20 of the 21 exams": (
        season_of(10, exams=sized(25, 1), rooms=TWO_ROOMS),
        [SEATED, rules.RoomExclusive()],
    ),
    "Between them they need 100 seats": (
        season_of(10, exams=sized(2, 50), rooms=TWO_ROOMS),
        [SEATED, rules.SamePeriod(exams=("E0", "E1"))],
    ),
    "A, B, C, D and E cannot all be placed in the season's 2 periods": (
        season_of(2, ["AB", "BC", "CD", "DE", "EA", "AF"]),
        [NO_CLASH],
    ),
}


@pytest.mark.parametrize("words", CASES)
def test_each_argument_names_its_rules_and_no_others(words):
    season, guilty = CASES[words]
    harmless = rules.StaffNoClash(), rules.NotIn(periods=(999,))
    conflict = proved(season, [harmless[0], *guilty, harmless[1]])
    assert conflict.rules == tuple(guilty)
    assert words in conflict.reason


def test_room_rules_bind_nothing_unless_everyone_must_be_seated():
    season = season_of(1, exams=sized(3, 70), rooms=TWO_ROOMS)
    assert proved(season, [rules.RoomExclusive(), rules.FewestSplits()]) is None


def test_the_search_finds_a_small_knot_in_a_large_season_from_a_suspect():
    chain = list(pairwise(f"X{number}" for number in range(300)))
    ring = list(pairwise("ABCDEFGA"))
    conflict = proved(season_of(2, [*chain, *ring, ("A", "X0")]), [NO_CLASH], ["D", "not an exam"])
    assert conflict.exams == tuple("ABCDEFG")


def test_it_pauses_often_and_gives_up_on_a_hard_question():
    pairs = [(f"E{a}", f"E{b}") for a, b in combinations(range(90), 2) if (a * b + a + b) % 7 < 4]
    pauses = sum(1 for _ in prove_conflict(season_of(40, pairs), [NO_CLASH], ["E1"]))
    assert 5 < pauses < 300


@pytest.mark.parametrize(("name", "clique"), [("hec-s-92", 17), ("car-s-91", 23), ("uta-s-92", 26)])
def test_toronto_with_too_few_periods(data, name, clique):
    season = problems.load(data / "toronto" / f"{name}.stu", periods=clique - 1).project.scenario.problem
    conflict = proved(season, [NO_CLASH])
    assert len(conflict.exams) == clique
    diaries = [set(season.students[season.student_index[student]].exams) for student in conflict.students]
    assert all(any({a, b} <= diary for diary in diaries) for a, b in combinations(conflict.exams, 2))
    assert conflict == proved(season, [NO_CLASH])
