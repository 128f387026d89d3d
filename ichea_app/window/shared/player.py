"""Plays the frames of a search, which is often over before an eye could follow it."""

from typing import Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QSlider, QWidget

from ichea_app.window.shared.theme import icon
from ichea_app.window.shared.widgets import action, row, tool_button


class Player(QWidget):
    """At its last frame it is live: it shows whatever comes next."""

    moved = Signal()

    def __init__(self, frame_ms: int) -> None:
        super().__init__()
        self.setFixedWidth(190)
        self._frames: tuple[Any, ...] = ()
        self._task: object = None
        self._following = True
        self._toggle = action(self, "Play or pause the replay", self._play_or_pause, "replay")
        self.button = tool_button(self._toggle)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(0)
        self.slider.setAccessibleName("Moment of the search")
        self.slider.actionTriggered.connect(lambda: self._follow(False))
        self.slider.valueChanged.connect(self.moved)
        self.timer = QTimer(self, interval=frame_ms)
        self.timer.timeout.connect(self._advance)
        self.setLayout(row(self.button, self.slider))
        self.setEnabled(False)

    @property
    def frame(self) -> Any:
        return self._frames[self.slider.value()] if self._frames else None

    @property
    def at_end(self) -> bool:
        return self.slider.value() == self.slider.maximum()

    def set_frames(self, frames: tuple[Any, ...], task: object) -> None:
        """Another task's frames play from the first. Else the place is found again, since old ones go."""
        shown, restart = self.frame, task is not self._task
        self._frames, self._task = frames, task
        self.slider.blockSignals(True)
        self.slider.setMaximum(max(0, len(frames) - 1))
        self.slider.setValue(frames.index(shown) if shown in frames and not restart else 0)
        self.slider.blockSignals(False)
        self.setEnabled(bool(frames))
        self._follow(self._following or restart)

    def hold_at(self, place: int) -> None:
        self.slider.setValue(place)
        self._follow(False)

    def _play_or_pause(self) -> None:
        playing = self.timer.isActive()
        if self.at_end:
            self.slider.setValue(0)
        self._follow(not playing)

    def _advance(self) -> None:
        self.slider.setValue(self.slider.value() + 1)
        self._follow(True)

    def _follow(self, following: bool) -> None:
        self._following = following
        if not following or self.at_end:
            self.timer.stop()
        elif not self.timer.isActive():
            self.timer.start()
        self._toggle.setIcon(icon("pause" if self.timer.isActive() else "replay" if following else "play"))
