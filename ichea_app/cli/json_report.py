"""An outcome as one JSON object. Scripts rely on these keys: add to them, and never change one."""

import json
import math
from typing import Any

from ichea_app.cli.outcome import Outcome
from ichea_app.narration import moved_items
from problems.assessment import Conflict, LevelScore
from problems.subjects import subject_for
from solver import Offer, Snapshot


def as_json(outcome: Outcome) -> str:
    return json.dumps(_plain(_object(outcome)), allow_nan=False)


def _object(outcome: Outcome) -> dict[str, Any]:
    problem, score = outcome.scenario.problem, outcome.score
    found = {
        "feasible": outcome.feasible,
        "cost": score.cost,
        "levels": list(map(_level, score.levels)),
        "unplaced": score.unplaced,
        **subject_for(problem).report(problem, outcome.solution),
        **(_search(outcome, outcome.search) if outcome.search else {}),
        "notes": outcome.notes,
    }
    if seats := outcome.seats:
        found["seating"] = {
            "seated": (seats.sat & (seats.seat > 0)).sum(),
            "unmet": [fault._asdict() for fault in seats.faults],
            "clashes": [resolution._asdict() for resolution in seats.resolutions],
        }
    if "counts" in found:
        found["counts"]["rejected_rows"] = len(outcome.loaded.rejected)
        found["rejected"] = [row._asdict() for row in outcome.loaded.rejected]
    return found | ({"rota": _object(outcome.rota)} if outcome.rota else {})


def _level(level: LevelScore) -> dict[str, Any]:
    rules = [{"name": rule.name, "violations": rule.violations} for rule in level.rules]
    return {"hard": level.hard, "cost": level.cost, "rules": rules}


def _search(outcome: Outcome, search: Snapshot) -> dict[str, Any]:
    found: dict[str, Any] = {
        "seconds": search.seconds,
        "first_feasible_seconds": search.first_feasible_seconds,
        "steps" if outcome.counts_steps else "evaluations": search.steps,
    }
    if outcome.before is not None:
        found["restarted_from"] = search.restarted_from
    if (moved := outcome.moved) is not None:
        found["moved"] = moved
    if outcome.counts_steps and (account := search.account) and account.repaired is not None:
        moves = len(moved_items(outcome.scenario.problem, search.task.start, account.repaired) or ())
        if outcome.season:
            found["reseated"] = outcome.solution.reseated_from(outcome.before)
        found["repair"] = {
            "moves": moves,
            "at_least": account.least_moves,
            "fewest": moves == account.least_moves,
            "seconds": account.repair_seconds,
        }
    if search.offer:
        found["offer"] = _offer(search.offer) | {"source": search.offer.source}
    if outcome.trade_offs:
        found["trade_offs"] = list(map(_offer, outcome.trade_offs))
    if search.conflict:
        found["conflict"] = _conflict(search.conflict, outcome.scenario.problem)
    return found


def _offer(offer: Offer) -> dict[str, Any]:
    return {"moves": offer.moves, "costs": [level.cost for level in offer.score.levels]}


def _conflict(conflict: Conflict, problem: Any) -> dict[str, Any]:
    return {
        "rules": [rule.label(problem) for rule in conflict.rules],
        "exams": conflict.exams,
        "students": conflict.students,
        "proved": conflict.proved,
        "reason": conflict.reason,
        "others": [_conflict(other, problem) for other in conflict.others],
    }


def _plain(value: Any) -> Any:
    """JSON has neither numpy's numbers nor infinity, for which null stands."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value.item() if hasattr(value, "item") else value
