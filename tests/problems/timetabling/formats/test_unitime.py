from datetime import datetime

import pytest

from problems import InputError, load
from problems.timetabling import rules
from problems.timetabling.season import Room
from problems.timetabling.timetable import Placement, Seating
from solver import solve

XML = """<?xml version="1.0" encoding="UTF-8"?>
<examtt version="1.0" year="2026">
<periods>
  <period id="7" length="120" day="Thu 12/31" time="8:30a - 10:30a" penalty="0"/>
  <period id="8" length="120" day="Thu 12/31" time="12:00p - 2:00p" penalty="0"/>
  <period id="9" length="120" day="Mon 01/04" time="15:30p - 5:30p" penalty="4"/>
</periods>
<rooms>
  <room id="1" name="Hall" size="4" alt="2" coordinates="1, 2"><period id="9" available="false"/></room>
  <room id="2" name="Lab" size="6" alt="3"/>
</rooms>
<exams>
  <exam id="1" name="Algebra" length="90" alt="true" minSize="4">
    <period id="7" penalty="-1"/><period id="8"/>
    <assignment><period id="8"/><room id="1"/><room id="2"/></assignment>
  </exam>
  <exam id="2" length="60" alt="true" maxRooms="1"><room id="2"/></exam>
</exams>
<students>
  <student id="1"><exam id="1"/><exam id="2"/></student>
  <student id="2"><exam id="2"/><period id="7" available="false"/></student>
</students>
<instructors>
  <instructor id="5" name="Tutor"><exam id="1"/><period id="7" available="false"/></instructor>
</instructors>
<constraints>
  <precedence id="1"><exam id="1"/><exam id="2"/></precedence>
  <different-period id="2" hard="false" weight="3"><exam id="1"/><exam id="2"/></different-period>
  <same-room id="3"><exam id="1"/><exam id="2"/></same-room>
</constraints>
</examtt>"""


@pytest.fixture
def read(tmp_path):
    def read(text=XML):
        (tmp_path / "term.xml").write_text(text)
        return load(tmp_path / "term.xml")

    return read


def test_the_season_and_its_assignments_are_read(read):
    scenario = read().project.scenario
    season = scenario.problem
    starts = [datetime(2026, 12, 31, 8, 30), datetime(2026, 12, 31, 12), datetime(2027, 1, 4, 15, 30)]
    assert [period.start for period in season.periods] == starts
    assert season.rooms == (Room("Hall", 2, frozenset({2})), Room("Lab", 3))
    assert [(e.title, e.max_rooms, e.examiners) for e in season.exams] == [
        ("Algebra", 4, ("Tutor",)),
        ("", 1, ()),
    ]
    assert scenario.solution == {"1": Placement(1, (Seating("Hall", 2), Seating("Lab", 2)))}


def test_constraints_and_penalties_become_rules(read):
    hard, wishes, *_ = read().project.scenario.hierarchy.levels
    assert set(hard.rules) >= {
        rules.OnlyIn(exams=("1",), periods=(0, 1)),
        rules.OnlyRooms(exams=("2",), rooms=("Lab",)),
        rules.StaffAway(examiners=("Tutor",), periods=(0,)),
        rules.NotIn(exams=("2",), periods=(0,)),
        rules.Before(exams=("1", "2")),
        rules.SameRoom(exams=("1", "2")),
    }
    assert set(wishes.rules) == {
        rules.NotIn(periods=(2,), weight=4),
        rules.NotIn(exams=("1",), periods=(1,)),
        rules.DifferentPeriod(exams=("1", "2"), weight=3),
    }


def test_what_is_left_behind_is_listed(read):
    lost = [note for note in read().notes if note.startswith("Not carried over")]
    assert lost == ["Not carried over: room coordinates."]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("26/12/31", "27/01/04"),
        ("Thu 31/12", "Mon 04/01"),
        ("Do 31.12.", "Mo 4.1."),
        ("31.12.2026", "04.01.2027"),
        ("12/31/26", "1/4/27"),
        ("Thu Dec 31", "Mon Jan 4"),
        ("2026-12-31", "2027-01-04"),
    ],
)
def test_days_are_read_in_the_order_that_makes_a_season(read, first, second):
    periods = read(
        XML.replace("Thu 12/31", first).replace("Mon 01/04", second)
    ).project.scenario.problem.periods
    assert periods == read().project.scenario.problem.periods


def test_a_size_takes_the_place_of_the_enrolment(read):
    assert (
        read(
            XML.replace('<exam id="2" length', '<exam id="2" size="1" length')
        ).project.scenario.problem.sizes[1]
        == 1
    )


def test_room_groups_and_leave_to_share_become_rules(read):
    text = XML.replace('name="Hall"', 'name="Hall" groups="A,B"').replace(
        'minSize="4">', 'groups="B"><canShareRoom>2</canShareRoom>'
    )
    hard = read(
        text.replace('maxRooms="1">', 'maxRooms="1"><canShareRoom>1</canShareRoom>')
    ).project.scenario.hierarchy.levels[0]
    assert {rules.OnlyRooms(exams=("1",), rooms=("Hall",)), rules.KeepOthersOut(exams=("1", "2"))} <= set(
        hard.rules
    )
    assert not any(isinstance(rule, rules.RoomExclusive) for rule in hard.rules)


def test_days_in_free_text_keep_their_grouping(read):
    loaded = read(XML.replace("Thu 12/31", "first").replace("Mon 01/04", "second"))
    assert loaded.project.scenario.problem.clock.day.tolist() == [0, 0, 1]
    assert "stand-in" in loaded.notes[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<examtt ", '<!DOCTYPE examtt [<!ENTITY a "b">]><examtt ', "entities"),
        ("</examtt>", "", "not valid XML"),
        ("same-room", "same-moon", "hard <same-moon> constraint"),
        ("examtt", "timetable", "not a UniTime exam file"),
        ('<student id="2"><exam id="2"/>', '<student id="2"><exam id="3"/>', '<exam id="3"> is used'),
        ('length="60"', 'length="long"', "<exam id=\"2\"> needs a whole number for 'length'"),
    ],
)
def test_faults_are_refused(read, old, new, message):
    with pytest.raises(InputError, match=f"term.xml: .*{message}"):
        read(XML.replace(old, new))


@pytest.mark.parametrize("name", ["bayero-gspXML", "bayero-testDataset"])
def test_every_bayero_student_is_seated_or_the_conflict_is_named(data, name):
    scenario = load(data / "unitime" / f"{name}.xml").project.scenario
    season = scenario.problem
    best = solve(season, scenario.hierarchy, steps=20_000, threads=1)
    if best.score.feasible:
        assert [sum(part.seats for part in best.solution[e.id].rooms) for e in season.exams] == list(
            season.sizes
        )
    else:
        assert best.conflict.proved and best.conflict.rules and best.conflict.exams
