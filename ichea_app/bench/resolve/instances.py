"""The seasons on which re-solving is measured, by name."""

from argparse import Namespace
from collections.abc import Iterator

import problems
from ichea_app.bench.data import data_root, read_reference, suite_folder
from ichea_app.bench.levels import seasons
from problems import Hierarchy, InputError, Season

_USUAL = ("sample", "nottingham", "car-f-92", "tre-s-92", "set4", "set8")


def instances(args: Namespace) -> Iterator[tuple[str, Season, Hierarchy]]:
    for name in args.only or _USUAL:
        if name in ("sample", "nottingham"):
            found = next((each for each in seasons(data_root(args.data)) if each[0] == name), None)
            if not found:
                raise InputError("'nottingham' needs --data, the folder of public benchmark data")
            yield found
        elif "set" in name:
            folder = suite_folder(args.data, "itc2007")
            for full in read_reference(folder, [], [name]):
                scenario = problems.load(folder / f"{full}.exam").project.scenario
                yield full.removeprefix("exam_comp_"), scenario.problem, scenario.hierarchy
        else:
            folder = suite_folder(args.data, "toronto")
            for full, row in read_reference(folder, ["periods"], [name]).items():
                scenario = problems.load(folder / f"{full}.stu", periods=int(row["periods"])).project.scenario
                yield full, scenario.problem, scenario.hierarchy
