"""Reads changed files into a project that has rules and a timetable, and says what that changes."""

from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter

from problems.phrases import counted, listed
from problems.project import Project
from problems.sheets.sheet import Pulse
from problems.timetabling import editing
from problems.timetabling.importing.account import Account
from problems.timetabling.importing.assembly import Imported, assemble
from problems.timetabling.importing.fields import Kind
from problems.timetabling.importing.periods import read_period_rows
from problems.timetabling.importing.plan import Plan
from problems.timetabling.rules import SeasonRule
from problems.timetabling.season import Season

_MOST_NAMED = 12


def reimport(
    project: Project, plans: Mapping[Kind, Plan], pulse: Pulse | None = None, adding: bool = False
) -> Imported:
    """The season for `editing.replace_season`. What the plans do not cover stays as it is."""
    if "periods" in plans:  # first, so that rooms stay closed at the same times
        project = editing.set_periods(project, read_period_rows(Account(plans["periods"])))
    return assemble(plans, base=project.scenario.problem, pulse=pulse, adding=adding)


def differences(old: Season, new: Season) -> list[str]:
    found = [*_item_differences("exam", old.exams, new.exams), *_student_differences(old, new)]
    found += _item_differences("room", old.rooms, new.rooms)
    found += _item_differences("invigilator", old.invigilators, new.invigilators)
    for what, one, other in (("added", new, old), ("removed", old, new)):
        known = set(other.periods)
        periods = [
            one.period_name(index)
            for index, period in enumerate(one.periods)
            if (period not in known if one.dated else index >= len(other.periods) or other.dated)
        ]
        found += _line("period", what, periods)
    found += ["The travel times changed"] * (old.travel != new.travel)
    if not found and old.periods != new.periods:
        found.append("The periods' lengths changed")
    return found


def orphaned_rules(before: Project, after: Project) -> list[str]:
    """Each rule that now names something that is gone. It stays, and passes over that."""
    old, new = before.scenario.problem, after.scenario.problem
    found = []
    for _, rule in after.scenario.hierarchy.rules():
        if isinstance(rule, SeasonRule) and (lost := rule.missing(new)):
            already = set(rule.missing(old))
            if lost := [what for what in lost if what not in already]:
                found.append(f"“{rule.label(new)}” lost {listed(lost)}")
    return found


def _item_differences(noun: str, old: Sequence[editing.Item], new: Sequence[editing.Item]) -> Iterator[str]:
    was, now = ({item.id: item for item in items} for items in (old, new))
    yield from _line(noun, "added", [name for name in now if name not in was])
    yield from _line(noun, "removed", [name for name in was if name not in now])
    yield from _line(noun, "changed", [name for name, item in now.items() if was.get(name, item) != item])


def _student_differences(old: Season, new: Season) -> Iterator[str]:
    was, now = ({student.id: student for student in season.students} for season in (old, new))
    for what, one, other in (("added", now, was), ("removed", was, now)):
        yield from _line("student", what, [name for name in one if name not in other])
        enrolments = [
            f"{name} in {exam}"
            for name, student in one.items()
            for exam in student.exams
            if name not in other or exam not in other[name].exams
        ]
        yield from _line("enrolment", what, enrolments)
    both = [(was[name], student) for name, student in now.items() if name in was]
    yield from _line("student", "with another cohort", [a.id for a, b in both if a.cohort != b.cohort])
    yield from _line(
        "student", "with other extra time", [a.id for a, b in both if a.allowance != b.allowance]
    )
    for what, facts in (
        ("with another name or email", attrgetter("name", "email")),
        ("with other arrangements", attrgetter("site", "needs", "most_in_room", "away")),
    ):
        yield from _line("student", what, [a.id for a, b in both if facts(a) != facts(b)])


def _line(noun: str, what: str, names: list[str]) -> list[str]:
    return [f"{counted(len(names), noun)} {what}: {listed(names, most=_MOST_NAMED)}"] if names else []
