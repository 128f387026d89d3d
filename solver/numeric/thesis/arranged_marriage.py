"""Arranged marriage (thesis 3.2.2): a mate is picked for meeting a constraint that the parent does not."""

from collections.abc import Callable

import numpy as np

Meets = Callable[[np.ndarray], np.ndarray]  # for each row, which active constraints it meets


class Repertoire:
    """τ: the latest rows that met any constraint."""

    def __init__(self, size: int, width: int, meets: Meets) -> None:
        self._size, self._meets = size, meets
        self.rows = np.empty((0, width))

    def add(self, rows: np.ndarray) -> None:
        self.rows = np.vstack([self.rows, rows[self._meets(rows).any(axis=1)]])[-self._size :]

    def arrange(
        self, parents: np.ndarray, mates: np.ndarray, rate: float, random: np.random.Generator
    ) -> None:
        """Replace this share of the mates, where the repertoire has a match."""
        if not len(self.rows):
            return
        suits = (~self._meets(parents)).astype(float) @ self._meets(self.rows).T.astype(float) > 0
        match = (suits * random.random(suits.shape)).argmax(axis=1)
        arranged = suits.any(axis=1) & (random.random(len(parents)) < rate)
        mates[arranged] = self.rows[match[arranged]]
