import re
from dataclasses import replace
from datetime import date, time
from pathlib import Path

import pytest

from problems import Hierarchy, InputError, Level, load, read_rules, write_rules
from problems.timetabling import rules

MANUAL = (Path(__file__).parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")
VALUES = {
    "site": "North",
    "exams": ("MATH102", "MATH101"),
    "students": ("S00001",),
    "rooms": ("Great Hall",),
    "examiners": ("Law examiner 1",),
    "department": "Law",
    "cohort": "Law, year 1",
    "periods": (0, 29),
    "dates": (date(2027, 5, 10),),
    "weekdays": (0, 6),
    "time": time(9, 30),
    "integer": 7,
    "number": 1.5,
    "flag": True,
}


@pytest.fixture(scope="module")
def season():
    return load("sample").project.scenario.problem


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "rules.toml").write_text(text, encoding="utf-8")
        return tmp_path / "rules.toml"

    return write


def test_every_setting_of_every_rule_survives_a_round_trip(season, tmp_path):
    season = replace(season, rooms=[replace(room, site="North") for room in season.rooms])
    full = tuple(
        kind(
            name='a "{b}"\nΩ',
            weight=0.25,
            **{setting.key: VALUES[setting.kind] for setting in kind.settings()},
        )
        for kind in rules.RULE_TYPES.values()
    )
    hierarchy = Hierarchy((Level(full, hard=True), Level(), Level((rules.Proximity(enabled=False),))))
    write_rules(tmp_path / "rules.toml", hierarchy)
    assert read_rules(tmp_path / "rules.toml", season) == hierarchy


def test_rules_pasted_from_a_word_processor_are_read(season, file):
    pasted = file("[[level]]\nrules =\xa0[{ type = “no-clash” }]")
    assert read_rules(pasted, season).levels[0].rules == (rules.NoClash(),)


def test_periods_count_from_one_and_values_may_be_typed_loosely(season, file):
    text = """[[level]]
    [[level.rules]]
    type = "not-in"
    exams = "MATH101"
    periods = [1, 3.0]
    weekdays = ["fri"]
    starts_from = "9:00"
    """
    (rule,) = read_rules(file(text), season).levels[0].rules
    assert rule == rules.NotIn(exams=("MATH101",), periods=(0, 2), weekdays=(4,), starts_from=time(9))


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ('type = "no_clsh"', "did you mean 'no-clash'"),
        ('type = "not-in", period = [1]', "no key 'period'; did you mean 'periods'"),
        ('type = "not-in", exams = ["MATH 101"], periods = [1]', "exam 'MATH 101'.*did you mean 'MATH101'"),
        ('type = "not-in", periods = [31]', "period 31.*from 1 to 30"),
        ('type = "not-in", periods = [0]', "count from 1, not 0"),
        ('type = "not-in", weekdays = ["T"]', "names of days"),
        ('type = "proximity", department = "Laws"', "did you mean 'Law'"),
        ('type = "proximity", weight = true', "takes a number, not true"),
        ('type = "proximity", weight = nan', "takes a number"),
        ('type = "proximity", weight = -1', "a weight must be"),
        ('type = "before", exams = ["A", "B", "A"]', "lists 'A' twice"),
        ('type = "before", exams = ["MATH101"]', "at least 2 exams"),
        ('name = "x"', "needs a type"),
    ],
)
def test_a_faulty_rule_is_refused_with_its_line(season, file, rule, cause):
    decoys = '[[level]] # {\nrules = [{ type = "no-clash", name = "{" }]\n\n'
    text = decoys + "[[level]]\nrules = [\n{ " + rule + " }]"
    with pytest.raises(InputError, match=f"rules.toml, line 6: .*{cause}"):
        read_rules(file(text), season)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "has no levels"),
        ("[[levels]]", "'levels' is unknown"),
        ("[[level]]\nrules = [", "not valid TOML"),
        ("[[level]]\n[[level]]\nhard = true", "line 2: hard levels must stand above"),
        ('[[level]]\nhard = "false"', "line 1: 'hard' takes true or false"),
        ('level = [{ rules = [{ type = "x" }] }]', "level 1, rule 1: there is no rule type"),
    ],
)
def test_a_faulty_file_is_refused(season, file, text, message):
    with pytest.raises(InputError, match=message):
        read_rules(file(text), season)


@pytest.mark.parametrize(
    ("extra", "added"), [("", True), ('{ type = "room-capacity", enabled = false }', False)]
)
def test_a_season_with_rooms_gets_a_capacity_rule_unless_the_file_has_one(file, extra, added):
    loaded = load("sample", rules=file(f'[[level]]\nhard = true\nrules = [{{ type = "no-clash" }}, {extra}]'))
    assert (rules.RoomCapacity() in loaded.project.scenario.hierarchy.levels[0].rules) == added
    assert any("room-capacity" in note for note in loaded.notes) == added


def test_the_manual_lists_every_rule_and_key():
    rows = dict(re.findall(r"^\| `([\w-]+)` \|(.*)$", MANUAL, re.MULTILINE))
    keys = {setting.key for kind in rules.RULE_TYPES.values() for setting in kind.settings()}
    assert set(rows) - keys - {"name", "weight", "enabled"} == set(rules.RULE_TYPES)
    for name, kind in rules.RULE_TYPES.items():
        for setting in kind.settings():
            default = f" ({str(setting.default).lower()})" * (setting.kind in ("integer", "number", "flag"))
            assert setting.key in rows or f"`{setting.key}`{default}" in rows[name]


def test_the_example_in_the_manual_fits_the_sample(season, file):
    example = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]
    assert [len(level.rules) for level in read_rules(file(example), season).levels] == [4, 3, 1]


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1252", "Prüfer außer Haus"), ("cp1251", "Экзаменатор в отъезде")]
)
def test_a_rules_file_may_be_in_a_legacy_code_page(season, tmp_path, encoding, name):
    (tmp_path / "r.toml").write_bytes(
        f'[[level]]\nrules = [{{ type = "no-clash", name = "{name}" }}]'.encode(encoding)
    )
    assert read_rules(tmp_path / "r.toml", season).levels[0].rules[0].name == name
