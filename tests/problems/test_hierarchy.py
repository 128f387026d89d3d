import pytest

from problems.errors import InputError
from problems.hierarchy import Hierarchy, Level, Place
from problems.timetabling.rules import NoClash

A, B, C, D, NEW = (NoClash(name=name) for name in "abcdx")
START = Hierarchy((Level((A, B), hard=True), Level((C,)), Level((D,))))


def shape(hierarchy):
    """Such as '[ab] (c)', where square brackets hold a hard level."""
    names = ("".join(rule.name for rule in level.rules) for level in hierarchy.levels)
    return " ".join(
        f"[{n}]" if level.hard else f"({n})" for n, level in zip(names, hierarchy.levels, strict=True)
    )


@pytest.mark.parametrize(
    ("edit", "arguments", "expected"),
    [
        ("add_rule", (NEW, 1), "[ab] (cx) (d)"),
        ("add_rule", (NEW, 0, 1), "[axb] (c) (d)"),
        ("add_hard_rule", (NEW,), "[abx] (c) (d)"),
        ("replace_rule", (Place(0, 0), NEW), "[xb] (c) (d)"),
        ("drop_rule", (Place(1, 0),), "[ab] () (d)"),
        ("move_rule", (Place(0, 0), 0, 1), "[ba] (c) (d)"),
        ("move_rule", (Place(2, 0), 0), "[abd] (c) ()"),
        ("soften_rule", (Place(0, 1),), "[a] (b) (c) (d)"),
        ("add_level", (Level((NEW,)),), "[ab] (c) (d) (x)"),
        ("add_level", (Level((NEW,), hard=True),), "[ab] [x] (c) (d)"),
        ("drop_level", (1,), "[ab] (d)"),
        ("move_level", (2, 1), "[ab] (d) (c)"),
        ("move_level", (2, 1, True), "[ab] [d] (c)"),
        ("move_level", (2, 0), "[d] [ab] (c)"),
        ("move_level", (0, 2), "(c) (d) (ab)"),
    ],
)
def test_an_edit_makes_a_new_hierarchy(edit, arguments, expected):
    assert shape(getattr(START, edit)(*arguments)) == expected
    assert shape(START) == "[ab] (c) (d)"


def test_a_first_hard_rule_gets_a_level_at_the_top():
    assert shape(START.drop_level(0).add_hard_rule(NEW)) == "[x] (c) (d)"


def test_empty_levels_can_be_cleared_away():
    assert shape(START.drop_rule(Place(1, 0)).without_empty_levels()) == "[ab] (d)"


def test_a_hard_level_cannot_stand_below_a_soft_one():
    with pytest.raises(InputError, match="hard levels must stand above"):
        START.add_level(Level((NEW,), hard=True), 2)


def test_rules_come_from_the_top_with_their_places():
    assert [(*place, START[place]) for place, _ in START.rules()] == [
        (0, 0, A),
        (0, 1, B),
        (1, 0, C),
        (2, 0, D),
    ]
