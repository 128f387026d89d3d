"""What an exams office relies on, through the real solver."""

from dataclasses import replace

import pytest

from problems.project import Project, Scenario
from problems.timetabling import editing
from problems.timetabling import rules as r
from problems.timetabling.season import Exam, Room, numbered_periods
from solver import solve
from tests.problems.timetabling.small_season import (
    at,
    mornings_and_afternoons,
    ranked,
    season_of,
    table,
    takers,
)

OVERLAPPING = (at(11, 9), at(11, 10))
SEATED = [r.NoClash(), r.RoomCapacity()]


def solved(season, hierarchy, **options):
    return solve(season, hierarchy, steps=20_000, threads=1, **options)


def periods_of(result, exams):
    return sorted(result.solution[exam].period for exam in exams)


@pytest.mark.parametrize(
    ("students", "rooms"),
    [(takers(1, "A", "B"), ()), (takers(8, "A") + takers(8, "B"), (Room("Hall", 10),))],
    ids=["a shared student", "a shared room"],
)
def test_overlapping_periods_clash(students, rooms):
    season = season_of(students, OVERLAPPING, rooms=rooms)
    assert not solved(season, ranked(SEATED)).score.feasible
    result = solved(replace(season, periods=(*OVERLAPPING, at(11, 13))), ranked(SEATED, [r.Early()]))
    assert result.score.feasible
    assert periods_of(result, "AB") == [0, 2]


def test_210_students_fill_six_rooms_of_37():
    rooms = tuple(Room(f"R{number}", 37) for number in range(8))
    season = season_of(takers(210, "A"), (at(11, 9),), rooms=rooms)
    result = solved(season, ranked(SEATED, [r.FewestSplits()]))
    seats = [part.seats for part in result.solution["A"].rooms]
    assert result.score.feasible
    assert (len(seats), sum(seats)) == (6, 210)
    assert max(seats) <= 37


def test_friday_afternoon_to_monday_morning_is_not_back_to_back():
    season = season_of(takers(5, "A", "B"), (at(15, 9), at(15, 14), at(18, 9)))
    hard = [r.NoClash(), r.BackToBack(overnight=True), r.OnlyIn(exams=("A",), periods=(1,))]
    result = solved(season, ranked(hard, [r.Early()]))
    assert result.score.feasible
    assert result.solution["B"].period == 2


@pytest.mark.parametrize(("percent", "period"), [(0, 1), (50, 2)])
def test_half_as_long_again_on_two_hours_from_nine_clashes_with_half_past_eleven(percent, period):
    periods = (at(11, 9, 120), at(11, 11, 120, minute=30), at(11, 15, 120))
    exams = [Exam("A", duration=120), Exam("B", duration=120)]
    season = season_of(takers(1, "A", "B", extra_percent=percent), periods, exams)
    result = solved(season, ranked([r.NoClash(), r.OnlyIn(exams=("A",), periods=(0,))], [r.Early()]))
    assert result.score.feasible
    assert result.solution["B"].period == period


def test_at_most_three_in_any_five_days_holds_against_a_wish_to_finish_early():
    students = takers(3, *"ABCDEF") + takers(2, *"DEFGH")
    season = season_of(students, mornings_and_afternoons(11, 12, 13, 14, 15, 18, 19, 20))
    result = solved(season, ranked([r.NoClash(), r.MaxPerWindow(count=3, days=5)], [r.Early()]))
    assert result.score.feasible
    for student in students:
        days = [season.periods[period].start.day for period in periods_of(result, student.exams)]
        assert all(fourth - first >= 5 for first, fourth in zip(days, days[3:], strict=False))


def test_one_a_day_for_one_department_leaves_the_others_free():
    exams = [Exam(exam, department="Law") for exam in "ABC"] + [
        Exam(exam, department="Art") for exam in "XYZ"
    ]
    season = season_of(takers(4, *"ABC") + takers(4, *"XYZ"), mornings_and_afternoons(11, 12, 13), exams)
    one_a_day = r.MaxPerWindow(count=1, days=1, department="Law")
    result = solved(season, ranked([r.NoClash(), one_a_day], [r.Early()]))
    assert (periods_of(result, "ABC"), periods_of(result, "XYZ")) == ([0, 2, 4], [0, 1, 2])


@pytest.mark.parametrize(("spare_seats", "moved"), [(10, ()), (0, ("A",))], ids=["a spare room", "none"])
def test_closing_a_room_in_a_published_timetable_moves_only_what_it_must(spare_seats, moved):
    students = [*takers(10, "A"), *takers(10, "B", "C"), *takers(10, "D")]
    rooms = (Room("Hall", 10), Room("Lab", 10), Room("Spare", spare_seats))
    published = table(A=(0, {"Hall": 10}), B=(0, {"Lab": 10}), C=(1, {"Hall": 10}), D=(1, {"Lab": 10}))
    season = season_of(students, (at(11, 9), at(11, 14), at(12, 9)), rooms=rooms)
    hierarchy = ranked([*SEATED, r.NotRooms(exams=("B",), rooms=("Hall", "Spare"))], [r.Proximity()])
    hierarchy = hierarchy.add_hard_rule(r.Before(exams=("B", "C")))
    project = Project((Scenario(season, hierarchy, published),), published=published)
    closed = editing.close_rooms(project, [("Hall", 0)]).scenario
    result = solved(closed.problem, closed.hierarchy, start=published, max_moves=0)
    assert result.score.feasible
    assert result.solution.moved_from(published) == moved
    assert [exam for exam in published if result.solution[exam] != published[exam]] == ["A"]


@pytest.mark.parametrize(
    ("edit", "moved"),
    [
        (lambda p: editing.add_period(p, at(8, 9)), 0),
        (lambda p: editing.set_periods(p, numbered_periods(6)), 0),
        (lambda p: editing.rename(editing.rename(p, "exams", "A", "Z"), "rooms", "Hall", "Gym"), 0),
        (lambda p: editing.remove(p, "exams", ["B"]), 0),
        (lambda p: editing.remove(p, "rooms", ["Hall"]), 0),
        (lambda p: editing.enrol(editing.add(p, "exams", Exam("N")), ["A+B+C/0"], ["N"]), 0),
        (lambda p: editing.remove_periods(p, [p.scenario.solution["A"].period]), 0),
        (lambda p: editing.close_periods(p, [p.scenario.solution["A"].period]), 1),
    ],
    ids=["new period", "no dates", "renamed", "exam gone", "room gone", "new exam", "period gone", "closed"],
)
def test_after_an_edit_of_the_data_repair_moves_only_what_it_must(edit, moved):
    rooms = (Room("Hall", 10), Room("Lab", 10))
    season = season_of(takers(6, *"ABC"), mornings_and_afternoons(11, 12, 13), rooms=rooms)
    hierarchy = ranked(SEATED, [r.Proximity()])
    first = solved(season, hierarchy)
    now = edit(Project((Scenario(season, hierarchy, first.solution, first.store),))).scenario
    result = solved(now.problem, now.hierarchy, start=now.solution, store=now.store, max_moves=0)
    assert result.score.feasible
    assert len(result.solution.moved_from(now.solution)) == moved
