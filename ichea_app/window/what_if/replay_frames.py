"""The last re-solve as a run of timetables, each with a caption."""

from collections.abc import Iterator

from ichea_app.narration import what_moved
from ichea_app.window.document import Frame
from problems import Season, Timetable
from problems.phrases import counted
from problems.project import PartialSolution
from problems.timetabling.scoring import fitted
from solver import Snapshot


def frames_of(answer: Snapshot[Season, Timetable]) -> list[Frame]:
    task, account = answer.task, answer.account
    assert account and account.held is not None and account.repaired is not None and task.start
    season, repaired = task.problem, account.repaired
    start, held = fitted(season, task.start), fitted(season, account.held)

    def moved(before: Timetable, after: Timetable) -> str:
        return what_moved(season, task.hierarchy, before, after)

    breaking = frozenset(start).difference(held)
    verdict = (
        f"{counted(len(breaking), 'exam')} can no longer stay." if breaking else "No exam breaks a hard rule."
    )
    frames = [Frame(f"The timetable before the change. {verdict}", start, breaking=breaking)]
    if breaking:
        frames.append(
            Frame(f"What cannot stay is lifted out. The other {len(held):,} keep their places.", held)
        )
    last = start
    if repaired != start and repaired != held:
        frames.append(Frame(f"The repair. {moved(start, repaired)}.", repaired, repaired.changed_from(start)))
        last = repaired
    if (recalled := account.recalled) and recalled.solution != repaired:
        stored = fitted(season, recalled.solution)
        use = (
            "Some of its places are borrowed"
            if account.in_part
            else "It suits the rules better, so it is taken"
        )
        frames.append(
            Frame(
                f"The store has this timetable. {use}.",
                stored,
                stored.changed_from(last),
                entry=recalled.label,
            )
        )
    if account.increment:
        frames += _walk(answer, account.increment)
    return [
        *frames,
        Frame(
            f"The result. {moved(start, answer.solution)}.",
            answer.solution,
            answer.solution.changed_from(start),
        ),
    ]


def _walk(answer: Snapshot[Season, Timetable], reached: PartialSolution[Timetable]) -> Iterator[Frame]:
    """Back through the steps as they were stored, and forward through them as they are now."""
    season, start = answer.task.problem, answer.task.start or Timetable()
    later = [e for e in answer.task.store if e.stage == "increment" and e.number > reached.number]
    for entry in [*reversed(later), reached] if any(e is reached for e in answer.task.store) else [reached]:
        verb = "The search starts again from" if entry is reached else "Walking back past"
        caption = f"{verb} step {entry.number}: the {counted(entry.size, 'hardest exam')}."
        yield Frame(caption, fitted(season, entry.solution), entry=entry.label)
    before = reached.solution
    for entry in answer.store:
        if entry.stage == "increment" and entry.number >= reached.number:
            kept = f"{entry.solution.kept_from(start):,} of its {counted(entry.size, 'exam')}"
            caption = f"Step {entry.number} as it was rebuilt: {kept} are where they were."
            yield Frame(caption, entry.solution, entry.solution.changed_from(before), entry=entry.label)
            before = entry.solution
