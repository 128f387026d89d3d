import csv
from pathlib import Path

import openpyxl
import pytest
from icalendar import Calendar

import problems
from problems.timetabling import editing
from tests.ichea_app.cli.running import command

FILES = {
    "enrolments.csv": "student,exam\n"
    + "".join(f"S{n},ALG\nS{n},{'LAB' if n < 5 else 'WEB'}\n" for n in range(1, 9)),
    "exams.csv": "exam,duration,same paper,needs,site,sittings\n"
    "ALG,120,,,North;South,\nLAB,60,,Computer,,2\nWEB,60,,online,,",
    "rooms.csv": "room,seats,site,features,rows,columns,part of\nHall,10,North,,2,5,\n"
    "Lab,2,North,computer,,,\nStudy,4,North,step-free;computer,,,\nBarn,4,South,computer,,,",
    "students.csv": "student,name,email,site,extra time,rest breaks,needs,most in room,away\n"
    "S1,Ann Able,a@example.org,North,25%,10 min,,,\n"
    "S5,=Bo Best,,North,,,Step free,1,\nS6,Cy Cole,,South,,,,,2027-05-10",
    "travel.csv": "from,to,minutes\nNorth,South,45",
    "periods.csv": "date,start,end\n"
    + "".join(f"2027-05-{d},09:00,12:00\n2027-05-{d},14:00,17:00\n" for d in (10, 11, 12)),
}
DATA = [word for name in list(FILES)[1:] for word in (f"--{name[:-4]}", name)]
HARD = '[[level]]\nhard = true\nrules = [{ type = "no-clash" }%s]'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


def solve(*words, source="enrolments.csv"):
    return command("solve", source, *DATA * (source == "enrolments.csv"), "--steps", 2000, *words)


def rows(name):
    return list(csv.DictReader(Path(name).read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize("own_rules", [False, True])
def test_what_the_sheets_state_holds_with_or_without_a_rules_file(own_rules):
    Path("rules.toml").write_text(HARD % "")
    found = solve("--seat-list", "seats.csv", "--json", *["--rules", "rules.toml"] * own_rules).json
    at = {(row["student"], row["exam"]): row for row in rows("seats.csv")}
    assert (
        found["feasible"] and found["seating"] == {"seated": 12, "unmet": [], "clashes": []} and len(at) == 16
    )
    assert [key for key, row in at.items() if row["room"] == "Study" and key[1] == "ALG"] == [("S5", "ALG")]
    assert (
        at["S6", "ALG"]["room"] == "Barn" and min(at["S6", e]["date"] for e in ("ALG", "WEB")) > "2027-05-10"
    )
    assert (
        at["S1", "ALG"]["end"] in ("11:40", "16:40") and at["S1", "ALG"]["start"] == at["S2", "ALG"]["start"]
    )
    assert (at["S7", "WEB"]["room"], at["S5", "WEB"]["name"]) == ("", "'=Bo Best")
    assert sorted(exam for _, exam in at if "LAB" in exam) == ["LAB (1)", "LAB (1)", "LAB (2)", "LAB (2)"]


def test_a_need_that_no_room_has_is_named_and_can_be_ranked_as_a_wish():
    Path("students.csv").write_text("student,needs\nS5,hoist")
    done = solve("--json")
    assert done.status == 1 and "1 student needs a seat with hoist" in done.json["conflict"]["reason"]
    Path("rules.toml").write_text(HARD % "" + '\n[[level]]\nrules = [{ type = "suitable-rooms" }]')
    found = solve("--json", "--rules", "rules.toml").json
    assert found["feasible"] and "lacks hoist" in found["seating"]["unmet"][0]["text"]


@pytest.mark.parametrize("start", ["a.csv", "a.ichea"])
def test_notices_go_to_just_those_whose_exam_changed(start):
    solve("--out", "a.csv", "--out", "a.ichea", "--seat-list", "old.csv")
    period = next(row["period"] for row in rows("a.csv") if row["exam"] == "WEB")
    Path("rules.toml").write_text(HARD % f', {{ type = "not-in", exams = ["WEB"], periods = [{period}] }}')
    again = ("--rules", "rules.toml", "--from", start, "--max-moves", 0)
    solve(*again, "--notices", "n.csv", "--seat-list", "new.csv")
    assert [(row["student"], row["exam"]) for row in rows("n.csv")] == [(f"S{n}", "WEB") for n in range(5, 9)]
    assert all(row["was"] != row["now"] and "May 2027" in row["was"] for row in rows("n.csv"))
    old, new = ([row for row in rows(name) if row["exam"] != "WEB"] for name in ("old.csv", "new.csv"))
    assert old == new
    solve(*again, "--notices", "n.xlsx")
    merge = list(openpyxl.load_workbook("n.xlsx")["Mail merge"].values)
    assert [row[:2] for row in merge[1:3]] == [("S5", "=Bo Best"), ("S6", "Cy Cole")]


def test_changes_since_publication_are_listed_as_what_they_are():
    solve("--publish", "--time-zone", "Europe/Paris", "--out", "a.ichea", "--out", "a.ics")
    Path("e.csv").write_text("exam,duration\nALG,90")
    Path("late.csv").write_text("student,exam\nS9,WEB")
    outs = ("--out", "b.xlsx", "--notices", "n.csv", "--out", "b.ichea", "--publish")
    solve("--exams", "e.csv", "--enrolments", "late.csv", "--max-moves", 0, *outs, source="a.ichea")
    assert problems.load("b.ichea").project.edition.number == 2
    solve("--exams", "e.csv", "--max-moves", 0, "--out", "b.xlsx", source="a.ichea")
    assert [row[:3:2] for row in list(openpyxl.load_workbook("b.xlsx")["Changes"].values)[1:]] == [
        ("ALG", "Other length")
    ]
    assert len(rows("n.csv")) == 8 + 1 and rows("n.csv")[-1]["was"] == "not entered"


def test_events_have_a_zone_and_a_state_and_one_id_for_life():
    def events(name):
        return {str(e["uid"]): e for e in Calendar.from_ical(Path(name).read_bytes()).events}

    solve("--publish", "--time-zone", "Europe/Paris", "--out", "a.ichea", "--out", "a.ics")
    assert "BEGIN:VTIMEZONE" in Path("a.ics").read_text()
    assert {(e.start.tzinfo.key, str(e["status"])) for e in events("a.ics").values()} == {
        ("Europe/Paris", "CONFIRMED")
    }
    project = editing.remove(problems.load("a.ichea").project, "exams", ["WEB"])
    problems.save("b.ics", editing.rename(project, "exams", "ALG", "ALGEBRA"))
    states = {str(e["summary"]): str(e["status"]) for e in events("b.ics").values()}
    assert events("b.ics").keys() == events("a.ics").keys()
    assert (states["WEB"], states["ALGEBRA"]) == ("CANCELLED", "CONFIRMED")
    problems.save("c.ics", editing.remove_periods(project, [project.published["ALG"].period]))
    assert {str(e["status"]) for e in events("c.ics").values()} == {"TENTATIVE", "CANCELLED"}


def test_public_outputs_say_nothing_of_any_student():
    solve("--out", "t.html", "--out", "t.csv", "--out", "t.ics")
    text = "".join(Path(name).read_text(encoding="utf-8") for name in ("t.html", "t.csv", "t.ics"))
    assert not [word for word in ("Able", "Best", "example.org", "S5", "step-free") if word in text]


def test_next_season_starts_from_this_ones_rooms_rules_and_arrangements():
    Path("rules.toml").write_text(
        HARD % ', { type = "max-in-hours" }, { type = "not-in", dates = [2027-05-12] }'
    )
    solve("--rules", "rules.toml", "--out", "a.ichea")
    Path("next.csv").write_text("student,exam\nS5,ALG\nS5,NEW\nS6,ALG\nS20,NEW")
    Path("autumn.csv").write_text(FILES["periods.csv"].replace("-05-", "-11-"))
    done = solve("--last-season", "a.ichea", "--periods", "autumn.csv", "--out", "b.ichea", source="next.csv")
    old, new = (problems.load(name).project.scenario for name in ("a.ichea", "b.ichea"))
    season, types = new.problem, [rule.type for _, rule in new.hierarchy.rules()]
    assert (
        done.status == 0 and "Left behind" in done.out and "max-in-hours" in types and "not-in" not in types
    )
    assert season.rooms == old.problem.rooms and season.calendar_key != old.problem.calendar_key
    assert [(exam.id, exam.duration) for exam in season.exams] == [("ALG", 120), ("NEW", 0)]
    assert [(s.id, s.most_in_room, s.away) for s in season.students] == [
        ("S5", 1, set()),
        ("S6", 0, set()),
        ("S20", 0, set()),
    ]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("--notices", "n.csv"), "needs something to compare with"),
        (("--seat-list", "s.pdf"), "--seat-list takes a .csv or .xlsx file"),
        (("--seat-list", "students.csv"), "is one of the inputs"),
        (("--seat-list", "a.csv", "--out", "a.csv"), "two different results"),
        (("--papers", "p.pdf", "--papers-for", "room:Hal"), "did you mean 'Hall'"),
        (("--papers", "p.pdf", "--papers-for", "day:2027-06-01"), "has no day"),
        (("--time-zone", "Mars/Olympus"), "is not a time zone"),
    ],
)
def test_bad_requests_are_refused_before_the_search(words, message):
    done = solve(*words)
    assert done.status == 2 and message in done.err


def test_a_day_away_that_cannot_be_read_stops_the_import():
    Path("students.csv").write_text("student,away\nS5,some Friday")
    assert "students.csv, row 2: 'some friday' is not a date" in solve().err
