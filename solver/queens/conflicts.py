"""Names the hard rules of a board that cannot hold together."""

from collections.abc import Sequence

from problems.assessment import Conflict
from problems.phrases import counted, listed
from problems.queens.rules import Blocked, BoardRule, NoAttacks, Pinned, SquareRule
from solver.queens.domains import HeldRules
from solver.queens.exact import ExactSearch
from solver.queens.run import Run, Slices


def attacks_first(rules: Sequence[BoardRule]) -> list[BoardRule]:
    return sorted(rules, key=lambda rule: not isinstance(rule, NoAttacks))


def diagnose(run: Run) -> Slices[None]:
    """Set the run's conflict if there is a proof. If the search for one finds a solution, adopt that."""
    size, rules = run.board.size, attacks_first(run.hard_rules())
    if contradictions := HeldRules(size, rules).contradictions:
        smallest = min(contradictions, key=len)
        run.conflict = Conflict(smallest, True, _contradiction(smallest))
    elif rules and isinstance(rules[0], NoAttacks):
        search = ExactSearch(size, rules)
        if (yield from search.proves_impossible()):
            yield from _narrow(run, rules[0], [rule for rule in rules if isinstance(rule, SquareRule)])
        elif search.solution is not None:
            run.adopt(search.solution)


def not_found(run: Run) -> Conflict:
    reason = "No board that keeps these rules was found in the time given. A longer search may find one."
    return Conflict(tuple(run.hard_rules()), False, reason)


def _narrow(run: Run, no_attacks: NoAttacks, squares: list[SquareRule]) -> Slices[None]:
    """Leave out each rule without which the proof still stands."""
    size, index = run.board.size, 0
    while True:
        under = f" under {counted(len(squares), 'rule')} about squares" if squares else ""
        reason = f"{size} queens cannot stand on a {size} × {size} board without an attack{under}."
        run.conflict = Conflict((no_attacks, *squares), True, f"{reason} Every arrangement was ruled out.")
        if index == len(squares):
            return
        fewer = squares[:index] + squares[index + 1 :]
        if (yield from ExactSearch(size, fewer).proves_impossible()):
            squares = fewer
        else:
            index += 1


def _contradiction(rules: tuple[BoardRule, ...]) -> str:
    pins = [rule for rule in rules if isinstance(rule, Pinned)]
    blocks = [rule for rule in rules if isinstance(rule, Blocked)]
    if not pins:
        return f"Every square of column {blocks[0].column} is blocked."
    if blocks:
        return f"A queen is pinned to column {pins[0].column}, row {pins[0].row}, which is blocked."
    if pins[0].column == pins[1].column:
        rows = listed(str(pin.row) for pin in pins)
        return f"Column {pins[0].column} has one queen, and she is pinned to rows {rows}."
    squares = " and to ".join(f"column {pin.column}, row {pin.row}" for pin in pins)
    return f"The queens pinned to {squares} attack each other."
