"""`ichea check`: scores a timetable with the plain scorer, which shares no code with the search."""

from argparse import Namespace

from ichea_app.cli import inputs
from ichea_app.cli.outcome import Outcome
from ichea_app.cli.outputs import report
from problems import score


def run(args: Namespace) -> int:
    loaded = inputs.load_input(args)
    scenario = loaded.project.scenario
    given, notes = inputs.load_timetable(args.timetable, loaded.project)
    solution = given.scenario.solution
    found = score(scenario.problem, scenario.hierarchy, solution)
    return report(Outcome(loaded, solution, found, (*loaded.notes, *notes)), args.json)
