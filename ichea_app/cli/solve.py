"""`ichea solve`."""

from argparse import Namespace
from dataclasses import replace
from datetime import date

from ichea_app.cli import inputs, outputs
from ichea_app.cli.exam_day import ExamDay
from ichea_app.cli.outcome import Outcome
from ichea_app.cli.progress import search
from ichea_app.cli.rota import SeasonRota
from problems import InputError, Project, Season
from solver import Settings, Task, trade_offs


def run(args: Namespace) -> int:
    settings = inputs.settings_from(args)
    loaded = inputs.load_input(args)
    notes = list(loaded.notes)
    if args.trade_offs and not isinstance(loaded.project.scenario.problem, Season):
        raise InputError("--trade-offs is for exam timetables", args.input)
    project, origin = _with_start(args, loaded.project, notes)
    day, problem = ExamDay(args, origin), project.scenario.problem
    rota = SeasonRota(args, project)
    project = rota.supervised(inputs.with_time_zone(project, args.time_zone))
    wanted = [*outputs.solution_outputs(args, problem, day.before), *day.outputs(), *rota.outputs(problem)]
    files = outputs.Files(wanted, problem, inputs.data_files(args))
    task = _task(project, origin, settings)
    best, interrupted = search(task)
    if interrupted:
        notes.append("Interrupted: this is the best found so far.")
    result, seats = day.seated(project.with_scenario(solution=best.solution, store=best.store))
    try:
        result, duties = rota.staffed(result, settings)
    except InputError as error:  # such as a rule that names a room which is not in use
        raise InputError(f"{error}; {outputs.rescued(result)}") from None
    files.write(result.publish(date.today()) if args.publish else result)
    before = task.start if task.baseline is None else task.baseline
    offers = tuple(trade_offs(best)) if args.trade_offs and not interrupted else ()
    loaded = replace(loaded, project=project)
    outcome = Outcome(
        loaded, best.solution, best.score, tuple(notes), best, before, files.paths, offers, seats, duties
    )
    return outputs.report(outcome, args.json)


def _with_start(args: Namespace, project: Project, notes: list[str]) -> tuple[Project, Project]:
    """The question, and what the search starts from."""
    if not args.start:
        if project.scenario.solution is not None and not args.fresh:
            notes.append(f"Re-solving from the solution in {args.input}; --fresh starts from nothing.")
        return project, project.with_scenario(solution=None, store=()) if args.fresh else project
    origin, remarks = inputs.load_timetable(args.start, project)
    notes += remarks
    held = origin.scenario
    if isinstance(held.problem, Season):
        if not inputs.brings_own_rules(args):
            notes += [f"The rules are those of {args.start}."] * (
                held.hierarchy != project.scenario.hierarchy
            )
            project = project.with_scenario(hierarchy=held.hierarchy)
        project = project.with_scenario(problem=held.problem, rota=held.rota)
        if origin.told:
            project = replace(project, published=origin.published, edition=origin.edition)
    return project, origin


def _task(project: Project, origin: Project, settings: Settings) -> Task:
    """The project's question, starting from what `origin` holds."""
    if settings.max_moves is None:
        settings = replace(settings, max_moves=project.max_moves)
    question, start = project.scenario, origin.scenario
    baseline = None if start.solution is None else origin.published
    return Task(question.problem, question.hierarchy, settings, start.solution, start.store, baseline)
