"""What a few more moves would gain."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from problems.errors import InputError
from problems.timetabling.scoring import score_timetable
from problems.timetabling.season import Season
from problems.timetabling.timetable import Timetable
from solver.task import Offer, Snapshot
from solver.worker import run_task

EXTRA_MOVES = (5, 10, 30)
_SECONDS_EACH = 0.7


def trade_offs(
    answer: Snapshot[Season, Timetable],
    extra_moves: Sequence[int] = EXTRA_MOVES,
    *,
    watch: Callable[[Snapshot[Season, Timetable]], object] | None = None,
) -> Iterator[Offer[Timetable]]:
    """The repair alone, then the best timetable found within each number of further moves.

    Each offer is at least as good as the one before. Each takes under a second, or the task's `steps`.

    Args:
        answer: a snapshot of a timetable search. After a first solve, moves count from its own timetable.
        extra_moves: rising numbers of moves beyond those of the repair.
        watch: called with each snapshot on the way. It may raise, to stop.
    """
    task, account = answer.task, answer.account
    if not isinstance(task.problem, Season):
        raise InputError("only exam timetables trade moves for quality")
    best = account.repaired if account and account.repaired else answer.solution
    baseline = task.baseline or task.start or best
    needed = best.moves_from(baseline)
    yield Offer(best, score_timetable(task.problem, task.hierarchy, best), needed)
    seconds = None if task.settings.steps is not None else min(task.settings.seconds or 1, _SECONDS_EACH)
    for extra in extra_moves:
        settings = replace(task.settings, seconds=seconds, max_moves=needed + extra)
        found = run_task(
            replace(task, settings=settings, start=best, store=answer.store, baseline=baseline), watch
        )
        best = found.solution
        yield Offer(best, found.score, best.moves_from(baseline))
