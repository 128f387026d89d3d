"""What moving one exam would do, in a planner's words. Ask off the GUI thread, once prepared."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from ichea_app.window.board.pins import without_pin
from ichea_app.window.shared.wording import level_changes, where
from problems.phrases import counted, listed
from problems.project import Scenario
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable


class Price(NamedTuple):
    tone: Literal["good", "muted", "warning", "bad"]
    brief: str  # its first sign tells the tone without colour
    full: str
    blockers: tuple[str, ...] = ()


class Proposal(NamedTuple):
    moves: str
    price: Price
    timetable: Timetable


def prices_for(scenario: Scenario[Season, Timetable], exam: str) -> list[Price]:
    """One for each period. The exam's own pin does not count, since a drop replaces it."""
    from solver.timetabling.what_if import price_periods  # imports numba

    timetable = scenario.solution or Timetable()
    found = price_periods(scenario.problem, without_pin(scenario.hierarchy, exam), timetable, exam)
    here = timetable.period_of(exam)
    return [
        Price("muted", "here now", "The exam is here now.")
        if price.period == here
        else _worth(price.changes)
        if price.allowed
        else _obstacle(price)
        for price in found
    ]


def proposals_for(scenario: Scenario[Season, Timetable], exam: str) -> list[Proposal]:
    from solver.timetabling.what_if import suggest  # imports numba

    season = scenario.problem
    return [
        Proposal(
            "\n".join(f"{move.exam} → {where(season, move.after, rooms=False)}" for move in suggestion.moves),
            _worth(suggestion.changes),
            suggestion.timetable,
        )
        for suggestion in suggest(season, scenario.hierarchy, scenario.solution or Timetable(), exam)
    ]


def _worth(changes: Sequence[float]) -> Price:
    words = level_changes(changes)
    if not words:
        return Price("muted", "= no cost", "No level's cost changes.")
    worse = next(change for change in changes if change) > 0
    full = f"{'Worse' if worse else 'Better'}: {', '.join(words)}."
    if worse:
        return Price("warning", f"▲ worse: {words[0]}", full)
    return Price("good", f"▼ better: {words[0]}", full)


def _obstacle(price: Any) -> Price:
    exams = listed(price.blockers)
    if price.students:
        students = counted(len(price.students), "student")
        full = f"Clashes with {exams} for {students}: {listed(price.students, most=6)}."
        return Price("bad", f"✕ {len(price.students):,} would clash", full, price.blockers)
    if price.blockers:
        return Price(
            "bad", f"✕ {len(price.blockers):,} in the way", f"{exams} would have to move.", price.blockers
        )
    return Price("bad", "✕ breaks a rule", "A hard rule keeps the exam out of this period.")
