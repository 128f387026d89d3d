"""Small made-up inputs that are easy to get wrong in silence. Each folder has its own commands."""

import csv
import shutil
from pathlib import Path

import openpyxl
import pytest

import problems
from tests.ichea_app.cli.running import command

CASES = Path(__file__).parents[2] / "fixtures" / "cases"
CHECK = ("check", "enrolments.csv", "timetable.csv", "--periods", "periods.csv", "--json")


@pytest.fixture
def run(tmp_path, monkeypatch):
    def run_case(name):
        shutil.copytree(CASES / name, tmp_path, dirs_exist_ok=True)
        monkeypatch.chdir(tmp_path)
        lines = Path("commands.txt").read_text().replace("--time 1", "--steps 2000").splitlines()
        return [command(*line.split()[1:]) for line in lines][-1]

    return run_case


def written(column):
    return {row["exam"]: row[column] for row in csv.DictReader(Path("out.csv").read_text().splitlines())}


def test_a_cancelled_day_moves_only_its_own_exam(run):
    found = run("day-cancelled").json
    assert found["moved"] == ["ALG1"] and found["repair"]["fewest"]
    assert [written("date")[exam] for exam in ("BIO1", "CHE1", "DRA1")] == ["2027-05-11", *["2027-05-12"] * 2]


def test_a_project_keeps_its_dates_and_pins_when_the_calendar_shifts(run):
    run("day-cancelled")
    Path("old.csv").write_text((CASES / "date-edited" / "periods.csv").read_text())
    Path("pin.toml").write_text(
        '[[level]]\nhard = true\nrules = [{ type = "only-in", exams = ["BIO1"], periods = [3] }]'
    )
    still = ("solve", "enrolments.csv", "--steps", 0, "--max-moves", 0, "--json")
    command(
        *still, "--periods", "old.csv", "--rules", "pin.toml", "--from", "timetable.csv", "--out", "a.ichea"
    )
    found = command(*still, "--periods", "periods-new.csv", "--from", "a.ichea", "--out", "out.csv").json
    assert found["moved"] == ["ALG1"] and written("date")["BIO1"] == "2027-05-11"
    assert found["levels"][0]["rules"][0]["name"].endswith("Tue 11 May 09:00")


@pytest.mark.parametrize("edit", ["3,2027-05-10,09:00", "3,2027-05-11,14:00", "2,2027-05-11,09:00"])
def test_a_date_and_a_period_that_disagree_are_refused(run, edit):
    run("date-edited")
    Path("timetable.csv").write_text(Path("timetable.csv").read_text().replace("3,2027-05-10,09:00", edit))
    done = command(*CHECK)
    assert done.status == 2 and "timetable.csv, row 3: the date and the period disagree" in done.err


def test_slots_are_not_taken_for_periods_where_there_are_no_days(run):
    run("timetable-day-and-slot")
    done = command("check", "enrolments.csv", "timetable.csv", "--periods", 6)
    assert done.status == 2 and "row 3: period 1 is on two days" in done.err


def test_a_projects_rules_carry_over(run):
    found = run("project-rules").json
    assert found["feasible"] and "One visit" in [rule["name"] for rule in found["levels"][0]["rules"]]
    assert written("date")["ALG1"] == written("date")["BIO1"]


@pytest.mark.parametrize(
    "text",
    [
        "exam,day,slot\nALG1,1,1\nBIO1,2,1\nCHE1,3,1\nDRA1,3,2",
        "exam,period,date\nALG1,1,10/5/27\nBIO1,3,11/5/27\nCHE1,5,12/5/27\nDRA1,6,12/5/27",
        "exam,period,date\nALG1,1,5/10/27\nBIO1,3,5/11/27\nCHE1,5,5/12/27\nDRA1,6,5/12/27",
        "exam,period,date\nALG1,1,Mon 10 May\nBIO1,3,Tue 11 May\nCHE1,5,Wed 12 May\nDRA1,6,Wed 12 May",
        "exam,day,period\nALG1,1,1\nBIO1,2,3\nCHE1,3,5\nDRA1,3,6",
        "exam,date,slot\nALG1,10 May 2027,1\nBIO1,11 May 2027,1\nCHE1,12 May 2027,1\nDRA1,12 May 2027,2",
        "exam,date,time\nALG1,2027-05-10,9am\nBIO1,2027-05-11,9am\nCHE1,2027-05-12,9am\nDRA1,2027-05-12,2pm",
    ],
)
def test_a_timetable_comes_back_however_it_gives_its_times(run, text):
    assert run("timetable-day-and-slot").json["feasible"]
    Path("timetable.csv").write_text(text)
    still = ("solve", "enrolments.csv", "--periods", "periods.csv", "--max-moves", 0, "--from")
    command(*still, "timetable.csv", "--out", "out.xlsx")
    command(*still, "out.xlsx", "--out", "out.csv")
    assert written("period") == {"ALG1": "1", "BIO1": "3", "CHE1": "5", "DRA1": "6"}


@pytest.mark.parametrize(
    ("cell", "closed"),
    [
        ("2027-05-10 to 2027-05-12", range(6)),
        ("13/05/2027-14/05/2027", range(6, 10)),
        ("11 May 2027 – 12 May 2027; 1", (0, 2, 3, 4, 5)),
        ("2027-05-11 14:00", (3,)),
        ("2027-05-11 11:00-15:00", (2, 3)),
    ],
)
def test_a_closure_is_read_whole(run, cell, closed):
    assert run("room-closed-range").status == 0 and min(written("date").values()) == "2027-05-13"
    Path("rooms.csv").write_text(f"room,seats,closed\nHall,10,{cell}", encoding="utf-8")
    season = problems.load(
        "enrolments.csv", periods="periods.csv", rooms="rooms.csv"
    ).project.scenario.problem
    assert season.rooms[0].closed == set(closed)


@pytest.mark.parametrize(
    ("case", "minutes"),
    [("time-factor", [120, 180, 240, 120]), ("extra-time-spellings", [150, 140, 150, 120])],
)
def test_extra_time_has_one_unit_in_a_column(run, case, minutes):
    assert run(case).json["counts"]["rejected_rows"] == 0
    season = problems.load("enrolments.csv", periods=4, extra_time="extra-time.csv").project.scenario.problem
    assert [student.time_for(120) for student in season.students] == minutes


def test_a_bad_duration_costs_only_itself(run):
    notes = run("one-bad-duration").json["notes"]
    assert (written("title")["BIO1"], written("department")["BIO1"]) == ("Biology", "Science")
    assert any("row 3, 'tbc' is not a duration" in note for note in notes)


def test_stand_ins_are_no_examiners(run):
    found = run("examiner-tba").json
    assert found["feasible"] and sum("names nobody" in note for note in found["notes"]) == 2


def test_a_rule_outside_the_season_gets_a_note(run):
    (note,) = run("ban-outside-season").json["notes"]
    assert "10 May 2026” matches no period" in note and "2027-05-10" in note


def test_a_clash_names_its_student(run):
    assert "share 1 student: S1" in run("clash-names-student").out


@pytest.mark.parametrize(
    ("case", "counts", "note"),
    [
        ("paper-column", (5, 3, 5), ""),
        ("two-sheets", (4, 3, 6), "more enrolments were read from 'Arts'"),
        ("sheet-per-class", (3, 5, 8), "one sheet for each exam"),
        ("grid-without-headings", (4, 5, 9), "named by their numbers"),
        ("exam-line-then-list", (3, 5, 8), "title of the rows below it"),
        ("vietnamese-headings", (3, 3, 4), "exam from 'Mã học phần'"),
    ],
)
def test_enrolments_are_read_by_their_contents(run, case, counts, note):
    found = run(case).json
    assert tuple(found["counts"].values()) == (*counts, 0) and note in " ".join(found["notes"])


def test_a_course_row_of_the_exam_sheet_serves_its_papers(run):
    run("paper-column")
    Path("e.csv").write_text("course,title\nALG1,Algebra\nBIO1,Biology")
    season = problems.load("enrolments.csv", periods=4, exams="e.csv").project.scenario.problem
    assert [(exam.id, exam.title) for exam in season.exams[:2]] == [
        ("ALG1-1", "Algebra"),
        ("ALG1-2", "Algebra"),
    ]


@pytest.mark.parametrize(
    ("case", "rooms"),
    [
        ("building-and-room", {"North Block 101": 2, "North Block 102": 2, "South Block 101": 2}),
        ("rooms-capacity-only", {"1": 30, "2": 60, "3": 60}),
    ],
)
def test_rooms_are_told_apart(run, case, rooms):
    assert run(case).status == 0
    season = problems.load("enrolments.csv", periods=4, rooms="rooms.csv").project.scenario.problem
    assert {room.id: room.seats for room in season.rooms} == rooms


def test_a_closure_that_cannot_be_read_keeps_its_room_and_closes_it(run):
    run("room-closed-range")
    Path("rooms.csv").write_text("room,seats,closed\nHall,10,ask Pat\nLab,10,")
    loaded = problems.load("enrolments.csv", periods="periods.csv", rooms="rooms.csv")
    assert [len(room.closed) for room in loaded.project.scenario.problem.rooms] == [10, 0]
    assert "row 2, 'ask pat' is not a date" in loaded.notes[0] and "closed throughout" in loaded.notes[0]


@pytest.mark.parametrize(
    ("case", "note"),
    [("periods-morning-evening", "'Evening' at 18:00"), ("periods-without-dates", "stand-in")],
)
def test_periods_may_be_given_in_words(run, case, note):
    assert note in " ".join(run(case).json["notes"])
    season = problems.load("enrolments.csv", periods="periods.csv").project.scenario.problem
    assert season.clock.day.tolist() == [0, 0, 1, 1]


def test_rest_breaks_add_to_extra_time(run):
    run("rest-breaks")
    rows = [row for row in openpyxl.load_workbook("out.xlsx")["By student"].values if row[0] == "S1"]
    assert {row[-2] for row in rows} == {30 + 20}


def test_extra_time_holds_its_room(run):
    done = run("extra-time-holds-room")
    conflict = done.json["conflict"]
    assert done.status == 1 and "Hall is 1 seat short" in conflict["reason"]
    assert conflict["students"] in (["S1"], ["S3"])
    Path("rooms.csv").write_text("room,seats\nHall,3")
    assert command(*Path("commands.txt").read_text().replace("--time 1", "--steps 9").split()[1:]).status == 0


def test_events_keep_their_ids_in_a_longer_season(run):
    run("calendar-ids")
    first, second = (
        {line for line in Path(name).read_text().splitlines() if "UID" in line} for name in ("a.ics", "b.ics")
    )
    assert first == second and len(first) == 4


def test_a_room_is_not_used_with_its_own_half(run):
    done = run("unitime-partition")
    assert done.status == 1 and "Gym and its part Gym east" in done.json["conflict"]["reason"]


@pytest.mark.parametrize(
    ("case", "column", "values"),
    [
        ("unitime-order-reversed", "period", {"1": "2", "2": "1"}),
        ("unitime-no-room", "room", {"1": "Gym", "2": ""}),
        ("unitime-soft-room", "room", {"1": "Online", "2": "Online"}),
    ],
)
def test_unitime_is_read_as_it_is_meant(run, case, column, values):
    assert run(case).status == 0 and written(column) == values
