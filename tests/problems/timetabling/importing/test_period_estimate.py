from problems.timetabling.importing.period_estimate import ample_periods, shortfalls
from problems.timetabling.season import Exam, Period, Room, Season, Student

EXAMS = tuple(Exam(f"E{n}", duration=60 + n) for n in range(20))


def test_a_calendar_is_sized_by_clashes_or_by_seats():
    one_takes_all = (Student("s", tuple(exam.id for exam in EXAMS)),)
    each_takes_one = tuple(Student(f"s{n}", (f"E{n % 20}",)) for n in range(60))
    assert ample_periods(Season(EXAMS, one_takes_all, (Period(),))) == 28
    assert ample_periods(Season(EXAMS, each_takes_one, (Period(),))) == 10
    assert ample_periods(Season(EXAMS, each_takes_one, (Period(),), (Room("R", 2),))) == 42


def test_what_no_timetable_can_meet_is_named():
    students = tuple(Student(f"s{n}", ("E0", "E1")) for n in range(3))
    assert list(shortfalls(Season(EXAMS, students, (Period(None, 78),), (Room("R", 2),)))) == [
        "Student s0 takes 2 exams, in 1 period.",
        "All rooms together have 2 seats, too few for E0 and E1.",
        "To seat everyone takes at least 3 periods, not 1.",
        "The longest period has 78 minutes, too few for E19.",
    ]
    assert not list(shortfalls(Season(EXAMS, students, (Period(),) * 2)))
