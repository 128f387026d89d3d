"""Each stock rule on one season, with every count worked out by hand."""

from dataclasses import replace
from datetime import date, time

import pytest

from problems.errors import InputError
from problems.timetabling import rules as r
from problems.timetabling.records import Invigilator, Supervision
from problems.timetabling.scoring import score_timetable
from problems.timetabling.season import Exam, Journey, Room, Student, numbered_periods
from tests.problems.timetabling.small_season import (
    at,
    mornings_and_afternoons,
    ranked,
    season_of,
    table,
    takers,
)

# Periods 0 to 2 are on Thursday, 3 and 4 on Friday, 5 and 6 on Monday.
SEASON = season_of(
    [
        Student("ann", ("A", "B", "C"), "first"),
        Student("bob", ("A", "B"), "first"),
        Student("cy", ("A", "D", "E"), "second"),
        Student("di", ("E", "F"), "second"),
        Student("ed", ("A",), "second"),
    ],
    (at(14, 9), at(14, 13), at(14, 17, 90), *mornings_and_afternoons(15, 18)),
    [
        Exam("A", duration=120, department="Maths", examiners=("Lee",)),
        Exam("B", duration=180, department="Maths", examiners=("Lee",)),
        Exam("C", duration=120, department="Art", examiners=("Kim",)),
        Exam("D", duration=60, department="Art", examiners=("Kim",)),
        Exam("E", duration=60, department="Law", examiners=("Roy",)),
        Exam("F", duration=90, department="Law", examiners=("Roy",)),
    ],
    (Room("Hall", 3), Room("Lab", 2, frozenset({3}))),
)
TIMETABLE = table(
    A=(0, {"Hall": 3, "Lab": 1}),
    B=(1, {"Hall": 2}),
    C=(2, {"Lab": 1}),
    D=(3, {"Lab": 1}),
    E=(5, {"Lab": 2}),
    F=(5, {"Lab": 1}),
)
CASES = [
    (r.NotIn(exams=("A",), periods=(0, 1)), 1, "A is not on Thu 14 Jan 09:00 or Thu 14 Jan 13:00"),
    (r.NotIn(weekdays=(3,), starts_from=time(13)), 2, "Exams are not on a Thursday from 13:00"),
    (r.NotIn(cohort="second", dates=(date(2027, 1, 14),)), 1, "Exams of second are not on Thu 14 Jan"),
    (r.OnlyIn(department="Art", starts_before=time(17)), 1, "Exams of Art are before 17:00"),
    (r.FitsPeriod(), 1, "No exam is longer than its period"),
    (r.Early(exams=("B", "E")), 1 + 5, "B and E are as early as possible"),
    (r.LargeExamsEarly(largest=3, last=2), 1, "The 3 largest exams stay out of the last 2 periods"),
    (r.SeatsPerPeriod(seats=2), 2 + 1, "A period needs at most 2 seats"),
    (r.SeatsPerDay(seats=3), 7 - 3, "A day needs at most 3 seats"),
    (r.SamePeriod(exams=("D", "E", "F")), 2, "D, E and F are in the same period"),
    (r.DifferentPeriod(department="Law"), 1, "Exams of Law are at different times"),
    (r.SameDay(exams=("A", "C", "D")), 2, "A, C and D are on the same day"),
    (r.DifferentDay(exams=("A", "B", "C", "D")), 3, "A, B, C and D are on different days"),
    (r.KeepApart(exams=("A", "D", "E"), days=3), 1, "A, D and E are at least 3 days apart"),
    (r.Before(exams=("B", "A")), 1, "B comes before A"),
    (r.Before(exams=("A", "E", "F")), 1, "A, E and F come in that order"),
    (r.ImmediatelyAfter(exams=("A", "B")), 0, "A is followed straight away by B"),
    (r.ImmediatelyAfter(exams=("B", "C", "D")), 1, "B, C and D follow straight after each other"),
    (r.NoClash(), 1, "No student sits two exams at once"),
    (r.NoClash(cohort="first"), 0, "No student sits two exams at once, for exams of first"),
    (r.BackToBack(), 2 + 1, "No student has exams back-to-back"),
    (r.BackToBack(students=("bob",)), 1, "No student has exams back-to-back, for bob"),
    (r.TwoInADay(), 3 + 1, "No student has two exams in a day"),
    (r.TwoInADay(skip_adjacent=True), 1, "No student has two exams in a day with a gap between"),
    (r.TwoInADay(department="Maths"), 2, "No student has two exams in a day, for exams of Maths"),
    (r.MaxPerWindow(count=1, days=1), 2 + 1 + 1, "Students sit at most 1 exam in a day"),
    (r.MaxPerWindow(count=2, days=4), 1, "Students sit at most 2 exams in any 4 days"),
    (r.MaxPerWindow(count=2, days=5), 2, "Students sit at most 2 exams in any 5 days"),
    (r.MinGap(hours=2), 1 + 1, "Students rest at least 2 hours between exams"),
    (r.MinGap(hours=2.5), 2 + 1 + 1, "Students rest at least 2.5 hours between exams"),
    (r.Spread(gap=2), 3 + 1 + 1, "Students have 2 free periods between exams"),
    (r.ExamGap(gap=1), 2, "Exams that share students are not exactly 1 period apart"),
    (r.Proximity(), (16 + 16 + 8) + 16 + (4 + 8 + 1), "Each student's exams are spread out"),
    (r.RoomCapacity(), 1 + 1, "Every student has a seat in an open room"),
    (r.OnlyRooms(department="Maths", rooms=("Hall",)), 1, "Exams of Maths are in Hall"),
    (r.NotRooms(exams=("A", "B", "C"), rooms=("Hall",)), 2, "A, B and C are not in Hall"),
    (r.RoomExclusive(exams=("E",)), 1, "E shares no room with another exam"),
    (r.FewestSplits(), 1, "No exam is split over rooms"),
    (r.NoMixedDurations(), 1, "Exams that share a room are equally long"),
    (r.StaffNoClash(), 1, "No examiner has two exams at once"),
    (r.StaffNoClash(examiners=("Lee",)), 0, "Lee never has two exams at once"),
    (r.StaffAway(examiners=("Kim",), weekdays=(4,)), 1, "Kim is away on a Friday"),
    (r.NoClash(but_for=("di",)), 0, "No student sits two exams at once, but for 1 student"),
    (r.MaxInHours(count=2, hours=9.5), 1, "Students sit at most 2 exams in any 9.5 hours"),
    (r.MaxInHours(count=2, hours=9), 0, "Students sit at most 2 exams in any 9 hours"),
    (r.MaxPerWeek(count=1), 2 + 1 + 1 + 1, "Students sit at most 1 exam in a calendar week"),
    (r.MaxHours(hours=4), 180 + 60, "Students sit at most 4 hours of exams in a day"),
    (r.MaxHours(hours=2.5, weekly=True), 270 + 150 + 30, "Students sit at most 2.5 hours of exams in a week"),
    # Friday to Monday is no neighbour, as it is for `proximity`.
    (r.ClockSpread(hours=12), 3 * 16 + 16 + 4, "Each student's exams are spread out by the clock"),
    (r.OpenRooms(count=1), 1, "At most 1 room is open at once"),
    (r.SameRoom(exams=("A", "B", "C")), 1, "A, B and C are in the same room"),
    (r.DifferentRoom(exams=("A", "B", "C")), 2, "A, B and C are in different rooms"),
    (r.KeepOthersOut(exams=("A", "E")), 1, "A and E share rooms only with each other"),
    (r.RoomsTogether(), 1, "A split exam stays in rooms that go together"),
]
# The same, with the Hall and the Lab on sites that are 90 minutes apart.
ON_TWO_SITES = replace(
    SEASON,
    exams=[
        replace(SEASON.exam("A"), sites=("North", "South")),
        replace(SEASON.exam("B"), sites=("North",), needs=("computer",), paper="P"),
        replace(SEASON.exam("C"), sites=("South",)),
        replace(SEASON.exam("D"), sites=("North",), paper="P"),
        *SEASON.exams[4:],
    ],
    students=[
        replace(SEASON.students[0], site="South"),
        replace(SEASON.students[1], site="South", away=frozenset({1, 2})),
        SEASON.students[2],
        replace(SEASON.students[3], most_in_room=2),
        SEASON.students[4],
    ],
    rooms=(Room("Hall", 3, site="North"), Room("Lab", 2, site="South", features=("computer",))),
    travel=(Journey("North", "South", 90),),
)
SITE_CASES = [
    (r.SamePaper(), 1, "The codes of one paper are in the same period"),
    (r.ExamSite(), 1, "Each exam stays on its site"),
    (r.ExamNeeds(), 1, "Each exam's rooms have what it needs"),
    (r.SuitableRooms(), 1 + 2, "Each student's room has their site, their needs and few enough people"),
    (r.StudentAway(), 1, "No student has an exam when they are away"),
    (r.TravelTime(), 1, "Students have time to travel between their exams"),
    (r.OneBuilding(), 1, "A split exam stays in one building"),
    (r.OpenRooms(count=0, site="North"), 2, "At most 0 rooms are open at once on North"),
]


def counted_both_ways(rule, season, timetable):
    scored = score_timetable(season, ranked([rule]), timetable).levels[0].rules[0].violations
    assert scored == sum(violation.count for violation in rule.violations(season, timetable))
    return scored


@pytest.mark.parametrize(("rule", "count", "sentence"), CASES, ids=[case[0].type for case in CASES])
def test_count_and_sentence(rule, count, sentence):
    assert counted_both_ways(rule, SEASON, TIMETABLE) == count
    assert rule.sentence(SEASON) == sentence


@pytest.mark.parametrize(("rule", "count", "sentence"), SITE_CASES, ids=[case[0].type for case in SITE_CASES])
def test_count_and_sentence_on_two_sites(rule, count, sentence):
    assert counted_both_ways(rule, ON_TWO_SITES, TIMETABLE) == count
    assert rule.sentence(ON_TWO_SITES) == sentence


def test_every_stock_rule_has_a_case():
    assert {rule.type for rule, _, _ in (*CASES, *SITE_CASES)} == set(r.RULE_TYPES) - {"enough-invigilators"}


@pytest.mark.parametrize(
    ("people", "count"),
    [
        ([{}, {}, {}], 0),  # the Hall's three need two, and the Lab's one needs one
        ([{}, {}, {"away": ((at(14, 11).start, at(14, 12).start),)}], 1),
        ([{}, {}, {"most_duties": 0}], 1),
        ([{"roles": ("chief",)}, {}, {}], 1),  # two rooms, and one chief
        ([{"site": "North"}] * 3, 1),  # nobody for the South
    ],
)
def test_enough_invigilators(people, count):
    staff = [Invigilator(f"T{number}", **facts) for number, facts in enumerate(people)]
    season = replace(
        ON_TWO_SITES, students=SEASON.students, invigilators=staff, supervision=Supervision(per=2)
    )
    assert counted_both_ways(r.EnoughInvigilators(), season, table(A=(0, {"Hall": 3, "Lab": 1}))) == count


def test_unplaced_exams_break_no_rule():
    assert [counted_both_ways(rule, SEASON, table()) for rule, _, _ in CASES] == [0] * len(CASES)


def test_a_violation_names_its_exams_and_students():
    [clash] = r.NoClash().violations(SEASON, TIMETABLE)
    assert clash.text == "E (Mon 18 Jan 09:00) and F (Mon 18 Jan 09:00) share 1 student"
    assert (clash.exams, clash.students) == (("E", "F"), ("di",))


def test_weights_price_a_level_and_a_rule_switched_off_counts_nothing():
    soft = [r.BackToBack(weight=10), r.TwoInADay(), r.Proximity(enabled=False)]
    score = score_timetable(SEASON, ranked([r.NoClash()], soft), TIMETABLE)
    assert ([level.cost for level in score.levels], score.cost, score.feasible) == ([1, 34], 34, False)


def test_overlapping_periods_clash_for_a_student_and_for_a_room():
    season = season_of(takers(2, "A", "B"), (at(11, 9), at(11, 10)), rooms=(Room("Hall", 3),))
    timetable = table(A=(0, {"Hall": 2}), B=(1, {"Hall": 2}))
    assert counted_both_ways(r.NoClash(), season, timetable) == 2
    assert counted_both_ways(r.RoomCapacity(), season, timetable) == 1
    assert counted_both_ways(r.NoClash(), replace(season, by_clock=False), timetable) == 0


@pytest.mark.parametrize(
    ("extra", "clashes"),
    [({}, 0), ({"extra_percent": 25}, 0), ({"extra_percent": 50}, 1), ({"extra_minutes": 31}, 1)],
)
def test_extra_time_can_run_into_the_next_exam(extra, clashes):
    periods = (at(11, 9, 120), at(11, 11, 120, minute=30))
    season = season_of(takers(1, "A", "B", **extra), periods, [Exam("A", duration=120)])
    assert counted_both_ways(r.NoClash(), season, table(A=0, B=1)) == clashes


@pytest.mark.parametrize(("next_day", "overnight", "count"), [(15, False, 0), (15, True, 1), (18, True, 0)])
def test_back_to_back_overnight_needs_the_very_next_day(next_day, overnight, count):
    season = season_of(takers(1, "A", "B"), mornings_and_afternoons(14, next_day))
    assert counted_both_ways(r.BackToBack(overnight=overnight), season, table(A=1, B=2)) == count


def test_a_rule_passes_over_what_the_season_lacks_and_can_name_it():
    season = season_of(takers(1, "A"), numbered_periods(2))
    rule = r.NotIn(exams=("A", "Z"), periods=(0, 8))
    assert counted_both_ways(rule, season, table(A=0)) == 1
    assert rule.missing(season) == ["exam 'Z'", "period 9"]


@pytest.mark.parametrize(
    ("rule", "settings", "message"),
    [
        (r.NotIn, {"exams": ("A",)}, "needs periods"),
        (r.SamePeriod, {"exams": ("A", "A")}, "at least 2 exams"),
        (r.Before, {"department": "Art"}, "in order"),
        (r.OnlyRooms, {}, "at least one room"),
        (r.MaxPerWindow, {"days": 0}, "at least 1"),
        (r.NoClash, {"weight": 0}, "weight"),
    ],
)
def test_a_rule_that_makes_no_sense_is_refused(rule, settings, message):
    with pytest.raises(InputError, match=message):
        rule(**settings)
