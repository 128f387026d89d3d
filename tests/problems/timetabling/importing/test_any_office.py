import re
import shlex

import pytest

from problems.timetabling.importing import import_season
from problems.timetabling.importing.account import Unsure
from tests.problems.sheets.saving import save_text, save_workbook
from tests.problems.timetabling.importing.offices import write
from tests.problems.timetabling.importing.test_sheets import flags

SEEDS = range(10_000, 10_300)  # the evidence was weighed on seeds under 2,000


def taken_in(path, *words, **files):
    season = import_season(path, periods=5, overrides=flags(*words), **files).season
    return {student.id: set(student.exams) for student in season.students}


def advice_in(error):
    return [shlex.split(line) for line in re.findall(r"^  (--.*?)  \(", str(error), re.MULTILINE)]


def test_a_season_comes_back_equal_or_is_asked_about(tmp_path):
    unaided = 0
    for seed in SEEDS:
        written = write(tmp_path, seed)
        try:
            assert taken_in(written.path) == written.taken, (seed, written.recipe)
            unaided += 1
        except Unsure as error:
            assert [taken_in(written.path, *words) for words in advice_in(error)]
    assert unaided >= 0.95 * len(SEEDS)


def two_kinds_of_code():
    rows = [f"S{n // 3:03},G{n * 7 % 11:02},H{n * 5 % 13:02}" for n in range(150)]
    return "\n".join(["student,alpha,beta", *rows])


def test_each_advised_reading_works_and_is_previewed(tmp_path):
    path = save_text(tmp_path / "a.csv", two_kinds_of_code())
    with pytest.raises(Unsure, match=r"exam=C  \(50 students, 13 exams; student S000 takes H00") as asked:
        taken_in(path)
    assert {min(taken_in(path, *words)["S000"]) for words in advice_in(asked.value)} == {"G00", "H00"}


@pytest.mark.parametrize("letter", "GH")
def test_the_exam_sheet_settles_which_column_holds_the_code(tmp_path, letter):
    exams = save_text(
        tmp_path / "e.csv", "code,title\n" + "".join(f"{letter}{n:02},T{n}\n" for n in range(13))
    )
    assert min(taken_in(save_text(tmp_path / "a.csv", two_kinds_of_code()), exams=exams)["S000"])[0] == letter


def test_the_enrolments_settle_which_column_of_the_exam_sheet_does(tmp_path):
    exams = save_text(tmp_path / "e.csv", "ID,Kód,Title\n1,A1,Art\n2,B2,Law")
    season = import_season(
        save_text(tmp_path / "a.csv", "student,exam\n1,A1\n1,B2"), periods=2, exams=exams
    ).season
    assert [(exam.id, exam.title) for exam in season.exams] == [("A1", "Art"), ("B2", "Law")]


def test_a_refusal_advises_only_columns_that_hold_seats(tmp_path):
    rooms = save_text(tmp_path / "r.csv", "room,colour,x,y\nHall,red,30,20\nGym,blue,40,25")
    path = save_text(tmp_path / "a.csv", "student,exam\n1,A")
    with pytest.raises(Unsure) as asked:
        import_season(path, periods=2, rooms=rooms)
    found = (
        import_season(path, periods=2, rooms=rooms, overrides=flags(*words))
        for words in advice_in(asked.value)
    )
    assert [imported.season.rooms[0].seats for imported in found] == [30, 20]


def test_a_guess_that_leaves_most_of_a_workbook_unread_is_asked_about(tmp_path):
    small = [("S00001", "MATH101"), ("S00001", "PHYS101"), ("S00002", "MATH101")]
    book = save_workbook(tmp_path / "a.xlsx", Small=small, Large=[("x", n, 2.5, "y") for n in range(50)])
    with pytest.raises(Unsure, match="most of the workbook would go unread"):
        taken_in(book)


def test_files_add_to_each_other_and_to_a_season(tmp_path):
    first = save_text(tmp_path / "a.csv", "student,exam\n01,A\n02,A")
    late = save_text(tmp_path / "b.csv", "Course,Student ID\nB,01\nB,03\nB,")
    imported = import_season([first, late], periods=2)
    assert {s.id: s.exams for s in imported.season.students} == {"01": ("A", "B"), "02": ("A",), "03": ("B",)}
    assert [(row.file, row.row) for row in imported.rejected] == [(str(late), 4)]
    base = import_season(first, periods=2).season
    assert import_season(late, base=base, adding=True).season == imported.season
    assert "02" not in import_season(late, base=base).season.student_index
