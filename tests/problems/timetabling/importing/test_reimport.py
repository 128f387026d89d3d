from dataclasses import replace

from problems.sheets.reader import read_sheets
from problems.timetabling import editing
from problems.timetabling.importing.guessing import plan_for
from problems.timetabling.importing.plan import Hints
from problems.timetabling.importing.reimport import differences, orphaned_rules, reimport
from problems.timetabling.rules import OnlyIn
from problems.timetabling.season import Room
from tests.problems.sheets.saving import save_text
from tests.problems.timetabling.exports.seasons import HALL, SEASON, TIMETABLE, project


def read_again(before, tmp_path, kind, text):
    plan = plan_for(read_sheets(save_text(tmp_path / "a.csv", text)), kind, Hints())
    return editing.replace_season(before, reimport(before, {kind: plan}).season)


def test_new_enrolments_keep_rules_details_and_the_timetable(tmp_path):
    rules = project().scenario.hierarchy.add_hard_rule(OnlyIn(name="Pin", exams=("A7",), periods=(2,)))
    before = project().with_scenario(hierarchy=rules)
    after = read_again(before, tmp_path, "enrolments", "student,exam\nS-90001,12\nS-90001,GR1\nS-90002,NEW1")
    season = after.scenario.problem
    assert season.exam("0012") == SEASON.exam("0012")  # though the file lost its zeros
    assert (season.students[0].extra_percent, season.rooms) == (25, SEASON.rooms)
    assert after.scenario.solution == {exam: TIMETABLE[exam] for exam in ("0012", "GR1")}
    assert "Pin" in [rule.name for _, rule in after.scenario.hierarchy.rules()]
    assert orphaned_rules(before, after) == ["“Pin” lost exam 'A7'"]
    assert [line.split(":")[0] for line in differences(SEASON, season)] == [
        "1 exam added",
        "5 exams removed",
        "1 enrolment added",
        "1 student removed",
        "7 enrolments removed",
    ]


def test_an_earlier_period_leaves_exams_and_closures_at_their_times(tmp_path):
    before = project(season=replace(SEASON, rooms=(Room(HALL, 9, frozenset({3})),)))
    rows = "".join(f"{period.start},180\n" for period in SEASON.periods)
    after = read_again(before, tmp_path, "periods", f"start,length\n2027-01-08 09:00,180\n{rows}").scenario
    assert (after.solution["0012"].period, after.problem.rooms[0].closed) == (1, {4})
    assert "1 period added: Fri 8 Jan 09:00" in differences(before.scenario.problem, after.problem)
