import random
from dataclasses import replace

import pytest

from problems.errors import InputError
from problems.timetabling.importing import import_season
from tests.problems.sheets.saving import as_text, save_text, save_workbook

ID_STYLES = {
    "codes": (lambda n: f"{n:09}", lambda n: f"{['ACCT', 'MATH', 'PHYS'][n % 3]}{1000 + n}"),
    "spaced": (lambda n: f"A{n:07}", lambda n: f"{['CS', 'MATH', 'BIO'][n % 3]} {100 + n}"),
    "short": (lambda n: f"s{n}", lambda n: f"E{n}"),
    "numbers": (str, lambda n: f"{n:04}"),
    "bare numbers": (str, str),
}


def generated(style):
    student, exam = ID_STYLES[style]
    chance = random.Random(1)
    return {
        student(n): [exam(e) for e in chance.sample(range(1, 13), chance.randint(1, 4))] for n in range(1, 61)
    }


def by_exam(taken):
    exams = sorted({exam for own in taken.values() for exam in own})
    return {exam: [student for student in taken if exam in taken[student]] for exam in exams}


def pairs(taken):
    return [(student, exam) for student, own in taken.items() for exam in own]


def grid(lists, across, marks=("0", "1")):
    return [(name, *(marks[other in own] for other in across)) for name, own in lists.items()]


LAYOUTS = {
    "pairs": lambda t: [("student", "exam"), *pairs(t)],
    "pairs, no header": pairs,
    "pairs, exam first, no header": lambda t: [pair[::-1] for pair in pairs(t)],
    "pairs, German": lambda t: [("Prüfungsnummer", "MATRIKELNUMMER"), *(pair[::-1] for pair in pairs(t))],
    "pairs, French": lambda t: [("N° étudiant", "Code du cours"), *pairs(t)],
    "pairs, Chinese": lambda t: [("学号", "课程代码"), *pairs(t)],
    "pairs, unknown words": lambda t: [("Hallgató", "Tárgy"), *pairs(t)],
    "pairs, among others": lambda t: [
        ("ID", "Term", "Student Name", "StudentID", "Course Level", "course_code", "Credits"),
        *((n, "2027", f"Name, {s}", s, "UG", e, 3) for n, (s, e) in enumerate(pairs(t))),
    ],
    "pairs, in a report": lambda t: [
        *(["Student enrolments"], ["Term:", "Spring"], [], ["", "Student", "Course"]),
        *(("", *pair) for pair in pairs(t)[:40]),
        *([], ["", "Student", "Course"]),
        *(("", *pair) for pair in pairs(t)[40:]),
        ["", "Total", len(pairs(t))],
    ],
    "across": lambda t: [
        ("Student", "Course 1", "Course 2", "Course 3", "Course 4"),
        *((s, *t[s]) for s in t),
    ],
    "across, one heading": lambda t: [("Student", "Courses"), *((s, *t[s]) for s in t)],
    "across, with names": lambda t: [
        ("Name", "ID", "exam1", "exam2", "exam3", "exam4"),
        *((f"Name {s}", s, *t[s]) for s in t),
    ],
    "across, no header": lambda t: [(s, *t[s]) for s in t],
    "listed with semicolons": lambda t: [("student", "exams"), *((s, "; ".join(t[s])) for s in t)],
    "listed with commas": lambda t: [("student", "exams"), *((s, ",".join(t[s])) for s in t)],
    "listed with spaces": lambda t: [("student", "courses"), *((s, " ".join(t[s])) for s in t)],
    "listed on lines": lambda t: [("student", "courses"), *((s, "\n".join(t[s])) for s in t)],
    "listed, no header": lambda t: [(s, ";".join(t[s])) for s in t],
    "by exam, listed": lambda t: [("Exam", "Students"), *((e, ";".join(s)) for e, s in by_exam(t).items())],
    "by exam, spaces": lambda t: [("Exam", "Students"), *((e, " ".join(s)) for e, s in by_exam(t).items())],
    "by exam, across": lambda t: [("Exam", "Students"), *((e, *s) for e, s in by_exam(t).items())],
    "by exam, no header": lambda t: [(e, *s) for e, s in by_exam(t).items()],
    "matrix": lambda t: [("student", *by_exam(t)), *grid(t, by_exam(t))],
    "matrix, bare corner": lambda t: [("", *by_exam(t)), *grid(t, by_exam(t), ("", "x"))],
    "matrix, with names and totals": lambda t: [
        ("Name", "Student ID", *by_exam(t), "Total"),
        *((f"Name {row[0]}", *row, len(t[row[0]])) for row in grid(t, by_exam(t))),
    ],
    "matrix, exams down": lambda t: [("exam", *t), *grid(by_exam(t), t)],
}


def taken_in(path):
    imported = import_season(path, periods=5)
    assert not imported.rejected
    return {student.id: set(student.exams) for student in imported.season.students}


@pytest.mark.parametrize("style", ID_STYLES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_enrolments(tmp_path, layout, style):
    taken = generated(style)
    path = save_text(tmp_path / "a.csv", as_text(LAYOUTS[layout](taken)))
    assert taken_in(path) == {student: set(own) for student, own in taken.items()}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_in_a_workbook_gives_the_season_of_the_clean_file(tmp_path, layout):
    taken = generated("codes")
    clean = save_text(tmp_path / "a.csv", as_text(LAYOUTS["pairs"](taken)))
    book = save_workbook(tmp_path / "a.xlsx", Notes=[["Made for a test"]], Data=LAYOUTS[layout](taken))
    season = import_season(book, periods=5).season
    nameless = replace(season, students=[replace(student, name="") for student in season.students])
    assert nameless == import_season(clean, periods=5).season


@pytest.mark.parametrize("style", ["codes", "short", "numbers", "bare numbers"])
@pytest.mark.parametrize("delimiter", " ,\t")
def test_one_student_a_line_needs_no_ids(tmp_path, style, delimiter):
    lines = list(generated(style).values())
    path = save_text(tmp_path / "a.txt", "\n\n".join(delimiter.join(line) for line in lines))
    assert taken_in(path) == {str(number): set(line) for number, line in enumerate(lines, 1)}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ID,Subj Code,Crse Numb\n1,ACCT,1002\n1,MATH,0100\n2,ACCT,1002", "1:ACCT1002,MATH0100 2:ACCT1002"),
        ("student,subject,course\n1,Maths,M1\n1,Art,A1\n2,Maths,M2", "1:A1,M1 2:M2"),
        ("student exam\ns1 A\ns1 B\ns2 A", "s1:A,B s2:A"),
        ("s1,A\ns1,B\ns2,B\ns2,C\ns3,D\ns3,E\ns3,F", "s1:A,B s2:B,C s3:D,E,F"),
        ("student1,exam1\nstudent1,exam2\nstudent2,exam1", "student1:exam1,exam2 student2:exam1"),
        ("Ann,Maths\nAnn,Art\nBo,Maths", "Ann:Art,Maths Bo:Maths"),
        ("student,exam\n1,A", "1:A"),
        ("student,exam\n1,A\n2,A\n3,B", "1:A 2:A 3:B"),
        ("student,exam\n1.0,12\n1.0,012\n2.0,12", "1:012,12 2:12"),
        ("student,exam\n1,cs101\n2,CS101\n3,CS 101\n3,CS101", "1:CS101 2:CS101 3:CS101"),
        ("student,exam\n1,A/1\n2,B/2\n3,A/1", "1:A/1 2:B/2 3:A/1"),
        ("student,exams\n1,A B\n2,B C\n3,A", "1:A,B 2:B,C 3:A"),
        ("student,A,B\n1,1,0\n2,1,1", "1:A 2:A,B"),
        ("A,B,C\n1,0,1\n0,1,1", "1:A,C 2:B,C"),
        ("student,exam1,exam2\n1,1,0\n2,1,1", "1:exam1 2:exam1,exam2"),
        ("student,Art,Title,Law\n1,1,0,1\n2,1,1,0", "1:Art,Law 2:Art,Title"),
        ("exam,student1,student2\nA,1,0\nB,1,1", "student1:A,B student2:B"),
        ("student,course,exam\n1,M1,Final\n1,M2,Final\n2,M1,Final", "1:M1,M2 2:M1"),
        ("student,exam\n1,Art A\n2,Art B\n3,Law A\n4,Law B", "1:Art A 2:Art B 3:Law A 4:Law B"),
        ("student,exam\n1,10/1\n2,10/2", "1:10/1 2:10/2"),
        ("student,exam\n1,M1 M2\n2,M2", "1:M1,M2 2:M2"),
        ("student,exam\n0,0\n0,1\n1,1", "0:0,1 1:1"),
        ("01 02\n01 03\n02 04\n02 05", "1:01,02 2:01,03 3:02,04 4:02,05"),
        ("A B C\nB D\nC E", "1:A,B,C 2:B,D 3:C,E"),
        ("A B\nB C\nA C", "1:A,B 2:B,C 3:A,C"),
        ("Course 1,Course 2\nA,B\nB,C", "1:A,B 2:B,C"),
        ("exam,students\nA,s1;s2\nB,s2", "s1:A s2:A,B"),
        ("7,Ann,MATH101\n7,Ann,PHYS101\n8,Bo,MATH101", "7:MATH101,PHYS101 8:MATH101"),
    ],
)
def test_small_sheets(tmp_path, text, expected):
    taken = taken_in(save_text(tmp_path / "a.csv", text))
    assert " ".join(f"{student}:{','.join(sorted(own))}" for student, own in taken.items()) == expected


@pytest.mark.parametrize(
    "titles", [["Ethics, Law and Society", "Art"], ["Maths A", "Maths B"], ["=1+1", "<b>x</b>"]]
)
@pytest.mark.parametrize("students", ["112", "123"])
def test_a_title_that_serves_as_an_id_is_not_split(tmp_path, titles, students):
    rows = [("student", "exam"), *zip(students, [*titles, titles[0]], strict=True)]
    assert set().union(*taken_in(save_text(tmp_path / "a.csv", as_text(rows))).values()) == set(titles)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("student,alpha,beta\n1,A,x\n1,B,y\n2,A,z", "more than one way"),
        ("exam,students\nA,120\nB,45", "count each exam's students"),
        ("student\n1\n2", "only one column"),
        (
            "id,name,exam\n" + "".join(f"{n},N{n},E{n % 5}\n" for n in range(40)),
            "none of the 40 students takes two",
        ),
        ("student,exam\n", "no rows"),
    ],
)
def test_a_doubt_is_named(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        import_season(save_text(tmp_path / "a.csv", text), periods=5)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("student,exam,status\n1,A,Enrolled\n1,B,Dropped", "'Dropped' in 'status' count as enrolments"),
        ("student,exam\n1,A\n1,B,C\n2,A\n2,B", "under no heading were not read, as in row 3"),
        ("student,A,B,C\n1,1,0,?\n2,1,1,?", "not used: 'C'"),
        ("student,exam\n" + "".join(f"{n},E{n % 5}\n" for n in range(40)), "takes two exams"),
        ("student,exam\n" + "".join(f"{n // 2},E{n % 3}\n" for n in range(2000)), "only 3 exams for 1,000"),
        ("Winter report\n\nstudent,exam,term\n1,A,W\n1,B,W", "not used: 'term' and row 1, above the table"),
    ],
)
def test_what_may_be_a_misreading_is_noted(tmp_path, text, note):
    assert note in "\n".join(import_season(save_text(tmp_path / "a.csv", text), periods=5).notes)


@pytest.mark.parametrize(
    "taken",
    [{"1": ["1", "2"]}, {"1": ["101", "102", "103"]}, {"ann": ["art", "bio", "law", "math"], "bob": ["art"]}],
)
def test_a_few_bare_rows_have_the_student_first(tmp_path, taken):
    season = import_season(save_text(tmp_path / "a.csv", as_text(pairs(taken))), periods=5).season
    assert {student.id: list(student.exams) for student in season.students} == taken
