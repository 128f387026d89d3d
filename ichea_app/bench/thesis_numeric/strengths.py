"""Tables 5.2 and 5.6: the strength ρ of each constraint, which is the same for both methods."""

from argparse import Namespace

import numpy as np

from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_numeric.runs import Case

SAMPLE = 50_000  # the thesis's five samples of 10,000
TOLERANCE = 0.1
PUBLISHED = {
    "5.2": ("h77", (0.633, 0.614, 0.000633)),
    "5.6": ("hs109", (0, 0.87536, 0.87662, 0, 0, 0, 0.00004, 0.9241, 0.44, 0.41442, 0.41874)),
}


def table(number: str, args: Namespace) -> None:
    from solver.numeric.evaluator import Evaluator
    from solver.numeric.sampling import even_points
    from solver.numeric.strength import strengths

    name, published = PUBLISHED[number]
    scenario = Case(name, TOLERANCE).scenario()
    evaluator = Evaluator(scenario.problem, scenario.hierarchy)
    sample = evaluator.evaluate(even_points(evaluator, np.random.default_rng(0), SAMPLE))
    gaps = sample[:, evaluator.values]
    print(f"Table {number}: ρ for {name} at δ = {TOLERANCE}, from {SAMPLE:,} points, for both methods.\n")
    headings = ("published", "ours", "equality read as >=")
    printed = Table(Column("constraint", "d"), *(Column(heading, ".5f") for heading in headings))
    for rule, figures in enumerate(zip(published, strengths(evaluator, sample), strict=True)):
        is_equality = evaluator.size + rule in evaluator.equalities
        printed.add(rule + 1, *figures, (gaps[:, rule] >= 0).mean() if is_equality else None)
