"""The words that several panels share."""

from collections.abc import Sequence

from ichea_app.window.shared.plain import figure
from problems.hierarchy import Hierarchy
from problems.phrases import POINTS, counted, listed
from problems.project import PartialSolution
from problems.subjects import subject_name
from problems.timetabling.season import Season
from problems.timetabling.timetable import Placement

_WORDS = {
    "timetabling": ("exam", "exams", "placed", "timetable"),
    "queens": ("queen", "queens", "placed", "board"),
    "numeric": ("constraint", "constraints", "met", "solution"),
    "rota": ("duty", "duties", "filled", "rota"),
}


def pieces_noun(problem: object) -> str:
    """What the search places, meets or fills, one by one."""
    return _WORDS[subject_name(problem)][1]


def pieces(problem: object, count: int) -> str:
    return counted(count, *_WORDS[subject_name(problem)][:2])


def unplaced_phrase(problem: object, count: int) -> str:
    return f"{pieces(problem, count)} not {_WORDS[subject_name(problem)][2]}"


def solution_noun(problem: object) -> str:
    return _WORDS[subject_name(problem)][3]


def placed_phrase(problem: object) -> str:
    return " ".join(_WORDS[subject_name(problem)][1:3])


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def level_name(hierarchy: Hierarchy, index: int) -> str:
    return f"Level {index + 1} ({'hard' if hierarchy.levels[index].hard else 'soft'})"


def level_title(hierarchy: Hierarchy, index: int) -> str:
    """A level by its rules, which is how a planner knows it."""
    names = dict.fromkeys(rule.name or rule.title for rule in hierarchy.levels[index].rules if rule.enabled)
    return listed(names, most=2)


def entry_name(problem: object, entry: PartialSolution) -> str:
    stages = {"earlier": f"earlier {solution_noun(problem)}", "increment": "step", "level": "level"}
    return f"{stages[entry.stage]} {entry.number}"


def level_changes(changes: Sequence[float]) -> list[str]:
    """Such as ['level 2 +12 points', 'level 3 -40 points'], from the top, so the first decides."""
    return [
        f"level {n} {figure(change, signed=True)} {POINTS.of(abs(change))}"
        for n, change in enumerate(changes, 1)
        if change
    ]


def where(season: Season, placement: Placement | None, *, rooms: bool = True) -> str:
    if placement is None:
        return "Not placed"
    period = capitalised(season.period_name(placement.period))
    return f"{period}, {listed(p.room for p in placement.rooms)}" if rooms and placement.rooms else period
