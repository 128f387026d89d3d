"""The thesis's tables of continuous problems, by their numbers. `targets` is our own."""

from argparse import Namespace
from collections.abc import Callable
from functools import partial

from ichea_app.bench.thesis_numeric import dynamic, optima, satisfaction, strengths, targets

TABLES: dict[str, Callable[[Namespace], None]] = {
    **{name: partial(satisfaction.table, name) for name in ("3.2", "3.3", "3.4", "3.5", "3.6")},
    "4.2": optima.table,
    "4.3": partial(optima.comparison, "4.3", "best"),
    "4.4": partial(optima.comparison, "4.4", "mean"),
    "4.5": partial(optima.comparison, "4.5", "worst"),
    "5.1": partial(satisfaction.table, "5.1"),
    "5.2": partial(strengths.table, "5.2"),
    **{name: partial(satisfaction.table, name) for name in ("5.3", "5.4", "5.5")},
    "5.6": partial(strengths.table, "5.6"),
    "5.7": partial(satisfaction.table, "5.7"),
    "5.8": dynamic.properties,
    "5.9": partial(dynamic.errors, "5.9"),
    "5.10": partial(dynamic.errors, "5.10"),
    "targets": targets.table,
}
