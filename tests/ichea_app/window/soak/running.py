"""Plays seeded gestures in the window's own event loop, and watches for errors, hangs and growth."""

import logging
import random
import time
import traceback
from collections import Counter
from statistics import median

import psutil
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QDialog

import problems
from tests.ichea_app.window.soak import gestures

_PAUSES_MS = (0, 10, 30, 100, 300)
_GESTURES_BETWEEN_RESTS = 40
_GESTURES_BETWEEN_REOPENINGS = 600  # or the rules would drift into nonsense, and stay there
HANG_SECONDS = 30


class Soak(logging.Handler):
    """The seed fixes the dice. What they land on also depends on how far each search has got."""

    def __init__(self, window, reopen, seed, each_step=lambda: None):
        super().__init__(logging.WARNING)
        self.faults = []
        self.done = Counter()
        self.megabytes = []
        self.longest_stall = 0.0
        self._window, self._reopen, self._each_step = window, reopen, each_step
        self._chance = random.Random(seed)
        self._loop = QEventLoop()
        self._resting_since = None
        self._last_gesture = ""
        self._depth = 0

    def emit(self, record):
        self.faults.append(f"after {self._last_gesture}: {self.format(record)}")

    def run(self, seconds):
        self._due = time.monotonic()
        self._end = self._due + seconds
        logging.getLogger().addHandler(self)
        QTimer.singleShot(0, self._loop, self._step)
        self._loop.exec()
        logging.getLogger().removeHandler(self)

    @property
    def growth(self):
        """In megabytes, from the second quarter to the last. The first fills the undo history and caches."""
        quarter = max(1, len(self.megabytes) // 4)
        return median(self.megabytes[-quarter:]) - median(self.megabytes[quarter : 2 * quarter])

    def _step(self):
        """The next step is booked first, since a gesture may open a dialog that waits for an answer."""
        now, pause = time.monotonic(), self._chance.choice(_PAUSES_MS)
        self.longest_stall = max(self.longest_stall, now - self._due)
        self._due = now + pause / 1000
        QTimer.singleShot(pause, self._loop, self._step)
        self._each_step()
        self.megabytes.append(psutil.Process().memory_info().rss / 1e6)
        self._depth += 1
        try:
            self._act(now)
        except Exception:
            self.faults.append(f"in {self._last_gesture}: {traceback.format_exc()}")
        self._depth -= 1

    def _act(self, now):
        if popup := QApplication.activePopupWidget():
            popup.close()
        elif isinstance(dialog := QApplication.activeModalWidget(), QDialog):
            gestures.answer(dialog, self._chance)
        elif self._depth > 1:
            return
        elif self._resting_since:
            self._rest(now)
        elif now > self._end:
            self._resting_since = now
        else:
            self._make_a_gesture(now)

    def _make_a_gesture(self, now):
        self._window.activateWindow()
        (gesture,) = self._chance.choices(list(gestures.WEIGHTS), gestures.WEIGHTS.values())
        self._last_gesture = gesture.__name__
        self.done[gesture.__name__] += 1
        gesture(self._window.space, self._chance)
        if self.done.total() % _GESTURES_BETWEEN_RESTS == 0:
            self._resting_since = now

    def _rest(self, now):
        """Left alone, a search must end, and the window must show the true score of what it holds."""
        space = self._window.space
        scenario, shown = space.document.scenario, space.document.score
        if space.control.state == "paused":
            space.control.solve()
        if space.control.busy or (shown is None and scenario.solution is not None):
            if now - self._resting_since < HANG_SECONDS:
                return
            self.faults.append(f"after {self._last_gesture}: still {space.control.state}")
        elif shown:
            true = problems.score(scenario.problem, scenario.hierarchy, scenario.solution)
            if (shown.feasible, shown.unplaced) != (true.feasible, true.unplaced) or (
                abs(shown.cost - true.cost) > 1e-6 * max(1, true.cost)
            ):
                self.faults.append(f"after {self._last_gesture}: shows {shown.cost}, not {true.cost}")
        self._resting_since = None
        if now > self._end:
            self._loop.quit()
        elif self.done.total() % _GESTURES_BETWEEN_REOPENINGS == 0:
            self._reopen()
