"""Re-solving: after one ban, through a sequence of mixed edits, and after a period closes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ichea_app.bench.resolve import bans, closures, sequences
from ichea_app.bench.results import Results
from ichea_app.bench.seeds import check_seeds
from problems import InputError

_PARTS = {"bans": bans, "sequences": sequences, "closures": closures}
_BANS = 50


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--parts", nargs="+", choices=_PARTS, help="default: all, or only bans with --bans or --oracle")
    add("--only", nargs="+", metavar="NAME", help="instances: sample, nottingham, Toronto's, or such as set4")
    add("--bans", type=int, metavar="N", help=f"exams to ban (default {_BANS})")
    add("--edits", type=int, default=20, metavar="N", help="in each sequence (default 20)")
    add("--steps", type=int, metavar="N", help="for a first solve; a re-solve has a tenth of them")
    add("--seed", type=int, default=0, metavar="N", help="the first seed")
    add("--seeds", type=int, default=5, metavar="N", help="sequences and closures of each (default 5)")
    add("--oracle", action="store_true", help="check the bans' moves with CP-SAT (needs OR-Tools)")
    add("--results", type=Path, metavar="FILE", help="keep runs here, and resume from them")


def run(args: Namespace) -> int:
    parts = args.parts or (["bans"] if args.bans is not None or args.oracle else list(_PARTS))
    args.bans = _BANS if args.bans is None else args.bans
    for flag in ("bans", "edits", "steps"):
        if getattr(args, flag) is not None and getattr(args, flag) < 1:
            raise InputError(f"--{flag} must be 1 or more, not {getattr(args, flag)}")
    check_seeds(args.seeds)
    results = Results(args.results)
    return max([_PARTS[part].run(args, results) for part in parts])
