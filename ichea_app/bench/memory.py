"""Peak memory, which means something only for a process that has done one job."""

import multiprocessing
import signal
import sys
from collections.abc import Callable
from typing import Any, TypeVar

import psutil

T = TypeVar("T")


def peak_megabytes() -> float:
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e6 / 1024
    )


def in_fresh_process(function: Callable[..., T], *arguments: Any) -> T:
    """Call a module's function in a new process, which ends with this one on Ctrl-C."""
    with multiprocessing.get_context("spawn").Pool(1, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        return pool.apply(function, arguments)
