from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.errors import InputError
from problems.project import PartialSolution, Project, Scenario
from problems.project_file import read_project, write_project
from problems.timetabling import editing, repeat_sittings, rules
from problems.timetabling import rules as r
from problems.timetabling.default_rules import default_hierarchy
from problems.timetabling.season import Exam, Room, Student, numbered_periods
from tests.problems.timetabling.small_season import (
    at,
    mornings_and_afternoons,
    ranked,
    season_of,
    table,
    takers,
)

PERIODS = mornings_and_afternoons(11, 12)
TIMETABLE = table(A=(0, {"Hall": 1}), B=(2, {"Lab": 2}), C=(3, {"Hall": 1}))
PIN = r.OnlyIn(exams=("B",), periods=(2,))
BAN = r.NotIn(exams=("A",), periods=(1, 3))


def project_with(*rules, periods=PERIODS):
    """Two equal scenarios, each with a stored partial solution, and a published timetable."""
    students = [Student("ann", ("A", "B")), Student("bob", ("B", "C"))]
    season = season_of(students, periods, rooms=(Room("Hall", 5, frozenset({2})), Room("Lab", 5)))
    main = Scenario(season, ranked(rules), TIMETABLE, (PartialSolution("level", 1, TIMETABLE, 3),))
    return Project((main, replace(main, name="Other")), published=TIMETABLE)


def rules_of(project):
    return [rule for _, rule in project.scenario.hierarchy.rules()]


def timetables_of(project):
    kept = [t for scenario in project.scenarios for t in (scenario.solution, scenario.store[0].solution)]
    return [*kept, project.published]


def test_an_earlier_period_renumbers_everything_in_every_scenario():
    after = editing.add_period(project_with(PIN, BAN), at(8, 9))
    assert [rule.periods for rule in rules_of(after)] == [(3,), (2, 4)]
    assert after.scenario.problem.rooms[0].closed == {3}
    assert [[t[exam].period for exam in "ABC"] for t in timetables_of(after)] == [[1, 3, 4]] * 5
    assert replace(after.scenarios[1], name="Main") == after.scenario


@given(st.sets(st.sampled_from(mornings_and_afternoons(8, 11, 12, 13)), min_size=1))
def test_nothing_changes_its_time_under_a_new_calendar(chosen):
    periods = sorted(chosen, key=lambda period: period.start)
    after = editing.set_periods(project_with(PIN, BAN), periods)
    season = after.scenario.problem
    for was, now in zip((PIN, BAN), rules_of(after), strict=False):
        meant = {PERIODS[period] for period in was.periods} & chosen
        assert now.enabled == bool(meant)
        assert not meant or {period for i, period in enumerate(periods) if now.covers(season, i)} == meant
    assert {periods[period] for period in season.rooms[0].closed} == {PERIODS[2]} & chosen
    expected = {exam: PERIODS[p.period] for exam, p in TIMETABLE.items() if PERIODS[p.period] in chosen}
    for timetable in timetables_of(after):
        assert {exam: periods[place.period] for exam, place in timetable.items()} == expected


def test_a_rule_whose_only_period_goes_is_switched_off_and_keeps_its_time():
    before = project_with(PIN, BAN)
    after = editing.remove_periods(before, [2])
    pin = rules_of(after)[0]
    assert not pin.enabled
    assert pin.covered(before.scenario.problem).tolist() == [False, False, True, False]
    assert after.scenario.store[0].size == 2
    assert editing.consequences(before, after) == [
        "1 exam must find a new period.",
        "Switched off, with no period or room left: “B is on Tue 12 Jan 09:00”.",
        "This changes the published time of 1 exam.",
        "All scenarios share these periods.",
    ]


def test_a_rule_whose_only_numbered_period_goes_does_not_point_at_the_next():
    after = editing.remove_periods(project_with(PIN, periods=numbered_periods(4)), [2])
    [pin] = rules_of(after)
    assert (pin.enabled, pin.name) == (False, "B is in period 3")
    assert not pin.covered(after.scenario.problem).any()


def test_a_rule_that_confines_exams_to_a_day_that_goes_is_switched_off():
    day = {"exams": ("A",), "dates": (date(2027, 1, 11),)}
    after = editing.remove_periods(project_with(r.OnlyIn(**day), r.NotIn(**day)), [0, 1])
    assert [rule.enabled for rule in rules_of(after)] == [False, True]


def test_a_period_given_another_time_takes_its_exams_and_rules_along():
    after = editing.change_periods(project_with(PIN), {2: at(8, 9)})
    assert (rules_of(after)[0].periods, after.scenario.problem.rooms[0].closed) == ((0,), {0})
    assert [after.scenario.solution[exam].period for exam in "ABC"] == [1, 0, 3]


def test_a_whole_season_can_shift_to_other_dates():
    after = editing.set_periods(project_with(PIN), mornings_and_afternoons(18, 19), by_position=True)
    assert (after.scenario.solution, rules_of(after)) == (TIMETABLE, [PIN])


def test_periods_with_one_start_are_told_apart_by_length():
    periods = (at(11, 9, 60), at(11, 9, 180), at(12, 9, 60), at(12, 9, 180))
    after = editing.set_periods(project_with(periods=periods), periods[1::2])
    assert {exam: place.period for exam, place in after.scenario.solution.items()} == {"C": 1}


def test_first_dates_go_by_position_and_bring_the_rules_about_days():
    after = editing.set_periods(project_with(PIN, periods=numbered_periods(4)), PERIODS)
    assert after.scenario.solution == TIMETABLE
    assert rules_of(after) == [PIN, r.BackToBack(weight=3), r.TwoInADay()]


def test_a_rule_about_dates_keeps_its_periods_when_the_dates_go():
    after = editing.set_periods(project_with(r.OnlyIn(weekdays=(1,))), numbered_periods(4))
    assert rules_of(after) == [r.OnlyIn(periods=(2, 3))]


def test_data_added_bit_by_bit_gets_the_rules_of_a_new_project():
    season = season_of([Student("ann", ("A", "B"))], numbered_periods(4))
    project = Project((Scenario(season, default_hierarchy(season)),))
    project = editing.set_periods(project, PERIODS)
    project = editing.change(project, "exams", ["A"], duration=90)
    project = editing.add(project, "rooms", Room("Hall", 5))
    project = editing.change(project, "exams", ["A"], examiners=("Lee",))
    assert project.scenario.hierarchy == default_hierarchy(project.scenario.problem)


def test_a_default_rule_that_was_dropped_does_not_come_back():
    assert rules_of(editing.add(project_with(PIN), "rooms", Room("Gym", 5))) == [PIN]


def test_a_renamed_exam_keeps_its_students_rules_and_places():
    after = editing.rename(project_with(r.Before(exams=("B", "A"))), "exams", "B", "Z")
    assert rules_of(after)[0].exams == ("Z", "A")
    assert [student.exams for student in after.scenarios[1].problem.students] == [("A", "Z"), ("Z", "C")]
    assert all(t["Z"] == TIMETABLE["B"] and "B" not in t for t in timetables_of(after))


def test_renamed_rooms_and_students_keep_their_rules():
    project = project_with(r.OnlyRooms(rooms=("Lab",)), r.BackToBack(students=("ann",)))
    after = editing.rename(editing.rename(project, "rooms", "Lab", "Gym"), "students", "ann", "anna")
    assert rules_of(after) == [r.OnlyRooms(rooms=("Gym",)), r.BackToBack(students=("anna",))]
    assert all(timetable["B"].rooms == (("Gym", 2),) for timetable in timetables_of(after))


def test_rules_follow_a_department_only_when_all_of_it_takes_a_new_name():
    project = editing.change(project_with(r.Early(department="Bio")), "exams", ["A", "B"], department="Bio")
    assert rules_of(editing.change(project, "exams", ["A"], department="Biology"))[0].department == "Bio"
    assert (
        rules_of(editing.change(project, "exams", ["A", "B"], department="Biology"))[0].department
        == "Biology"
    )


@pytest.mark.parametrize("periods", [PERIODS, numbered_periods(4)], ids=["dated", "numbered"])
def test_a_rule_that_has_lost_its_period_is_saved_and_opened_again(periods, tmp_path):
    after = editing.remove_periods(project_with(PIN, periods=periods), [2])
    write_project(tmp_path / "season.ichea", after)
    assert rules_of(read_project(tmp_path / "season.ichea")) == rules_of(after)


def test_a_removed_exam_leaves_its_rules_narrow_and_other_scenarios_alone():
    before = project_with(PIN)
    after = editing.remove(before, "exams", ["B"])
    assert rules_of(after) == [PIN]
    assert [student.exams for student in after.scenario.problem.students] == [("A",), ("C",)]
    assert ["B" in timetable for timetable in timetables_of(after)] == [False, False, True, True, True]
    assert editing.consequences(before, after) == ["1 rule now names something that is gone."]


def test_a_removed_room_is_emptied_and_a_rule_that_needs_it_is_switched_off():
    after = editing.remove(project_with(r.OnlyRooms(exams=("B",), rooms=("Lab",))), "rooms", ["Lab"])
    assert (after.scenario.solution["B"], rules_of(after)[0].enabled) == ((2, ()), False)


def test_enrolments_come_and_go_and_count_once():
    after = editing.withdraw(editing.enrol(project_with(), ["ann", "bob"], ["C"]), ["bob"], ["B"])
    assert [student.exams for student in after.scenario.problem.students] == [("A", "B", "C"), ("C",)]


def test_closing_a_period_is_a_rule_of_one_scenario_and_can_be_lifted():
    closed = editing.close_periods(project_with(BAN), [1, 2])
    assert [editing.closed_periods(scenario) for scenario in closed.scenarios] == [{1, 2}, set()]
    assert rules_of(editing.close_periods(closed, [1], closed=False)) == [BAN, r.NotIn(periods=(2,))]
    assert rules_of(editing.close_periods(closed, [1, 2], closed=False)) == [BAN]


def test_rooms_close_and_open():
    after = editing.close_rooms(editing.close_rooms(project_with(), [("Lab", 0)]), [("Hall", 2)], False)
    assert [room.closed for room in after.scenario.problem.rooms] == [set(), {0}]


def test_data_read_again_keeps_rules_and_places_by_their_times():
    season = season_of([Student("cy", ("B", "D"))], PERIODS[2:], rooms=(Room("Lab", 5),))
    after = editing.replace_season(project_with(PIN), season)
    assert after.scenario.problem is season
    assert (after.scenario.solution, rules_of(after)[0].periods) == (table(B=(0, {"Lab": 2})), (0,))


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda p: editing.add(p, "exams", Exam("A")), "already an exam 'A'"),
        (lambda p: editing.add(p, "rooms", Room(" ", 5)), "a room needs a name"),
        (lambda p: editing.rename(p, "students", "ann", "bob"), "already a student 'bob'"),
        (lambda p: editing.rename(editing.remove(p, "exams", ["A"]), "exams", "B", "A"), "scenario 'Other'"),
        (lambda p: editing.change(p, "rooms", ["Lab"], seats=-1), "seats must be between 0"),
        (lambda p: editing.change(p, "students", ["ann"], extra_percent=float("nan")), "per cent"),
        (lambda p: editing.enrol(p, ["zoe"], ["A"]), "no student 'zoe'"),
        (lambda p: editing.enrol(p, ["ann"], ["Z"]), "not an exam"),
        (lambda p: editing.remove_periods(p, range(4)), "at least one period"),
        (lambda p: editing.add_period(p, PERIODS[1]), "already a period"),
    ],
)
def test_a_bad_edit_is_refused_in_plain_words(edit, message):
    with pytest.raises(InputError, match=message):
        edit(project_with())


def test_a_renamed_examiner_keeps_their_rules():
    exams = [Exam("A", examiners=("Lee", "Kim")), Exam("B", examiners=("Lee",))]
    season = season_of(takers(1, "A", "B"), mornings_and_afternoons(11), exams)
    project = Project((Scenario(season, ranked([rules.StaffAway(examiners=("Lee",), periods=(0,))])),))
    renamed = replace(season, exams=(Exam("A", examiners=("Li", "Kim")), Exam("B", examiners=("Li",))))
    assert editing.replace_season(project, renamed).scenario.hierarchy.levels[0].rules[0].examiners == ("Li",)
    left = replace(season, exams=(Exam("A", examiners=("Kim",)), Exam("B", examiners=("Li",))))
    assert editing.replace_season(project, left).scenario.hierarchy.levels[0].rules[0].examiners == ("Lee",)


def test_students_keep_their_sittings_and_rules_reach_them_all():
    season = season_of(takers(5, "A"), mornings_and_afternoons(11))
    project = editing.set_sittings(Project((Scenario(season, ranked([])),)), ["A"], 2)
    split = project.scenario.problem
    assert split.sizes.tolist() == [3, 2] and rules.NotIn(exams=("A",), periods=(0,)).chosen(
        split
    ).tolist() == [0, 1]
    late = editing.add(
        Project((Scenario(season, ranked([])),)), "students", Student("0", ("A",))
    ).scenario.problem
    again = repeat_sittings.split(late, {"A": 2}, split)
    assert again.students[:5] == split.students and again.sizes.tolist() == [3, 3]
    assert editing.set_sittings(project, ["A (2)"], 1).scenario.problem == season
