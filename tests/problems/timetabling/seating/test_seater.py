from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given, settings

from problems import Exam, InputError, Room, Student, rules, seat
from problems.timetabling.default_rules import stated_rules
from problems.timetabling.seating.desks import neighbours
from problems.timetabling.seating.plan import empty_plan
from problems.timetabling.seating.seater import with_student_moved
from problems.timetabling.seating.signs import door_signs
from solver import solve
from tests.problems.timetabling.seating.checker import broken
from tests.problems.timetabling.small_season import at, ranked, season_of, table, takers
from tests.random_seasons import generators, random_season

HALL, ANNEX = Room("Hall", 12, columns=4), Room("Annex", 12, features=("ramp",))
PERIODS = (at(11, 9), at(11, 14))
SURNAMES = ("Abel", "Baker", "Éluard", "Khan", "Khumalo", "Young")


def places(seats):
    return {(row.student, row.exam): (row.room, row.seat) for row in seats.rows()}


@settings(max_examples=200)
@given(generators)
def test_a_timetable_that_keeps_its_hard_rules_seats_everyone_as_they_need(rng):
    season = random_season(rng, exam_day=0.9)
    timetable = solve(season, ranked([rules.NoClash(), *stated_rules(season)]), steps=0, threads=1).solution
    seats = seat(season, timetable)
    assert not broken(season, timetable, seats) and not seats.faults and not seats.resolutions
    assert places(seat(season, timetable, seats.plan)) == places(seats)


@settings(max_examples=200)
@given(generators)
def test_under_any_timetable_what_is_not_met_is_named(rng):
    season = random_season(rng, exam_day=0.9)
    first, timetable = (
        solve(season, ranked([], [rules.Early()] * n), steps=0, threads=1).solution for n in (1, 0)
    )
    seats = seat(season, timetable, seat(season, first).plan)
    named = {(fault.student, fault.exam) for fault in seats.faults}
    assert broken(season, timetable, seats) == named or (not season.clock.may_overlap and seats.resolutions)


def split_class():
    students = [Student(f"S{6 - n}", ("A",), name=f"Pat {name}") for n, name in enumerate(SURNAMES)]
    return season_of(students, PERIODS, rooms=(HALL, ANNEX)), table(A=(0, {"Hall": 4, "Annex": 2}))


@pytest.mark.parametrize(
    ("order", "signs"),
    [("surname", ["Surnames A to Kha", "Surnames Khu to Y"]), ("id", ["Ids S1 to S4", "Ids S5 to S6"])],
)
def test_a_split_goes_by_ranges_that_a_sign_can_say(order, signs):
    seats = seat(*split_class(), empty_plan(order))
    assert list(door_signs(seats, np.arange(6)).values()) == signs


def test_a_need_comes_before_the_range_and_the_sign_says_so():
    season, _ = split_class()
    first, *rest = season.students
    season = replace(season, students=(replace(first, needs=("ramp",)), *rest))
    seats = seat(season, table(A=(0, {"Hall": 3, "Annex": 3})))
    assert places(seats)["S6", "A"][0] == "Annex" and "check the list" in door_signs(seats, np.arange(6))[0]


def test_neighbours_sit_different_papers_and_those_who_finish_late_sit_at_the_back():
    late = Student("late", ("A",), extra_percent=25)
    season = season_of([*takers(4, "A"), late, *takers(4, "B")], PERIODS, rooms=(replace(HALL, seats=20),))
    rows = list(seat(season, table(A=(0, {"Hall": 5}), B=(0, {"Hall": 4}))).rows())
    paper = {row.seat: row.exam for row in rows}
    assert not [n for n in paper for other in neighbours(n, 4) if paper.get(other) == paper[n]]
    assert [row.student for row in rows if row.seat > 8] == ["late"] and max(paper) > 16


def test_only_those_who_must_are_reseated():
    season = season_of([*takers(4, "A"), *takers(3, "B"), *takers(5, "C")], PERIODS, rooms=(HALL,))
    before = seat(season, table(A=(0, {"Hall": 4}), B=(0, {"Hall": 3}), C=(1, {"Hall": 5})))
    season = replace(season, students=(Student("0 late", ("B",)), *season.students))
    after = table(A=(0, {"Hall": 4}), B=(0, {"Hall": 4}), C=(0, {"Hall": 4}))
    old = {key: place for key, place in places(before).items() if key[1] != "C"}
    assert old.items() <= places(seat(season, after, before.plan)).items()
    assert not old.items() <= places(seat(season, after)).items()


def test_a_clash_is_resolved_straight_after_or_else_before():
    exams = [Exam(name, duration=60) for name in "ABC"]
    season = season_of(
        [Student("S", ("A", "B")), *takers(2, "A")], (at(11, 9), at(11, 10, minute=30)), exams, (HALL,)
    )
    both = table(A=(0, {"Hall": 3}), B=(0, {"Hall": 1}), C=(1, {"Hall": 1}))
    first, second = seat(season, both).of_student("S")
    assert (first.exam, second.exam, second.start, second.separately) == (
        "A",
        "B",
        datetime(2027, 1, 11, 10, 15),
        True,
    )
    busy = replace(season, students=(Student("S", ("A", "B", "C")), *season.students[1:]))
    seats = seat(busy, both)
    assert seats.resolutions == [("S", "B", "A", True)] and seats.of_student("S")[0].end == datetime(
        2027, 1, 11, 8, 45
    )


def test_a_student_of_two_codes_of_one_paper_has_one_seat():
    exams = [Exam("A", paper="P"), Exam("B", paper="P")]
    season = season_of([Student("both", ("A", "B")), *takers(1, "B")], PERIODS, exams, (Room("Cell", 2),))
    best = solve(season, ranked([rules.NoClash(), *stated_rules(season)]), steps=0)
    found = places(seat(season, best.solution))
    assert best.score.feasible and found["both", "A"] == found["both", "B"] != found["B/0", "B"]


def test_a_student_who_is_moved_by_hand_stays_there():
    season, timetable = split_class()
    seats = seat(season, timetable)
    (row,) = np.flatnonzero(
        (seats.student == season.student_index["S6"]) & (seats.exam == season.exam_index["A"])
    )
    moved = seat(season, timetable, with_student_moved(seats, row, 1, 2))
    swapped = {key for key, place in places(moved).items() if place != places(seats)[key]}
    assert swapped == {("S6", "A"), ("S1", "A")} and places(moved)["S6", "A"] == ("Annex", 2)
    assert places(seat(season, table(A=(0, {"Hall": 5, "Annex": 1})), moved.plan))["S6", "A"] == ("Annex", 2)
    with pytest.raises(InputError, match="changes places with another"):
        with_student_moved(seats, row, 1, 9)
