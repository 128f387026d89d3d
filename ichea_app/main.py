"""The `ichea` command. Each branch imports only what it needs, since Qt and numba are slow to load."""

import io
import multiprocessing
import os
import sys
import traceback
from collections.abc import Sequence

from ichea_app.cli.parser import parse
from ichea_app.cli.terminal import say
from problems.errors import InputError

BAD_INPUT, CRASHED, INTERRUPTED = 2, 3, 130


def main(argv: Sequence[str] | None = None) -> int:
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
    except KeyboardInterrupt:
        say("ichea: interrupted")
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INTERRUPTED
    except Exception:  # Python's own status for this, 1, would pass for an infeasible timetable
        traceback.print_exc()
        return CRASHED


if __name__ == "__main__":
    sys.exit(main())
