import json
import random
import subprocess
import sys
import zipfile
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

import pytest

from problems import (
    Hierarchy,
    InputError,
    Invigilator,
    Level,
    Project,
    Rota,
    Scenario,
    load,
    project_file,
    rota_in_step,
    seat,
)
from problems.project import PartialSolution
from problems.project_file import read_project, write_project
from problems.timetabling import rules
from problems.timetabling.season import Exam, Period, Room, Season, Student
from problems.timetabling.timetable import Placement, Seating, Timetable
from tests.random_seasons import with_exam_day

VERSION_1 = Path(__file__).parents[1] / "fixtures" / "version-1.ichea"


def small_project():
    """What the fixture of version 1 holds. Neither may change."""
    season = Season(
        (Exam("007", "Ἱστορία", 90, "History", ("Examiner 1",), 2, 3), Exam("B")),
        (Student("s1", ("B", "007"), "Year 1", 10, 12.5), Student("s2", ("B",))),
        (Period(datetime(2027, 1, 11, 9), 120), Period(datetime(2027, 1, 11, 14), 180)),
        (Room("Hall", 2, frozenset({1})), Room("Lab", 5)),
        "Winter",
    )
    pin = rules.OnlyIn(name="Pin", exams=("007",), periods=(0,), weekdays=(0,))
    hierarchy = Hierarchy(
        (Level((rules.NoClash(), pin), hard=True), Level((rules.Spread(gap=2, weight=1.5),)))
    )
    partial = Timetable({"007": Placement(0, (Seating("Hall", 2), Seating("Lab", 1)))})
    whole = Timetable({**partial, "B": Placement(1, (Seating("Lab", 2),))})
    store = (PartialSolution("increment", 1, partial, 1, "kept"), PartialSolution("level", 1, whole, 2))
    main = Scenario(season, hierarchy, whole, store)
    return Project((main, Scenario(season, hierarchy.drop_level(1), name="What if")), 1, whole, 5)


@pytest.fixture
def saved(tmp_path):
    write_project(tmp_path / "p.ichea", small_project())
    return tmp_path / "p.ichea"


def rewrite(path, **changes):
    with zipfile.ZipFile(path) as archive:
        data = json.loads(archive.read("project.json"))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("project.json", json.dumps(data | changes))


def test_a_project_comes_back_whole_and_its_scenarios_share_their_season(saved):
    project = read_project(saved)
    assert project == small_project()
    assert project.scenarios[0].problem is project.scenarios[1].problem


def project_with_a_history():
    """What the fixture of version 2 holds. Neither may change."""
    project = replace(small_project(), current=0)
    increment, level = project.scenario.store
    signed = replace(level, kept=1, question=("season", "h1", "s2"), costs=(0, 0, 1.5), steps=9)
    other = Timetable({"007": Placement(1, (Seating("Lab", 3),))})
    store = (replace(signed, stage="earlier", number=7), replace(increment, population=(other,)), signed)
    return project.with_scenario(store=store)


def test_files_of_each_version_still_open(tmp_path):
    assert read_project(VERSION_1) == small_project()
    assert read_project(VERSION_1.with_stem("version-2")) == project_with_a_history()
    write_project(tmp_path / "p.ichea", project_with_a_history())
    assert read_project(tmp_path / "p.ichea") == project_with_a_history()


def project_with_exam_day():
    rng = random.Random(7)
    season = with_exam_day(rng, replace(small_project().scenario.problem, name="Exam day"))
    season = replace(season, invigilators=[Invigilator("T1", "Ann", "Law", ("chief",), "North", (), 3, 0.5)])
    project = Project((replace(small_project().scenarios[0], problem=season),))
    project = project.with_scenario(seats=seat(season, project.scenario.solution).plan)
    rota = rota_in_step(project.scenario)
    duties = Rota([("T1", rota.problem.sessions[0].post)])
    return project.with_scenario(rota=replace(rota, solution=duties)).publish(date(2027, 1, 4))


def test_version_3_holds_seats_a_rota_and_an_edition(tmp_path):
    held = read_project(VERSION_1.with_stem("version-3"))
    season, rota = held.scenario.problem, held.scenario.rota
    assert (
        season.invigilators
        == rota.problem.invigilators
        == (Invigilator("T1", "Ann", "Law", ("chief",), "North", (), 3, 0.5),)
    )
    assert (held.edition.issued, len(rota.solution.duties)) == (date(2027, 1, 4), 1) and len(
        held.scenario.seats.seat
    )
    assert held.edition.scenario.rota == rota and any(student.name for student in season.students)
    write_project(tmp_path / "p.ichea", project_with_exam_day())
    assert read_project(tmp_path / "p.ichea") == project_with_exam_day()


@pytest.mark.parametrize("name", ["queens:8", "g06", "g24_3"])
def test_other_kinds_of_problem_come_back(tmp_path, name):
    project = replace(load(name).project, max_moves="all")
    write_project(tmp_path / "p.ichea", project)
    assert read_project(tmp_path / "p.ichea") == project


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"version": 99}, "saved by a newer ICHEA .format 99"),
        ({"format": "other"}, "not an ICHEA project"),
        ({"subject": "os"}, "damaged"),
        ({"current": 2}, "damaged"),
        ({"solutions": []}, "damaged"),
        ({"solutions": [{"exams": ["A"], "periods": [0], "rooms": [[["Hall", 10**20]]]}] * 9}, "damaged"),
        ({"problems": [{"exams": 3}]}, "damaged"),
    ],
)
def test_a_newer_or_inconsistent_file_is_refused_and_left_alone(saved, changes, message):
    rewrite(saved, **changes)
    before = saved.read_bytes()
    with pytest.raises(InputError, match=f"p.ichea: .*{message}"):
        read_project(saved)
    assert saved.read_bytes() == before


@pytest.mark.parametrize("fault", [{"stage": None}, {"status": "lost"}, {"solution": None}])
def test_an_unusable_partial_solution_is_refused(saved, fault):
    project = small_project()
    entry = replace(PartialSolution("level", 1, Timetable(), 0), **fault)
    write_project(saved, project.with_scenario(store=(entry,)))
    with pytest.raises(InputError, match="damaged"):
        read_project(saved)


def test_damage_anywhere_is_refused_or_harmless(saved):
    whole, refused = saved.read_bytes(), 0
    flipped = (whole[:at] + bytes([whole[at] ^ 0x55]) + whole[at + 1 :] for at in range(len(whole)))
    for damaged in (b"", whole[: len(whole) // 2], *flipped):
        saved.write_bytes(damaged)
        try:
            assert read_project(saved) == small_project()
        except InputError:
            refused += 1
    assert refused > len(whole) * 0.8


def test_a_file_that_unpacks_past_the_limit_is_refused(saved, monkeypatch):
    monkeypatch.setattr(project_file, "MAX_UNPACKED_BYTES", 2**20)
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("project.json", b" " * 2**21)
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        read_project(saved)


def test_a_process_killed_halfway_through_a_save_leaves_the_saved_project(saved):
    script = """
import sys, zipfile
from problems import load, save
def stall(archive):
    archive.fp.flush()
    print("halfway", flush=True)
    sys.stdin.read()
project = load("sample").project
zipfile.ZipFile._write_end_record = stall
save(sys.argv[1], project)
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, saved], text=True, **pipes) as process:
        assert process.stdout.readline() == "halfway\n"
        process.kill()
    assert read_project(saved) == small_project()


@pytest.mark.parametrize("count", [2_000_000, 60_000_000])
def test_a_small_file_of_very_many_values_is_refused_before_it_is_parsed(tmp_path, monkeypatch, count):
    with zipfile.ZipFile(tmp_path / "p.ichea", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("project.json", b"[" + b"[]," * count + b"[]]")
    monkeypatch.delattr(json, "loads")
    with pytest.raises(InputError, match="far more than a project of its size"):
        read_project(tmp_path / "p.ichea")


def test_a_project_that_packs_very_well_still_opens(tmp_path):
    project = small_project().with_scenario(name="," * 4_000_000)
    write_project(tmp_path / "p.ichea", project)
    assert read_project(tmp_path / "p.ichea") == project
