"""Random death and the suspension queue (thesis 3.3)."""

from collections import deque

import numpy as np

SPARED_SHARE = 0.03
DEATH_SHARE = 0.1
GENERATIONS_SUSPENDED = 10


class Suspension:
    def __init__(self, size: int) -> None:
        self._queue: deque[tuple[int, np.ndarray]] = deque(maxlen=size)

    def clear(self) -> None:
        self._queue.clear()

    def random_death(
        self, rows: np.ndarray, meets_any: np.ndarray, generation: int, random: np.random.Generator
    ) -> np.ndarray:
        """The survivors of rows sorted from the best, and in place of the dead those whose time is up."""
        spared = max(1, round(SPARED_SHARE * len(rows)))
        dead = spared + random.permutation(len(rows) - spared)[: round(DEATH_SHARE * len(rows))]
        released: list[np.ndarray] = []
        while self._queue and self._queue[0][0] <= generation and len(released) < len(dead):
            released.append(self._queue.popleft()[1])
        self._queue.extend((generation + GENERATIONS_SUSPENDED, row) for row in rows[dead[meets_any[dead]]])
        return np.vstack([np.delete(rows, dead, axis=0), *released])
