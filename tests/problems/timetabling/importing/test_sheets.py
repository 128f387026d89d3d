import argparse
from datetime import date, datetime, time

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.errors import InputError
from problems.timetabling.importing import (
    PeriodsNeeded,
    add_override_flags,
    import_season,
    overrides_from,
    read_exams,
    read_periods,
    read_rooms,
)
from problems.timetabling.importing.template import write_template
from problems.timetabling.season import Exam, Period, Room
from tests.problems.sheets.saving import as_text, save_text, save_workbook

ENROLMENTS = "student,exam\n001,0012\n001,A7\n002,0012\n"
PERIODS = (Period(datetime(2027, 1, 13, 9), 180), Period(datetime(2027, 1, 13, 14, 30), 90))


@pytest.fixture
def file(tmp_path):
    return lambda text, name="a.csv": save_text(tmp_path / name, text)


def flags(*words):
    parser = argparse.ArgumentParser()
    add_override_flags(parser)
    return overrides_from(parser.parse_args(words))


@pytest.mark.parametrize(
    "text",
    [
        "date,start,length\n2027-01-13,09:00,180\n2027-01-13,14:30,90",
        "2027-01-13,09:00,180\n2027-01-13,14:30,90",
        "2027-01-13 09:00 180\n2027-01-13 14:30 90",
        "2027-01-13,09:00,12:00\n2027-01-13,14:30,16:00",
        "2027-01-13,09:00,3:00\n2027-01-13,14:30,1:30",
        "1,2027-01-13,09:00,180\n2,2027-01-13,14:30,90",
        "2027-01-13 09:00,180\n2027-01-13 14:30,90",
        "Period,Day,Date,From,End Time\n1,Wed,1/13/2027,9:00 AM,12:00 PM\n2,Wed,1/13/2027,2:30 PM,4:00 PM",
        "Datum;Beginn;Dauer\n13.01.2027;9.00;3 h\n;14.30;1,5 h",
        "date,time\n13 Jan 2027,09:00-12:00\n13 Jan 2027,14:30 – 16:00",
        "date,time\n13 Jan 2027,9-12\n13 Jan 2027,2:30-4pm",
        "start,end\n2027-01-13T09:00:00,2027-01-13T12:00:00\n2027-01-13T14:30:00,2027-01-13T16:00:00",
        "start,duration\n2027-01-13 09:00,3\n2027-01-13 14:30,1.5",
        "day,time,minutes\n46400,0.375,180\n46400,0.604166667,90",
        "date,session,start,hours\n2027-01-13,AM,900,3\n2027-01-13,PM,1430,1.5",
    ],
)
def test_spellings_of_periods(file, text):
    assert read_periods(file(text)) == PERIODS


def test_periods_in_a_workbook(tmp_path):
    rows = [
        ("Date", "Start", "Length"),
        *((p.start.date(), p.start.time(), time(*divmod(p.length, 60))) for p in PERIODS),
    ]
    assert read_periods(save_workbook(tmp_path / "a.xlsx", Sheet=rows)) == PERIODS


def test_periods_out_of_order_are_sorted_with_a_note(file):
    periods = file("period,date,start,length\n1,2027-01-13,14:30,90\n2,2027-01-13,09:00,180", "p.csv")
    imported = import_season(file(ENROLMENTS), periods=periods)
    assert imported.season.periods == PERIODS
    assert "not in order of time" in imported.notes[0]
    assert "period 2 is period 1" in imported.notes[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("date,start\n03/04/2027,09:00", "row 2: .*3 April or 4 March; .*--dates"),
        ("date,start\n2027-01-13,09:00\n2027-02-30,09:00", "row 3: .*not a date"),
        ("date,start\n2027-01-13,09:00\n2027-01-14,25:00", "row 3: .*not a time"),
        ("date,start\n2027-01-13,09:00\n2027-01-14,", "row 3: there is no start"),
        ("date,start,end\n2027-01-13,14:00,11:00", "row 2: .*not after its start"),
        ("date,length\n2027-01-13,90\n2027-01-13,90", "row 3: this date comes twice"),
    ],
)
def test_a_bad_period_stops_the_import(file, text, cause):
    with pytest.raises(InputError, match=cause):
        read_periods(file(text))


def test_the_user_settles_an_ambiguous_date(file):
    periods = read_periods(file("date,start\n03/04/2027,09:00"), flags("--dates", "month-first"))
    assert periods[0].start.date() == date(2027, 3, 4)


@pytest.mark.parametrize(
    "text",
    [
        "room,capacity\nHall,1200\nRoom 2,40",
        "Hall,1200\nRoom 2,40",
        "1200,Hall\n40,Room 2",
        "Hall 1200\nRoom 2 40",
        "Rooms for 2027\n\nVenue Name;Size;Exam seats\nHall;2.000;1.200\nRoom 2;80;40\nTotal;2080;1240",
        "name,seats\nHall,1200\nRoom 2,40\nhall,1200",
        "Terem,Férőhely\nHall,1200\nRoom 2,40",
    ],
)
def test_spellings_of_rooms(file, text):
    assert read_rooms(file(text)) == (Room("Hall", 1200), Room("Room 2", 40))


@pytest.mark.parametrize(
    "names", [("Room A", "Room B"), ("Main Hall", "Gym"), ("101", "102"), ("Lab", "Hall")]
)
def test_a_room_is_not_taken_for_a_heading(file, names):
    assert read_rooms(file(f"{names[0]},30\n{names[1]},40")) == (Room(names[0], 30), Room(names[1], 40))


def test_an_unquoted_thousands_comma_is_not_read_as_one_seat(file):
    with pytest.raises(InputError, match="row 2: there are more cells than headings"):
        read_rooms(file("room,seats\nHall,1,200\nLab,20"))


def test_rooms_of_two_buildings_and_their_closures(file):
    rooms = file("building,room,seats,closed\nA,1,30,2\nB,1,30,2027-01-13", "r.csv")
    season = import_season(file(ENROLMENTS), periods=PERIODS, rooms=rooms).season
    assert season.rooms == (
        Room("A 1", 30, frozenset({1}), building="A"),
        Room("B 1", 30, frozenset({0, 1}), building="B"),
    )


@pytest.mark.parametrize(
    "text",
    [
        "exam,title,duration,department\nM101,Algebra,90,Maths\nM102,Set theory,120,Maths",
        "M101,Algebra,90,Maths\nM102,Set theory,120,Maths",
        "Dept,Code,Name,Length (h)\nMaths,M101,Algebra,1.5\nMaths,M102,Set theory,2",
        "Subj Code,Crse Numb,Title,Duration,Dept\nM,101,Algebra,1:30,Maths\nM,102,Set theory,2:00,maths",
        "Course,Course Code,Minutes,Faculty\nAlgebra,M101,90,Maths\nSet theory,M102,120,Maths",
    ],
)
def test_spellings_of_exams(file, text):
    assert read_exams(file(text)) == (
        Exam("M101", "Algebra", 90, "Maths"),
        Exam("M102", "Set theory", 120, "Maths"),
    )


def test_an_exam_sheet_that_lost_its_zeros_still_matches(file):
    exams = file("exam,title,examiner\n12,Logic,Ng\n12,Logic,Li; Ng\nB9,Spare,", "e.csv")
    imported = import_season(file(ENROLMENTS), periods=3, exams=exams)
    assert imported.season.exams == (
        Exam("0012", "Logic", examiners=("Ng", "Li")),
        Exam("A7"),
        Exam("B9", "Spare"),
    )
    assert "lacks 1 exam with students: A7" in imported.notes[-2]
    assert "no student takes 1 exam on it: B9" in imported.notes[-1]


def test_an_exam_sheet_that_matches_nothing_is_refused(file):
    with pytest.raises(InputError, match="none of its exams"):
        import_season(file(ENROLMENTS), periods=3, exams=file("exam,title\nX,Y", "e.csv"))


@pytest.mark.parametrize(
    ("heading", "text", "minutes", "percent"),
    [
        ("extra time", "25%", 0, 25),
        ("extra time", "0.25", 0, 25),
        ("extra time", "1.5", 0, 50),
        ("Extra time (%)", "25", 0, 25),
        ("extra_minutes", "30", 30, 0),
        ("extra time", "30 min", 30, 0),
        ("extra time", "0:30", 30, 0),
    ],
)
def test_spellings_of_extra_time(file, heading, text, minutes, percent):
    extra = file(f"student,{heading}\n1,{text}", "x.csv")
    first, second = import_season(file(ENROLMENTS), periods=3, extra_time=extra).season.students
    assert (first.extra_minutes, first.extra_percent, second.time_for(60)) == (minutes, percent, 60)


def test_details_among_the_enrolments_are_kept_only_where_they_belong_to_the_exam(file):
    rows = (
        "student,title,programme,exam,duration\n1,Mr,Law,A,90\n2,Ms,Art,A,90\n2,Ms,Art,B,120\n1,Mr,Law,B,120"
    )
    imported = import_season(file(rows), periods=3)
    assert imported.season.exams == (Exam("A", duration=90), Exam("B", duration=120))
    assert imported.season.cohorts == ("Art", "Law")
    assert "'title' was left out" in imported.notes[0]


@given(
    st.lists(st.tuples(st.sampled_from(["", "1", "2", "3"]), st.sampled_from(["", "A", "B"])), max_size=20)
)
def test_rows_read_are_accepted_repeated_or_rejected(tmp_path_factory, rows):
    rows = [("9", "Z"), *rows]
    path = save_text(tmp_path_factory.getbasetemp() / "rows.csv", as_text([("student", "exam"), *rows]))
    imported = import_season(path, periods=3)
    (account,) = imported.accounts
    assert account.read == sum(map(any, rows))
    assert account.accepted == len(imported.season.enrolments[0]) == len(set(filter(all, rows)))
    assert [r.row for r in imported.rejected] == [
        n for n, row in enumerate(rows, 2) if any(row) and not all(row)
    ]


def test_flags_settle_what_cannot_be_guessed(tmp_path):
    rows = [("x", "y"), ("a", "b", "c"), ("MATH", 1, "7"), ("ART", 2, "7")]
    book = save_workbook(tmp_path / "a.xlsx", First=[("student", "exam"), ("1", "A")], Second=rows)
    told = flags("--sheet", "second", "--header-row", "2", "--column", "student=c", "--column", "exam=A+B")
    (student,) = import_season(book, periods=2, overrides=told).season.students
    assert (student.id, student.exams) == ("7", ("ART2", "MATH1"))
    with pytest.raises(InputError, match="no column 'zz9'"):
        import_season(book, periods=2, overrides=flags("--column", "exam=zz9"))


def test_sheets_that_are_alike_are_all_read_and_the_others_are_named(tmp_path):
    sheets = {name: [("student", "exam"), (name, "A")] for name in ("Arts", "Science")}
    book = save_workbook(tmp_path / "a.xlsx", Budget=[("paper", 40)], **sheets)
    imported = import_season(book, periods=2)
    assert list(imported.season.student_index) == ["Arts", "Science"]
    assert "read from 'Science'" in imported.notes[0] and "not read: 'Budget'" in imported.notes[1]
    alone = import_season(book, periods=2, overrides=flags("--sheet", "Science"))
    assert len(alone.season.students) == 1 and "'Budget' and 'Arts'" in alone.notes[0]


def test_the_template_reads_back_once_it_is_filled_in(tmp_path):
    write_template(path := tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="no rows"):
        import_season(path, periods=2)
    book = openpyxl.load_workbook(path)
    for sheet, _, example in list(book["Guide"].values)[1:]:
        book[sheet].append(example.split(" | "))
    book.save(path)
    season = import_season(path).season
    assert season.exams == (Exam("MATH101", "Algebra", 90, "Mathematics", ("Examiner A", "Examiner B")),)
    assert (season.students[0].id, season.students[0].extra_percent) == ("00123", 25)
    assert (season.rooms[0].seats, season.periods) == (240, (Period(datetime(2027, 1, 11, 9), 180),))


def test_periods_are_asked_for(file):
    with pytest.raises(PeriodsNeeded):
        import_season(file(ENROLMENTS))


def test_too_many_exams_are_refused(file):
    with pytest.raises(InputError, match=r"row 20002: there are more exams than the limit"):
        import_season(file("student,exam\n" + "".join(f"{n // 2},E{n}\n" for n in range(20_001))), periods=3)


def test_the_uwi_files(data):
    uwi = data / "uwi"
    imported = import_season(
        uwi / "enrollments.csv", periods=9, exams=uwi / "sem2_courses.csv", rooms=uwi / "venues.csv"
    )
    season = imported.season
    assert (len(season.exams), len(season.enrolments[0]), len(season.rooms)) == (685, 36_673, 10)
    assert season.students[0].id == "000000001"
    assert all(exam.title for exam in season.exams)
    assert not imported.notes


def test_a_failed_formula_is_read_as_empty_with_a_note(file):
    students = file("student,name,most in room\n001,Nan,#DIV/0!\n002,Bo,3\n", "students.csv")
    imported = import_season(file(ENROLMENTS), periods=2, students=students)
    assert [note.split(": ", 1)[1] for note in imported.notes] == [
        "'most in room' has #DIV/0! in row 2, which was read as empty"
    ]
    assert [student.name for student in imported.season.students] == ["Nan", "Bo"]
