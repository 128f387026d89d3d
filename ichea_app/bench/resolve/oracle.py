"""An independent check that a repair moved the fewest exams, with OR-Tools, which developers install."""

from problems.errors import InputError
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable

_SECONDS = 120


def fewer_moves_suffice(season: Season, timetable: Timetable, banned: str, moves: int) -> bool | None:
    """Whether fewer than `moves` take `banned` out of its period with no clash; None if unknown."""
    try:
        from ortools.sat.python import cp_model
    except ImportError:
        raise InputError("--oracle needs OR-Tools: pip install ortools") from None
    if moves <= 1:
        return False
    model, periods = cp_model.CpModel(), range(len(season.periods))
    sits = {exam: [model.new_bool_var("") for _ in periods] for exam in timetable}
    for choices in sits.values():
        model.add_exactly_one(choices)
    for exams in sorted({tuple(sorted(student.exams)) for student in season.students}):
        for period in periods:
            model.add_at_most_one(sits[exam][period] for exam in exams)
    stays = {exam: sits[exam][placement.period] for exam, placement in timetable.items()}
    model.add(stays[banned] == 0)
    model.add(sum(stays.values()) > len(stays) - moves)
    oracle = cp_model.CpSolver()
    oracle.parameters.max_time_in_seconds = _SECONDS
    status = oracle.solve(model)
    return None if status == cp_model.UNKNOWN else status != cp_model.INFEASIBLE
