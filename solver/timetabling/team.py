"""Runs one kernel on each of several states at once, for a slice of time or a number of steps."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from time import perf_counter
from typing import TypeVar

import numpy as np

from solver.native.bundle import aligned_zeros

Member = TypeVar("Member")
SLICE_SECONDS = 0.03
_ENDLESS = 2**60


class Team:
    def __init__(self, threads: int, repeatable: bool) -> None:
        self.size = threads
        self._repeatable = repeatable
        self._pool = ThreadPoolExecutor(threads, "ichea-search")
        self._stop = aligned_zeros(1, np.int32)

    def work(
        self,
        kernel: Callable[[Member, int, np.ndarray], int],
        members: Sequence[Member],
        steps: int,
        seconds: float = SLICE_SECONDS,
        meanwhile: Callable[[], object] | None = None,
    ) -> int:
        """Give each member `steps` if the run must be repeatable, else `seconds`. Returns the steps taken."""
        self._stop[0] = 0
        deadline = perf_counter() + seconds
        allowed = steps if self._repeatable else _ENDLESS
        futures = [self._pool.submit(kernel, member, allowed, self._stop) for member in members]
        try:
            if meanwhile:
                meanwhile()
            wait(futures, max(0.0, deadline - perf_counter()), FIRST_COMPLETED)
        finally:
            self._stop[0] = not self._repeatable
        return sum(future.result() for future in futures)

    def close(self) -> None:
        self._stop[0] = 1
        self._pool.shutdown()
