import csv

import pytest

from problems import InputError, load, save, score
from problems.timetabling.formats.toronto import read_sol
from problems.timetabling.importing import PeriodsNeeded
from problems.timetabling.timetable import Placement, Timetable
from tests.ichea_app.cli.running import command


@pytest.fixture
def stu(tmp_path):
    path = tmp_path / "tiny.stu"
    path.write_text("0001 0002 \n\n2 0003 0003\n")
    return path


def test_ids_keep_their_spelling_and_blank_lines_are_not_students(stu):
    season = load(stu, periods=3).project.scenario.problem
    assert [exam.id for exam in season.exams] == ["0001", "0002", "0003"]
    assert [student.exams for student in season.students] == [("0001", "0002"), ("0002", "0003")]


def test_the_course_file_adds_exams_without_students_and_its_gaps_are_noted(stu):
    stu.with_suffix(".crs").write_text("0001 1\n0002 2\n0009 0\n")
    loaded = load(stu, periods=3)
    assert list(loaded.project.scenario.problem.exam_index) == ["0001", "0002", "0003", "0009"]
    assert "0003" in loaded.notes[0]


def test_periods_are_asked_for(stu):
    with pytest.raises(PeriodsNeeded, match="no periods"):
        load(stu)


def test_a_word_that_is_no_exam_is_refused_with_its_row(stu):
    stu.write_text("1 2\n\n3 x\n")
    with pytest.raises(InputError, match=r"tiny.stu, row 3: .*'x'"):
        load(stu, periods=3)


def test_a_solution_may_drop_the_zeros_and_costs_proximity_per_student(stu, tmp_path):
    scenario = load(stu, periods=4).project.scenario
    (sol := tmp_path / "a.sol").write_text("1 0\n2 1\n0003 3\n")
    found = score(scenario.problem, scenario.hierarchy, read_sol(sol, scenario.problem))
    assert (found.feasible, found.cost) == (True, (16 + 8) / 2)


def test_a_solution_counts_from_zero_and_leaves_out_the_unplaced(stu, tmp_path):
    timetable = Timetable({"0003": Placement(2), "0001": Placement(0)})
    save(tmp_path / "a.sol", load(stu, periods=3).project.with_scenario(solution=timetable))
    assert (tmp_path / "a.sol").read_text() == "0001 0\n0003 2\n"


@pytest.mark.parametrize(("text", "cause"), [("1 0\n0001 2", "two periods"), ("1 0\n2", "its period")])
def test_a_faulty_solution_is_refused(stu, tmp_path, text, cause):
    (sol := tmp_path / "a.sol").write_text(text)
    with pytest.raises(InputError, match=f"row 2: .*{cause}"):
        read_sol(sol, load(stu, periods=3).project.scenario.problem)


@pytest.mark.parametrize("name", ["hec-s-92", "kfu-s-93", "lse-f-91", "rye-s-93", "tre-s-92", "uta-s-92"])
def test_the_thesis_timetables_cost_what_the_thesis_says(data, name):
    folder = data / "toronto"
    rows = csv.DictReader((folder / "reference.csv").read_text().splitlines())
    row = next(row for row in rows if row["instance"] == name)
    done = command(
        "check",
        folder / f"{name}.stu",
        folder / f"solutions/{name}.sol",
        "--periods",
        row["periods"],
        "--json",
    )
    assert (done.status, done.json["feasible"]) == (0, True)
    assert done.json["cost"] == pytest.approx(float(row["thesis_best"]), abs=0.001)
    assert [done.json["counts"][key] for key in ("exams", "students")] == [
        int(row["exams"]),
        int(row["students"]),
    ]
