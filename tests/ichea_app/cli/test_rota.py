import csv
import zipfile
from collections import Counter
from pathlib import Path

import openpyxl
import pytest
from icalendar import Calendar

import problems
from ichea_app.printing.hall_papers import hall_papers
from ichea_app.printing.rota_sections import rota_sections
from problems.rota.exports.publication import RotaPublication
from problems.timetabling import editing
from problems.timetabling.exports.publication import Publication
from problems.timetabling.seating.room_sessions import Scope
from tests.ichea_app.cli.running import command

FILES = {
    "sessions.csv": "date,start,end,site,room,role,needed\n"
    "2027-05-10,09:00,11:00,North,Hall,invigilator,2\n2027-05-10,09:00,11:00,North,Hall,chief,1\n"
    "2027-05-10,11:15,13:00,South,Barn,invigilator,1\n2027-05-11,18:00,20:00,North,Hall,invigilator,2",
    "people.csv": "invigilator,name,department,roles,site,away,most duties,share\n"
    "T1,=Ann,Law,invigilator;chief,,2027-05-11,,\nT2,Bo,Law,invigilator,north,,,\nT3,Cy,Art,invigilator,,,1,50%\n"
    "T4,Di,Art,invigilator;reader,,,,\nT5,Ed,Art,invigilator;chief,,3,,",
    "travel.csv": "from,to,minutes\nNorth,South,45",
    "enrolments.csv": "student,exam\n" + "".join(f"S{n},{'ABC'[n % 3]}\n" for n in range(12)),
    "rooms.csv": "room,seats,site\nHall,4,North\nGym,4,North\nLab,4,North",
    "periods.csv": "date,start,end\n2027-05-10,09:00,11:00\n2027-05-10,14:00,16:00\n2027-05-12,09:00,11:00",
    "students.csv": "student,extra time,needs\nS0,30 min,\nS3,,Reader",
    "early.toml": '[[level]]\nhard = true\nrules = [{ type = "no-clash" }]\n'
    '[[level]]\nrules = [{ type = "early" }]',
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


def rota(*words):
    return command(
        "rota",
        "sessions.csv",
        "--invigilators",
        "people.csv",
        "--travel",
        "travel.csv",
        "--steps",
        3000,
        *words,
    )


def season(*words, periods="periods.csv"):
    data = "--periods", periods, "--rooms", "rooms.csv", "--students", "students.csv", "--rules", "early.toml"
    return command("solve", "enrolments.csv", *data, "--steps", 3000, *words)


def rows(name):
    return list(csv.DictReader(Path(name).read_text(encoding="utf-8-sig").splitlines()))


def change(name, old, new):
    assert old in FILES[name]
    Path(name).write_text(FILES[name].replace(old, new))


@pytest.mark.parametrize("own_rules", [False, True])
def test_what_the_sheets_state_holds_with_or_without_a_rules_file(own_rules):
    Path("rules.toml").write_text('[[level]]\nrules = [{ type = "few-days" }]')
    done = rota("--out", "r.csv", "--json", *["--rules", "rules.toml"] * own_rules)
    duties = rows("r.csv")
    assert (done.status, done.json["feasible"], done.json["counts"]["duties"], len(duties)) == (0, True, 6, 6)
    assert list(duties[0])[:7] == ["invigilator", "date", "start", "end", "site", "room", "role"]
    at = {
        start: {d["invigilator"] for d in duties if d["start"] == start}
        for start in ("09:00", "11:15", "18:00")
    }
    assert len(at["09:00"]) == 3 and not at["11:15"] & {"T2", *at["09:00"]} and not at["18:00"] & {"T1", "T5"}
    assert sum(d["invigilator"] == "T3" for d in duties) <= 1
    assert {d["invigilator"] for d in duties if d["role"] == "chief"} <= {"T1", "T5"}


def test_a_rota_is_mended_with_the_fewest_changes_which_every_output_lists(qapp):
    Path("people.csv").write_text("invigilator\n" + "".join(f"T{n}\n" for n in range(8)))
    rota("--out", "r.csv", "--out", "r.ichea", "--publish")
    sick = rows("r.csv")[0]["invigilator"]
    Path("people.csv").write_text(
        "invigilator,away\n" + "".join(f"T{n},{'2027-05-10' * (f'T{n}' == sick)}\n" for n in range(8))
    )
    for start in ("r.csv", "r.ichea"):
        outputs = (f"--out=s.{suffix}" for suffix in ("csv", "xlsx", "zip", "pdf", "ichea"))
        found = rota("--from", start, "--max-moves", 0, "--json", *outputs).json
        new = [row for row in rows("s.csv") if row not in rows("r.csv")]
        assert len(new) == len(found["moved"]) == 1 and found["repair"]["fewest"]
        changes = list(openpyxl.load_workbook("s.xlsx")["Changes"].values)[1:]
        assert {row[0] for row in changes} == {sick, new[0]["invigilator"]}
        events = Calendar.from_ical(zipfile.ZipFile("s.zip").read(f"{sick}.ics")).walk("VEVENT")
        assert [str(event["status"]) for event in events] == ["CANCELLED"]
    printed = RotaPublication.of(problems.load("s.ichea").project)
    assert [section.title for section in rota_sections(printed)] == [
        "By day",
        "By person",
        "By room",
        "Changes",
    ]
    assert printed.issue.startswith("Issue 2 (not yet") and Path("s.pdf").read_bytes().startswith(b"%PDF")


def test_the_workbook_has_hours_for_payroll_and_text_stays_text():
    rota("--out", "r.xlsx", "--out", "r.ics", "--calendar-for", "T2", "--time-zone", "Asia/Tokyo")
    book = openpyxl.load_workbook("r.xlsx")
    _, *hours = book["Hours"].values
    assert [sum(row[n] for row in hours) for n in (3, 4, 5)] == [6, 11.75, 4]
    assert (book["Hours"]["B2"].value, book["Hours"]["B2"].data_type) == ("=Ann", "s")
    events = Calendar.from_ical(Path("r.ics").read_bytes()).walk("VEVENT")
    assert len(events) == hours[1][3] and {event.start.tzinfo.key for event in events} == {"Asia/Tokyo"}


def test_a_shortage_has_status_1_and_the_rest_is_written():
    change("sessions.csv", "chief,1", "chief,3")
    done = rota("--out", "r.csv", "--json")
    assert (done.status, done.json["unplaced"]) == (1, ["Mon 10 May 09:00, Hall, chief"])
    assert done.json["conflict"]["proved"] and "lacks the role" in done.json["conflict"]["reason"]
    assert "1 duty is unfilled" in rota().out and len(rows("r.csv")) == 7


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("sessions.csv", "chief,1", "chief,many", "sessions.csv, row 3: the number needed"),
        ("sessions.csv", "11:15,13:00", "11:15,11:00", "sessions.csv, row 4"),
        ("people.csv", "2027-05-11", "soon", "people.csv, row 2"),
        ("people.csv", ",1,50%", ",x,50%", "people.csv, row 4: the most duties"),
    ],
)
def test_a_cell_that_the_rota_depends_on_stops_it(name, old, new, message):
    change(name, old, new)
    done = rota()
    assert done.status == 2 and message in done.err


def test_a_season_calls_for_chiefs_readers_and_cover_until_the_last_student_ends(qapp):
    done = season(
        "--invigilators",
        "people.csv",
        "--per-invigilator",
        2,
        "--rota",
        "r.csv",
        "--out",
        "s.ichea",
        "--json",
    )
    duties = rows("r.csv")
    assert done.json["feasible"] and done.json["rota"]["feasible"]
    assert Counter(d["role"] for d in duties) == {"chief": 3, "invigilator": 3, "reader": 1}
    of_a = {d["role"]: d["end"][-2:] for d in duties if d["exams"] == "A"}
    assert of_a == {"chief": "30", "invigilator": "30", "reader": "00"}
    registers = hall_papers(Publication.of(problems.load("s.ichea").project), ["Registers"], Scope())
    assert sum("Di (reader)" in " ".join(section.notes) for section in registers) == 1


def test_the_timetable_avoids_a_period_with_too_few_people():
    Path("people.csv").write_text("invigilator,away\nT1,\nT2,1")
    change("students.csv", "Reader", "")
    for words, first in (((), 3), (("--invigilators", "people.csv"), 1)):
        assert season("--out", "t.csv", *words).status == 0
        assert sum(row["period"] == "1" for row in rows("t.csv")) == first


def test_a_moved_exam_changes_only_its_own_duties_and_a_new_id_changes_none():
    season("--invigilators", "people.csv", "--rota", "r.csv", "--out", "s.ichea")
    project = problems.load("s.ichea").project
    ban = problems.rules.OnlyIn(exams=("B",), periods=(2,))
    project = project.with_scenario(hierarchy=project.scenario.hierarchy.add_hard_rule(ban))
    problems.save("s.ichea", editing.rename(project, "invigilators", "T1", "T9"))
    found = command("solve", "s.ichea", "--max-moves", 0, "--rota", "s.csv", "--json").json
    before, after = (
        {(d["name"], d["exams"], d["date"]) for d in rows(n) if d["exams"] != "B"} for n in ("r.csv", "s.csv")
    )
    assert found["moved"] == ["B"] and len(found["rota"]["moved"]) == 1 and before == after


def test_numbered_periods_give_a_rota_by_period_that_reads_back():
    change("people.csv", "2027-05-11", "2")
    assert season("--invigilators", "people.csv", "--rota", "r.csv", periods=3).status == 0
    assert {row["date"] for row in rows("r.csv")} == {""} and rows("r.csv")[0]["period"] == "1"
    assert (
        season("--invigilators", "people.csv", "--rota-from", "r.csv", "--json", periods=3).json["rota"][
            "moved"
        ]
        == []
    )
    assert (
        "needs periods with dates" in season("--invigilators", "people.csv", "--rota", "r.zip", periods=3).err
    )
    assert "needs --invigilators" in season("--rota", "r.csv").err
