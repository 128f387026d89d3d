"""`ichea solve`."""

from argparse import Namespace
from dataclasses import replace

from ichea_app.cli import inputs, outputs
from ichea_app.cli.outcome import Outcome
from ichea_app.cli.progress import search
from problems import InputError, Project, Season
from solver import Settings, Task, trade_offs
from solver.api import DEFAULT_SECONDS
from solver.task import available_cores


def run(args: Namespace) -> int:
    settings = Settings(
        seconds=DEFAULT_SECONDS if args.time is None and args.steps is None else args.time,
        steps=args.steps,
        seed=args.seed,
        threads=available_cores() if args.threads is None else args.threads,
        method=args.method,
        max_moves=args.max_moves,
        increment_generations=args.increment_generations,
    )
    loaded = inputs.load_input(args)
    project, notes = loaded.project, list(loaded.notes)
    files = outputs.Files(tuple(args.out), args.calendar_for)
    files.check(project.scenario.problem, inputs.data_files(args))
    if args.trade_offs and not isinstance(project.scenario.problem, Season):
        raise InputError("--trade-offs is for exam timetables", args.input)
    origin = project.with_scenario(solution=None, store=()) if args.fresh else project
    if args.start:
        origin, remarks = inputs.load_timetable(args.start, project)
        notes += remarks
        rules = origin.scenario.hierarchy
        if isinstance(project.scenario.problem, Season) and not inputs.brings_own_rules(args):
            notes += [f"The rules are those of {args.start}."] * (rules != project.scenario.hierarchy)
            project = project.with_scenario(hierarchy=rules)
            loaded = replace(loaded, project=project)
    elif origin.scenario.solution is not None:
        notes.append(f"Re-solving from the solution in {args.input}; --fresh starts from nothing.")
    task = _task(project, origin, settings)
    best, interrupted = search(task)
    if interrupted:
        notes.append("Interrupted: this is the best found so far.")
    files.write(project.with_scenario(solution=best.solution, store=best.store))
    before = task.start if task.baseline is None else task.baseline
    offers = tuple(trade_offs(best)) if args.trade_offs and not interrupted else ()
    outcome = Outcome(loaded, best.solution, best.score, tuple(notes), best, before, files.paths, offers)
    return outputs.report(outcome, args.json)


def _task(project: Project, origin: Project, settings: Settings) -> Task:
    """The project's question, starting from what `origin` holds."""
    if settings.max_moves is None:
        settings = replace(settings, max_moves=project.max_moves)
    question, start = project.scenario, origin.scenario
    baseline = None if start.solution is None else origin.published
    return Task(question.problem, question.hierarchy, settings, start.solution, start.store, baseline)
