import random

import pytest

from ichea_app.bench.data import find_judge, verdict
from problems import InputError, load, save, score
from problems.timetabling import rules
from problems.timetabling.formats.sln import read_sln
from problems.timetabling.timetable import Placement, Seating, Timetable
from solver import solve
from tests.ichea_app.cli.running import command

TINY = """[Exams:4]
120, 1, 2, 2
60, 2, 3
60, 4
90
[Periods:4]
15:04:2005, 09:30:00, 210, 0
15:04:2005, 12:00:00, 120, 7
15:04:2005, 16:00:00, 120, 0
18:04:2005, 09:30:00, 210, 0
[Rooms:2]
3, 0
5, 11
[PeriodHardConstraints]
1, AFTER, 0
1, AFTER, 0
0, EXAM_COINCIDENCE, 1
2, EXAM_COINCIDENCE, 2
2, EXCLUSION, 3
3, EXCLUSION, 2
[RoomHardConstraints]
2, ROOM_EXCLUSIVE
[InstitutionalWeightings]
TWOINAROW, 7
TWOINADAY, 5
PERIODSPREAD, 2
NONMIXEDDURATIONS,10
FRONTLOAD,1,2,5
"""


@pytest.fixture
def tiny(tmp_path):
    (tmp_path / "tiny.exam").write_text(TINY)
    return tmp_path / "tiny.exam"


@pytest.fixture
def judge(data):
    script = find_judge(data / "itc2007")
    if script is None:
        pytest.skip("there is no tools/judge.py beside the data")
    return lambda instance, timetable: verdict(script, "itc2007", instance, timetable)


def test_repeated_mirrored_and_void_constraints_leave_one_rule_each(tiny):
    loaded = load(tiny)
    assert loaded.project.scenario.hierarchy.levels[0].rules[3:] == (
        rules.Before(exams=("0", "1")),
        rules.DifferentPeriod(exams=("2", "3")),
        rules.RoomExclusive(exams=("2",)),
    )
    assert "0 with 1" in loaded.notes[0]


def test_periods_that_overlap_by_the_clock_do_not_clash(tiny, tmp_path):
    tiny.write_text(TINY.replace("120, 1", "200, 1"))
    scenario = load(tiny).project.scenario
    (sln := tmp_path / "a.sln").write_text("0, 0\n1, 0\n3, 1\n1, 0\n")
    found = score(scenario.problem, scenario.hierarchy, read_sln(sln, scenario.problem))
    in_a_row, spread, mixed, periods, room = 7, 1, 10, 2 * 7, 11
    assert (found.feasible, found.cost) == (True, in_a_row + spread + mixed + periods + room)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[Exams:4]", "[Exams:5]", "row 1: .*followed by 4 lines"),
        ("60, 4", "sixty, 4", "row 4: the duration must be a whole number"),
        ("18:04:2005", "31:04:2005", "row 10: expected a start"),
        ("3, EXCLUSION, 2", "9, EXCLUSION, 2", "row 20: there is no exam 9"),
        ("3, EXCLUSION, 2", "3, BEFORE, 2", "row 20: expected AFTER"),
        ("FRONTLOAD,1,2,5", "FRONTLOAD,1", "row 28: expected 4 values"),
        (TINY, "hello", "row 1: .*starts with a heading"),
    ],
    ids=range(7),
)
def test_faults_are_refused_with_their_row(tiny, old, new, message):
    tiny.write_text(TINY.replace(old, new))
    with pytest.raises(InputError, match=message):
        load(tiny)


def test_an_unplaced_exam_survives_a_round_trip(tiny, tmp_path):
    timetable = Timetable({"0": Placement(3, (Seating("1", 2),))})
    project = load(tiny).project.with_scenario(solution=timetable)
    save(tmp_path / "a.sln", project)
    assert read_sln(tmp_path / "a.sln", project.scenario.problem) == timetable


@pytest.mark.parametrize(
    "text", [TINY, TINY.replace("18:04:2005", "11:04:2005")], ids=["ordered", "unordered"]
)
def test_random_timetables_score_as_the_judge_has_it(tiny, tmp_path, judge, text):
    tiny.write_text(text)
    scenario, dice, sln = load(tiny).project.scenario, random.Random(1), tmp_path / "a.sln"
    for _ in range(8):
        sln.write_text("".join(f"{dice.randrange(4)}, {dice.randrange(2)}\n" for _ in range(4)))
        ours, theirs = (
            score(scenario.problem, scenario.hierarchy, read_sln(sln, scenario.problem)),
            judge(tiny, sln),
        )
        assert (ours.feasible, ours.cost) == (theirs["feasible"], theirs["cost"])


@pytest.mark.parametrize("number", range(1, 9))
def test_check_equals_the_judge_on_the_bundled_timetables(data, judge, number):
    files = (
        data / f"itc2007/exam_comp_set{number}.exam",
        data / f"itc2007/solutions/exam_comp_set{number}.sln",
    )
    done = command("check", *files, "--json")
    assert (done.status, done.json["cost"]) == (0, judge(*files)["cost"])


@pytest.mark.parametrize("number", [6, 8])  # set 8 has exams without students
def test_our_timetables_are_feasible_and_cost_what_the_judge_says(data, judge, tmp_path, number):
    instance = data / f"itc2007/exam_comp_set{number}.exam"
    project = load(instance).project
    best = solve(project.scenario.problem, project.scenario.hierarchy, steps=200_000, threads=1)
    save(tmp_path / "a.sln", project.with_scenario(solution=best.solution))
    theirs = judge(instance, tmp_path / "a.sln")
    assert (theirs["feasible"], theirs["cost"]) == (True, best.score.cost)
