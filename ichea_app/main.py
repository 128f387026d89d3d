"""The `ichea` command. Each branch imports only what it needs, since Qt and numba are slow to load."""

import io
import os
import sys
from collections.abc import Sequence

BAD_INPUT, CRASHED, INTERRUPTED = 2, 3, 130


def main(argv: Sequence[str] | None = None) -> int:
    try:
        return _run(argv)
    except KeyboardInterrupt:
        print("ichea: interrupted", file=sys.stderr, flush=True)
        return INTERRUPTED


def _run(argv: Sequence[str] | None) -> int:
    # These take a moment, in which Ctrl-C must be answered too.
    import multiprocessing
    import traceback

    from ichea_app.cli.parser import parse
    from ichea_app.cli.terminal import say
    from problems.errors import InputError

    multiprocessing.freeze_support()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a title that the console cannot show is no fault
    try:
        args = parse(sys.argv[1:] if argv is None else argv)
        return args.run(args)
    except InputError as error:
        say(f"ichea: {error}")
        return BAD_INPUT
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INTERRUPTED
    except Exception:  # Python's own status for this, 1, would pass for an infeasible timetable
        traceback.print_exc()
        return CRASHED


if __name__ == "__main__":
    sys.exit(main())
