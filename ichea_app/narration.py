"""What a re-solve did, in words that the window and the command line share. Every figure is counted here."""

from typing import Any

from problems import Hierarchy, Invigilation, Rota, Score, Season, Timetable
from problems.phrases import counted
from problems.queens.board import Board, moved_columns
from problems.timetabling.changes import changes_between, effects_between
from solver import Account, Offer, Snapshot

_SHOWN_SECONDS = 0.05  # of improving; any less is only the storing of the repair


def narrate(snapshot: Snapshot) -> str:
    """One sentence: what was reused, what was redone and for how long, and what moved in the end."""
    account = snapshot.account
    if account is None:
        return ""
    reused, mended = _reused(snapshot, account), _mended(snapshot, account)
    improving = snapshot.seconds - (account.repair_seconds or 0) if mended else snapshot.seconds
    searched = ""
    if snapshot.steps and improving >= _SHOWN_SECONDS:
        scope = f" only below level {account.settled_levels}" if account.settled_levels else ""
        searched = f"searched{scope} for {improving:.1f} s"
    if not mended:
        sentence = f"{reused}; {searched or f'that took {snapshot.seconds:.2f} s'}"
    elif account.increment or account.from_nothing or (account.recalled and not account.in_part):
        sentence = f"M{mended[1:]}, then {reused[0].lower()}{reused[1:]}" + (searched and f"; {searched}")
    else:
        sentence = f"{reused}; {mended}" + (searched and f", then {searched}")
    moved = what_moved(snapshot.task.problem, snapshot.task.hierarchy, snapshot.task.start, snapshot.solution)
    return f"{sentence}: {moved[0].lower()}{moved[1:]}." if moved else f"{sentence}."


def what_moved(problem: object, hierarchy: Hierarchy, before: Any, after: Any) -> str:
    """Nothing, for a kind of problem that has no moves."""
    if isinstance(problem, Season):
        return changes_between(problem, hierarchy, before, after).sentence()
    if isinstance(problem, Board):
        moved = len(moved_columns(before, after))
        return f"{counted(moved, 'queen')} moved" if moved else "No queen moved"
    if isinstance(problem, Invigilation):
        new, gone = len(after.new_since(before)), len(before.new_since(after))
        parts = [
            f"{counted(new, 'duty has', 'duties have')} a new holder" if new else "No duty has a new holder"
        ]
        return ", and ".join(parts + [f"{gone - new:,} fewer are held"] * (gone > new))
    return ""


def moved_items(problem: object, before: Any, after: Any) -> list[str] | None:
    """Exams in another period, queens in another row, or duties with a new holder. Else None."""
    if isinstance(problem, Season):
        return list(after.moved_from(before))
    if isinstance(problem, Invigilation):
        return [f"{person}: {problem.post_name(post)}" for person, post in after.new_since(before)]
    return (
        [str(column + 1) for column in moved_columns(before, after)] if isinstance(problem, Board) else None
    )


def effects(hierarchy: Hierarchy, before: Score, after: Score, most: int = 3) -> str:
    """On the highest soft rules that changed."""
    return ". ".join(map(str, effects_between(hierarchy, before, after)[:most]))


def offer_phrase(offer: Offer[Timetable], snapshot: Snapshot[Season, Timetable]) -> str:
    gain = effects(snapshot.task.hierarchy, snapshot.score, offer.score, 2)
    return f"A stored timetable is better, but takes {counted(offer.moves, 'move')} in all. {gain}."


def size_of_rota(problem: Invigilation) -> str:
    duties = counted(int(problem.needed.sum()), "duty", "duties")
    sessions, people = (
        counted(len(problem.sessions), "session"),
        counted(len(problem.invigilators), "invigilator"),
    )
    return f"{duties} in {sessions}, {people}"


def headline(problem: object, score: Score) -> tuple[str, float] | None:
    """The one figure that says how good a solution is. Strict levels have none: their sum means nothing."""
    if getattr(problem, "objective", None):
        return "Objective", score.cost
    soft = [level for level in score.levels if not level.hard and level.rules]
    return ("Cost", score.cost) if len(soft) <= 1 else None


def _reused(snapshot: Snapshot, account: Account) -> str:
    task = snapshot.task
    noun = {Season: "timetable", Invigilation: "rota"}.get(type(task.problem), "solution")
    if account.stands:
        proved = snapshot.conflict is not None and snapshot.conflict.proved
        cause = "The rules cannot all hold" if proved else "No way was found to keep all the rules"
        return f"{cause}, so the {noun} stands"
    if account.from_nothing:
        return f"Started again from nothing, since the last {noun} was of no help"
    if increment := account.increment:
        if not isinstance(task.problem, Season):
            return f"Went back to stored step {increment.number}"
        rest = len(snapshot.solution) - increment.size
        again = f", and placed the other {rest:,} again" if rest > 0 else ""
        return f"Went back to step {increment.number}, the {counted(increment.size, 'hardest exam')}{again}"
    if (recalled := account.recalled) and not account.in_part:
        which = f"the {noun} you had under these rules" if account.came_back else f"an earlier {noun}"
        return f"{'Brought back' if recalled.solution == snapshot.solution else 'Went on from'} {which}"
    kept = _kept(snapshot) or "Went on from the last solution"
    return kept + (f" and borrowed from an earlier {noun}" if account.in_part else "")


def _kept(snapshot: Snapshot) -> str:
    task, now = snapshot.task, snapshot.solution
    if isinstance(task.problem, Season):
        return f"Kept {now.kept_from(task.start):,} of {counted(snapshot.total, 'exam')} in place"
    if isinstance(task.problem, Board):
        kept = sum(then == row >= 0 for then, row in zip(task.start or (), now, strict=False))
        return f"Kept {kept:,} of {counted(snapshot.total, 'queen')} in place"
    if isinstance(task.problem, Invigilation):
        kept = len(now.duties) - len(now.new_since(task.start))
        return f"Kept {kept:,} of {counted(len(now.duties), 'duty', 'duties')} as they were"
    return ""


def _mended(snapshot: Snapshot, account: Account) -> str:
    """Nothing, if repair had nothing to do or took a stored solution as it was."""
    recalled = account.recalled is not None and account.recalled.solution == account.repaired
    if account.stands or recalled or account.repaired in (None, snapshot.task.start):
        return ""
    return f"mended {_repair_moves(snapshot, account)}in {account.repair_seconds:.2f} s"


def _repair_moves(snapshot: Snapshot, account: Account) -> str:
    """'Fewest' only where the lower bound proves it."""
    moves, least = (
        len(moved_items(snapshot.task.problem, snapshot.task.start, account.repaired) or ()),
        account.least_moves,
    )
    if not moves or isinstance(snapshot.task.problem, Board):
        return ""
    proof = " (the fewest possible)" if moves == least else f" (it takes at least {least:,})" if least else ""
    return f"with {counted(moves, 'change' if isinstance(account.repaired, Rota) else 'move')}{proof} "
