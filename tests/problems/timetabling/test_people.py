from datetime import datetime
from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from problems.timetabling import rules as r
from problems.timetabling.people import examiner_diary, hardships, room_diary, student_diary
from problems.timetabling.season import Exam, Room, Student, numbered_periods
from tests.problems.timetabling.small_season import at, mornings_and_afternoons, season_of, table

SEASON = season_of(
    [
        Student("calm", ("A", "E")),
        Student("busy", ("C", "B", "A", "F"), extra_percent=25, extra_minutes=5),
        Student("torn", ("C", "D")),
        Student("rushed", ("A", "B")),
    ],
    mornings_and_afternoons(11, 12, 15),
    [Exam("A", duration=120, examiners=("Lee",)), Exam("D", examiners=("Lee",))],
    (Room("Hall", 9),),
)
TIMETABLE = table(A=(0, {"Hall": 3}), B=1, C=(2, {"Hall": 2}), D=2, E=4)


def test_a_students_diary_has_clock_times_with_extra_time_and_unplaced_exams_last():
    diary = student_diary(SEASON, TIMETABLE, "busy")
    assert [(entry.exam, entry.end, entry.extra_minutes) for entry in diary] == [
        ("A", datetime(2027, 1, 11, 11, 35), 35),
        ("B", datetime(2027, 1, 11, 17, 50), 50),
        ("C", datetime(2027, 1, 12, 12, 50), 50),
        ("F", None, 0),
    ]


def test_examiners_and_rooms_have_diaries():
    assert [(e.exam, e.minutes) for e in examiner_diary(SEASON, TIMETABLE, "Lee")] == [("A", 120), ("D", 180)]
    assert [entry.exam for entry in room_diary(SEASON, TIMETABLE, "Hall")] == ["A", "C"]


def test_the_summary_counts_people_and_ranks_the_worst_off():
    found = hardships(SEASON, TIMETABLE)
    assert [found.students_with(name) for name in found._fields] == [1, 1, 2, 2]
    assert [SEASON.students[index].id for index in found.worst_off()] == ["torn", "busy", "rushed"]


def test_nobody_is_badly_off_in_an_empty_timetable():
    assert hardships(SEASON, table()).worst_off().tolist() == []


OVERLAPPING = (at(11, 9), at(11, 10), at(11, 13, 60), at(11, 14), at(12, 9), at(14, 9))
STUDENTS = st.lists(st.tuples(st.sets(st.sampled_from("ABCDE")), st.sampled_from([0, 50])), max_size=6)


@given(
    STUDENTS,
    st.sampled_from([OVERLAPPING, numbered_periods(6)]),
    st.dictionaries(st.sampled_from("ABCDE"), st.integers(0, 5), min_size=3),
)
def test_the_summary_agrees_with_the_rules(taken, periods, places):
    students = [Student(str(n), tuple(sorted(exams)), extra_percent=p) for n, (exams, p) in enumerate(taken)]
    exams = [Exam(exam, duration=60 * number) for number, exam in enumerate("ABCDE")]
    season, timetable = season_of(students, periods, exams), table(**places)
    found = hardships(season, timetable)
    for tally, rule in zip(found[:1] + found[2:], (r.NoClash(), r.BackToBack(), r.TwoInADay()), strict=True):
        named = [student for breach in rule.violations(season, timetable) for student in breach.students]
        assert tally.tolist() == [named.count(student.id) for student in students]
    for student, count in zip(students, found.three_in_two_days, strict=True):
        days = [season.clock.day[places[exam]] for exam in student.exams if exam in places]
        assert bool(count) == any(max(three) - min(three) <= 1 for three in combinations(days, 3))
