"""Undo and redo: two lists of earlier values."""

from collections import deque
from typing import Generic, TypeVar

T = TypeVar("T")

MOST_STEPS = 100


class History(Generic[T]):
    def __init__(self) -> None:
        self._past: deque[tuple[str, T]] = deque(maxlen=MOST_STEPS)
        self._future: deque[tuple[str, T]] = deque()

    @property
    def undo_text(self) -> str | None:
        return self._past[-1][0] if self._past else None

    @property
    def redo_text(self) -> str | None:
        return self._future[-1][0] if self._future else None

    def record(self, text: str, before: T) -> None:
        self._past.append((text, before))
        self._future.clear()

    def clear(self) -> None:
        self._past.clear()
        self._future.clear()

    def undo(self, present: T) -> T:
        text, earlier = self._past.pop()
        self._future.append((text, present))
        return earlier

    def redo(self, present: T) -> T:
        text, later = self._future.pop()
        self._past.append((text, present))
        return later
