"""Where an exam with no place comes nearest to fitting, and what it would break there."""

from dataclasses import replace

from problems.assessment import Conflict
from problems.timetabling.rules import SeasonRule
from solver.timetabling.kernels.placement import lift, place
from solver.timetabling.run import Run
from solver.timetabling.states import unplaced

_MOST_BREACHES = 2


def with_near_miss(run: Run, conflict: Conflict) -> Conflict:
    season, state, exam = run.task.problem, run.new_state(run.best), int(unplaced(run.best)[0])

    def breaches(period: int) -> float:
        place(state, exam, period)
        total = float(state.now.cost[: state.model.walls].sum())
        lift(state, exam)
        return total

    period = min(range(len(season.periods)), key=breaches)
    place(state, exam, period)
    timetable, score = run.name(state.now)
    hard = ((rule, score.levels[at.level], at.position) for at, rule in run.task.hierarchy.rules())
    broken = [rule for rule, level, position in hard if level.hard and level.rules[position].violations]
    found = [
        (r, each) for r in broken if isinstance(r, SeasonRule) for each in r.violations(season, timetable)
    ]
    if not found:
        return conflict
    told = "; ".join(breach.text for _, breach in found[:_MOST_BREACHES])
    nearest = (
        f"{season.exams[exam].id} comes nearest to fitting in {season.period_name(period)}, but then: {told}."
    )
    return replace(
        conflict,
        reason=f"{conflict.reason} {nearest}",
        rules=tuple(dict.fromkeys((*conflict.rules, *broken))),
        students=tuple(dict.fromkeys(student for _, breach in found for student in breach.students)),
    )
