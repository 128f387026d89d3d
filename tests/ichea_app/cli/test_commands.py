import csv
import subprocess
import sys
from dataclasses import replace

import pytest

from problems import load, save
from tests.ichea_app.cli.running import command

QUICK = ("--steps", 2000, "--threads", 1)
ENROLMENTS = "student,exam\n" + "".join(f"s{n},0{n % 8}\ns{n},0{(n + 1) % 8}\n" for n in range(24))
SEASON = ("enrolments.csv", "--periods", 6)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """A ring of eight exams, each of which shares students with the next."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "enrolments.csv").write_text(ENROLMENTS)
    return tmp_path


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def periods(path):
    return {row["exam"]: int(row["period"]) for row in rows(path)}


def ban(folder, exam, period):
    rules = f'{{ type = "no-clash" }}, {{ type = "not-in", exams = ["{exam}"], periods = [{period}] }}'
    (folder / "ban.toml").write_text(f"[[level]]\nhard = true\nrules = [{rules}]")
    return "--rules", "ban.toml"


def test_check_agrees_with_solve_on_every_file_it_reads(folder):
    solved = command(
        "solve", *SEASON, *QUICK, "--json", "--out", "a.csv", "--out", "a.sol", "--out", "a.ichea"
    )
    assert solved.status == 0 and "%" in solved.err
    assert solved.json["counts"] == {"exams": 8, "students": 24, "enrolments": 48, "rejected_rows": 0}
    assert solved.json["first_feasible_seconds"] <= solved.json["seconds"]
    assert f"00 {periods(folder / 'a.csv')['00'] - 1}\n" in (folder / "a.sol").read_text()
    for timetable in ("a.csv", "a.sol", "a.ichea"):
        checked = command("check", "enrolments.csv", timetable, "--periods", 6, "--json")
        assert (checked.status, checked.json["levels"]) == (0, solved.json["levels"])


def test_the_sample_is_written_in_every_format_for_people(folder, qapp):
    starts = {"a.pdf": b"%PDF", "a.xlsx": b"PK", "a.html": b"<!", "a.ics": b"BEGIN:VCALENDAR"}
    outs = [word for name in starts for word in ("--out", name)]
    assert (
        command("solve", "sample", "--steps", 20_000, *outs, "--calendar-for", "student:S00001").status == 0
    )
    assert all((folder / name).read_bytes().startswith(start) for name, start in starts.items())
    taken = load("sample").project.scenario.problem.students[0].exams
    assert (folder / "a.ics").read_bytes().count(b"BEGIN:VEVENT") == len(taken)


def test_steps_and_a_seed_repeat(folder):
    for name in ("a.csv", "b.csv"):
        command("solve", "sample", "--steps", 20_000, "--seed", 3, "--threads", 2, "--out", name)
    assert len(rows(folder / "a.csv")) >= 300 and rows(folder / "a.csv") == rows(folder / "b.csv")


def test_a_repair_moves_only_the_banned_exam(folder):
    command("solve", *SEASON, *QUICK, "--out", "a.csv")
    again = ("solve", *SEASON, *QUICK, *ban(folder, "03", periods(folder / "a.csv")["03"]), "--from", "a.csv")
    assert command(*again, "--max-moves", 0, "--json").json["moved"] == ["03"]
    assert "1 exam moved, 6 students affected" in command(*again, "--max-moves", 0).out


def test_a_reopened_project_re_solves_from_its_store(folder):
    command("solve", *SEASON, *QUICK, "--out", "a.ichea", "--out", "a.csv")
    rules = ban(folder, "03", periods(folder / "a.csv")["03"])
    labels = [entry.label for entry in load("a.ichea").project.scenario.store]
    for source in (("a.ichea",), (*SEASON, "--from", "a.ichea")):
        found = command("solve", *source, *rules, *QUICK, "--max-moves", 0, "--json").json
        assert found["moved"] == ["03"] and found["restarted_from"] in labels
    assert "moved" not in command("solve", "a.ichea", "--fresh", *QUICK, "--json").json


def test_moves_count_from_the_published_timetable(folder):
    command("solve", *SEASON, *QUICK, "--out", "a.ichea", "--out", "a.csv")
    project = load("a.ichea").project
    save("a.ichea", replace(project, published=project.scenario.solution, max_moves=0))
    command(
        "solve", "a.ichea", *ban(folder, "03", periods(folder / "a.csv")["03"]), *QUICK, "--out", "a.ichea"
    )
    assert command("solve", "a.ichea", *QUICK, "--json").json["moved"] == ["03"]


def test_an_impossible_season_names_its_conflict_and_still_writes_the_best_attempt(folder):
    done = command("solve", "enrolments.csv", "--periods", 1, *QUICK, "--json", "--out", "a.sol")
    assert (done.status, done.json["feasible"], done.json["conflict"]["proved"]) == (1, False, True)
    assert done.json["conflict"]["rules"] == ["No student sits two exams at once"]
    assert len((folder / "a.sol").read_text().splitlines()) == 8 - len(done.json["unplaced"])
    assert "Conflict (proved)" in command("solve", "enrolments.csv", "--periods", 1, *QUICK).out


def test_check_names_what_is_wrong(folder):
    (folder / "a.sol").write_text("00 0\n01 0\n02 9\nZZ 1\n")
    done = command("check", "enrolments.csv", "a.sol", "--periods", 6)
    assert done.status == 1
    for words in ("00 (period 1) and 01 (period 1) share 3 students", "Unplaced: 02, 03", "lacks: ZZ"):
        assert words in done.out


def test_rejected_rows_are_listed_and_exams_without_students_are_placed(folder):
    (folder / "enrolments.csv").write_text(ENROLMENTS + ",03\n")
    (folder / "exams.csv").write_text("exam,title\n00,First\n99,Nobody's\n")
    found = command("solve", *SEASON, "--exams", "exams.csv", *QUICK, "--json", "--out", "a.csv").json
    assert (found["counts"]["rejected_rows"], found["rejected"][0]["row"]) == (1, 50)
    assert "99" in periods(folder / "a.csv")


def test_sheets_add_to_a_toronto_file(folder):
    (folder / "a.stu").write_text("1 2\n2 3\n2\n")
    (folder / "rooms.csv").write_text("room,seats\nA,2\nB,2\n")
    (folder / "days.csv").write_text("date,start,length\n2027-01-11,09:00,120\n2027-01-12,09:00,120\n")
    done = command(
        "solve", "a.stu", "--periods", "days.csv", "--rooms", "rooms.csv", *QUICK, "--out", "a.csv"
    )
    assert done.status == 0
    assert sorted(int(row["seats"]) for row in rows(folder / "a.csv") if row["exam"] == "2") == [1, 2]


@pytest.mark.parametrize(("name", "size"), [("queens:8", 8), ("g06", 2)])
def test_other_kinds_of_problem_report_their_values(name, size):
    found = command("solve", name, "--steps", 20_000, "--threads", 1, "--json", "--out", "x.csv").json
    assert found["feasible"] and len(found["x"]) == size and found["evaluations"] > 0
    assert command("check", name, "x.csv", "--json").json["cost"] == found["cost"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve absent.csv --periods 3", "absent.csv: there is no such file"),
        ("solve smaple", "built-in"),
        ("solve enrolments.csv", "--periods"),
        ("solve enrolments.csv --periods 0", "between 1 and 1,000"),
        ("solve sample --time nan", "the time must be"),
        ("solve sample --time 1 --steps 1", "not allowed with"),
        ("solve sample --threads 0", "threads"),
        ("solve sample --max-moves some", "--max-moves"),
        ("solve sample --time 9 --out a.doc", "--out takes"),
        ("solve sample --time 9 --out absent/a.csv", "no folder"),
        ("solve sample --time 9 --out a.sln", "split over rooms"),
        ("solve enrolments.csv --periods 6 --time 9 --out a.ics", "dates"),
        ("solve enrolments.csv --periods 6 --time 9 --out enrolments.csv", "would overwrite"),
        ("solve sample --out a.ics --calendar-for room:Hal", "there is no room 'Hal'"),
        ("solve g06 --periods 3", "not an exam season"),
        ("check sample", "TIMETABLE"),
        ("sovle sample", "did you mean 'solve'"),
        ("bench nothing", "invalid choice"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(words, message):
    done = command(*words.split())
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err


def test_check_loads_neither_qt_nor_numba(folder):
    (folder / "a.sol").write_text("00 0\n")
    script = (
        "import sys; from ichea_app.main import main; main(); print({'numba', 'PySide6'} & set(sys.modules))"
    )
    words = ["check", "enrolments.csv", "a.sol", "--periods", "6"]
    done = subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True)
    assert done.stdout.splitlines()[-1] == "set()"


SEARCH = """
import os, signal, threading, time
import ichea_app.cli.progress as progress, ichea_app.main as main

def ctrl_c():  # Windows cannot send one to a single process
    while not os.path.exists("ctrl-c"):
        time.sleep(0.05)
    signal.raise_signal(signal.SIGINT)

threading.Thread(target=ctrl_c, daemon=True).start()
progress._LOG_INTERVAL = 0
raise SystemExit(main.main())
"""


def searching(*words):
    """A process whose progress bar has shown that it holds a timetable."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    process = subprocess.Popen(
        [sys.executable, "-c", SEARCH, *words, "--time", "600"], errors="replace", **pipes
    )
    assert any("cost" in line for line in process.stderr)
    return process


def test_ctrl_c_writes_the_best_so_far(folder):
    process = searching("solve", "sample", "--out", "a.csv")
    (folder / "ctrl-c").touch()
    out, _ = process.communicate(timeout=60)
    assert process.returncode == 0 and "Interrupted" in out
    assert command("check", "sample", "a.csv").status == 0


def test_a_process_killed_during_a_solve_leaves_its_project_alone(folder):
    command("solve", "sample", "--steps", 20_000, "--out", "a.ichea")
    saved = (folder / "a.ichea").read_bytes()
    process = searching("solve", "a.ichea", "--out", "a.ichea")
    process.kill()
    process.communicate()
    assert (folder / "a.ichea").read_bytes() == saved


def test_the_uwi_export_gives_a_clash_free_csv_with_its_own_spelling(data, folder):
    source = data / "uwi" / "enrollments.csv"
    assert command("solve", source, "--periods", 30, "--steps", 100_000, "--out", "a.csv").status == 0
    period = periods(folder / "a.csv")
    _, *cells = csv.reader(source.read_text(encoding="utf-8-sig").splitlines())
    enrolments = {(row[0], row[1]) for row in cells}
    assert set(period) == {exam for _, exam in enrolments}
    assert len({(student, period[exam]) for student, exam in enrolments}) == len(enrolments)


def test_a_number_of_periods_says_that_it_drops_the_dates(folder):
    command("solve", *SEASON, *QUICK, "--out", "numbered.ichea")
    for source, dated in (("sample", True), ("numbered.ichea", False)):
        notes = command("solve", source, "--periods", 30, *QUICK, "--json").json["notes"]
        assert any("To keep dates" in note for note in notes) == dated


@pytest.mark.parametrize("period", ["x", "-1", "p0"])
def test_a_bad_period_is_told_the_range_from_one(folder, period):
    (folder / "a.csv").write_text(f"exam,period\n00,{period}\n")
    done = command("check", "enrolments.csv", "a.csv", "--periods", 6)
    assert done.status == 2 and "a.csv, row 2: a period must be a whole number from 1 to" in done.err


def test_an_exam_in_too_many_rooms_is_not_feasible(folder):
    itc = "[Exams:1]\n60, 1, 2\n[Periods:1]\n15:04:2005, 09:30:00, 60, 0\n[Rooms:2]\n5, 0\n5, 0\n"
    (folder / "a.exam").write_text(itc)
    (folder / "a.csv").write_text("exam,period,room,seats\n0,1,0,1\n0,1,1,1\n")
    done = command("check", "a.exam", "a.csv")
    assert done.status == 1 and "0 is in 2 rooms, but may have only 1" in done.out
    assert command("solve", "a.exam", "--from", "a.csv", *QUICK, "--out", "b.csv").status == 0
    assert len(rows(folder / "b.csv")) == 1


def test_a_re_solve_accounts_for_its_moves_and_offers_what_the_store_has(folder):
    rules = '[[level]]\nhard = true\nrules = [{ type = "no-clash" }%s]\n'
    rules += '[[level]]\nrules = [{ type = "proximity" }]'
    (folder / "open.toml").write_text(rules % "")
    (folder / "shut.toml").write_text(rules % ', { type = "not-in", periods = [1, 8] }')
    data = ("enrolments.csv", "--periods", 8, "--threads", 1, "--json")
    first = command(
        "solve", *data, "--rules", "open.toml", "--steps", 200_000, "--out", "a.ichea", "--out", "a.csv"
    ).json
    repair = (*data, "--rules", "shut.toml", "--steps", 5_000, "--max-moves", 0)
    assert command("solve", *repair, "--from", "a.csv").json["restarted_from"] is None

    shut = command("solve", *repair, "--from", "a.ichea", "--out", "b.ichea", "--trade-offs").json
    assert shut["repair"]["at_least"] <= shut["repair"]["moves"] == len(shut["moved"])
    assert shut["repair"]["fewest"] == (shut["repair"]["at_least"] == len(shut["moved"]))
    assert [shut["trade_offs"][0]["moves"], len(shut["trade_offs"])] == [len(shut["moved"]), 4]

    back = ("b.ichea", "--rules", "open.toml", "--steps", 0, "--max-moves")
    offer = command("solve", *back, 1, "--json").json["offer"]
    assert offer == {"moves": len(shut["moved"]), "costs": [0, first["cost"]], "source": "earlier 1"}
    assert "Brought back the timetable you had" in command("solve", *back, offer["moves"]).out


def test_ctrl_c_while_the_program_loads_gives_no_traceback():
    script = """
import sys
class Interrupt:
    def find_spec(self, name, *_):
        if name == "numpy":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupt())
from ichea_app.main import main
sys.exit(main(["solve", "sample"]))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "ichea: interrupted\n")
