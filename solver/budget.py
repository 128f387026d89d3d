"""The time or steps that a search may spend."""

import time

from solver.task import Settings


class Budget:
    """Its clock stands still until `resume`, so loading, compiling and pauses cost nothing."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.steps = 0
        self._banked = 0.0
        self._since: float | None = None

    def resume(self) -> None:
        if self._since is None:
            self._since = time.perf_counter()

    def pause(self) -> None:
        self._banked, self._since = self.seconds, None

    @property
    def seconds(self) -> float:
        return self._banked + (0.0 if self._since is None else time.perf_counter() - self._since)

    @property
    def repeatable(self) -> bool:
        """If so, no decision of the search may depend on the time."""
        return self.settings.steps is not None

    @property
    def spent(self) -> float:
        """Steps if the run is repeatable, else seconds."""
        return self.steps if self.repeatable else self.seconds

    @property
    def limit(self) -> float | None:
        """In the unit of `spent`."""
        return self.settings.steps if self.repeatable else self.settings.seconds

    @property
    def progress(self) -> float | None:
        """The share that is spent; None without a limit."""
        if self.limit is None:
            return None
        return min(1.0, self.spent / self.limit) if self.limit else 1.0

    @property
    def expected_steps(self) -> float:
        """In all, at the pace so far. With no limit, those taken so far."""
        if self.settings.steps is not None:
            return self.settings.steps
        return self.steps / (self.progress or 1.0)

    @property
    def exhausted(self) -> bool:
        return self.progress == 1.0
