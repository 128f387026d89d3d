"""An outcome as lines for a person to read."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from ichea_app.cli.outcome import Outcome
from ichea_app.narration import effects, headline, narrate, offer_phrase, size_of_rota
from problems import Invigilation
from problems.phrases import counted, listed
from problems.subjects import subject_for
from problems.timetabling.changes import Move, changes_between
from problems.timetabling.exports.seat_lists import instruction
from problems.timetabling.rules.base import Violation
from problems.timetabling.scoring import fitted
from problems.timetabling.season import Season
from problems.timetabling.timetable import Placement

_MOST_LINES = 10  # of any list of examples
_MOST_RULES = 12  # in a level, past which those that hold are only counted


def as_text(outcome: Outcome) -> Iterator[str]:
    """The verdict comes last, where a terminal leaves it in view."""
    for section in (_data, _levels, _values, _moves, _trade_offs, _seating, _conflicts, _rota):
        if lines := list(section(outcome)):
            yield from (*lines, "")
    yield from _verdict(outcome)


def figure(number: float) -> str:
    return f"{int(number):,}" if abs(number) < 1e15 and number == int(number) else f"{number:,.10g}"


def _some(lines: Iterable[str], indent: str = "  ") -> Iterator[str]:
    lines = iter(lines)
    yield from (indent + line for line in islice(lines, _MOST_LINES))
    if rest := sum(1 for _ in lines):
        yield f"{indent}and {rest:,} more"


def _data(outcome: Outcome) -> Iterator[str]:
    if season := outcome.season:
        sizes = {
            "exam": len(season.exams),
            "student": len(season.students),
            "enrolment": len(season.enrolments[0]),
            "period": len(season.periods),
            "room": len(season.rooms),
        }
        yield f"{season.name or 'Season'}: {', '.join(counted(n, noun) for noun, n in sizes.items() if n)}"
    if isinstance(problem := outcome.scenario.problem, Invigilation):
        yield f"Rota: {size_of_rota(problem)}"
    yield from (f"Note: {note}" for note in outcome.notes)
    if rejected := outcome.loaded.rejected:
        yield f"{counted(len(rejected), 'row')} rejected:"
        yield from (f"  {row}" for row in rejected)


def _levels(outcome: Outcome) -> Iterator[str]:
    levels = zip(outcome.scenario.hierarchy.levels, outcome.score.levels, strict=True)
    for number, (level, scored) in enumerate(levels, 1):
        yield f"Level {number} ({'hard' if level.hard else 'soft'}): cost {figure(scored.cost)}"
        rules = list(zip(level.rules, scored.rules, strict=True))
        shown = [pair for pair in rules if len(rules) <= _MOST_RULES or pair[1].violations]
        for rule, found in shown:
            weight = "" if rule.weight == 1 else f" (weight {figure(rule.weight)})"
            yield f"  {figure(found.violations) if rule.enabled else 'off':>10}  {found.name}{weight}"
            if level.hard and found.violations and (season := outcome.season):
                breaches = rule.violations(season, fitted(season, outcome.solution))  # type: ignore[attr-defined]
                yield from _some(map(_breach, breaches), " " * 16)
        if hidden := len(rules) - len(shown):
            yield f"  {0:>10}  {counted(hidden, 'other rule' if shown else 'rule')}"


def _breach(breach: Violation) -> str:
    """This report is the office's, so it may name students."""
    unnamed = [student for student in breach.students[:4] if student not in breach.text]
    return f"{breach.text}: {listed(breach.students, most=4)}" if unnamed else breach.text


def _values(outcome: Outcome) -> Iterator[str]:
    problem = outcome.scenario.problem
    if values := subject_for(problem).report(problem, outcome.solution).get("x"):
        yield "x = " + ", ".join("-" if value is None else f"{value:.10g}" for value in values)


def _moves(outcome: Outcome) -> Iterator[str]:
    search, scenario = outcome.search, outcome.scenario
    if search and search.account:
        yield narrate(search)
    if outcome.before is not None and (season := outcome.season):
        changes = changes_between(season, scenario.hierarchy, outcome.before, outcome.solution)
        if search and outcome.before is not search.task.start:
            yield f"Since publishing: {changes.sentence()}"
        yield from _some(_move(season, move) for move in changes.moves)
        yield from map(_ascii, changes.effects[:_MOST_LINES])
    if isinstance(scenario.problem, Invigilation):
        yield from _some(outcome.moved or ())
    if search and search.restarted_from:
        yield f"Restarted from: {search.restarted_from}"
    if search and search.offer:
        yield f"{_ascii(offer_phrase(search.offer, search))} --max-moves {search.offer.moves} takes it."


def _trade_offs(outcome: Outcome) -> Iterator[str]:
    for offer in outcome.trade_offs:
        gain = effects(outcome.scenario.hierarchy, outcome.trade_offs[0].score, offer.score)
        gain = "the repair alone" if offer is outcome.trade_offs[0] else _ascii(gain) or "no gain"
        yield f"With {counted(offer.moves, 'move')}: {gain}"


def _seating(outcome: Outcome) -> Iterator[str]:
    if (seats := outcome.seats) and seats.resolutions:
        yield f"{counted(len(seats.resolutions), 'clash is', 'clashes are')} resolved by a separate sitting:"
        yield from _some(f"{each.student}: {instruction(seats, each)}" for each in seats.resolutions)
    if seats and seats.faults:
        yield f"{counted(len(seats.faults), 'seat or arrangement is', 'seats or arrangements are')} lacking:"
        yield from _some(f"{fault.exam}: {fault.student} {fault.text}" for fault in seats.faults)


def _rota(outcome: Outcome) -> Iterator[str]:
    if outcome.rota:
        yield from (
            line and f"  {line}" if number else line for number, line in enumerate(as_text(outcome.rota))
        )


def _ascii(text: object) -> str:
    return str(text).replace("→", "->")


def _move(season: Season, move: Move) -> str:
    def where(placement: Placement | None) -> str:
        if placement is None:
            return "unplaced"
        if placement.period >= len(season.periods):
            return "a period that the season lacks"
        rooms = listed(part.room for part in placement.rooms)
        return season.period_name(placement.period) + (f" in {rooms}" if rooms else "")

    return f"{move.exam}: {where(move.before)} -> {where(move.after)}"


def _conflicts(outcome: Outcome) -> Iterator[str]:
    first = outcome.search.conflict if outcome.search else None
    for conflict in (first, *first.others) if first else ():
        yield f"{'Conflict (proved)' if conflict.proved else 'Possible conflict'}: {conflict.reason}"
        yield from _some(f"rule: {rule.label(outcome.scenario.problem)}" for rule in conflict.rules)
    if unplaced := outcome.score.unplaced:
        if isinstance(outcome.scenario.problem, Invigilation):
            yield f"{counted(len(unplaced), 'duty is', 'duties are')} unfilled:"
            yield from _some(f"{name}: {count:,}" for name, count in Counter(unplaced).items())
        else:
            yield f"Unplaced: {listed(unplaced, most=50)}"


def _verdict(outcome: Outcome) -> Iterator[str]:
    score = outcome.score
    verdict = "Feasible: all hard rules hold" if outcome.feasible else "Not feasible"
    if found := headline(outcome.scenario.problem, score):
        yield f"{verdict}. Cost {figure(found[1])}."
    else:
        costs = "; ".join(figure(level.cost) for level in score.levels if not level.hard)
        yield f"{verdict}. The soft levels cost, from the top: {costs}."
    if search := outcome.search:
        first = search.first_feasible_seconds
        effort = counted(search.steps, "step" if outcome.counts_steps else "evaluation")
        yield f"Searched for {search.seconds:.2f} s ({effort})" + (
            "." if first is None else f"; feasible after {first:.2f} s."
        )
    yield from (f"Wrote {path}" for path in outcome.written)
