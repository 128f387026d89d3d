"""Plays the last re-solve on the timetable, at a chosen speed or a step at a time."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QComboBox, QFrame

from ichea_app.window.control.solve_control import SolveControl
from ichea_app.window.document import Frame
from ichea_app.window.shared import plain
from ichea_app.window.shared.theme import icon
from ichea_app.window.shared.widgets import action, button, row, tool_button
from ichea_app.window.what_if.replay_frames import frames_of

_SPEEDS = {"Slow": 4_000, "Normal": 2_000, "Fast": 700}  # ms for each frame
_STEP_SHARE = 0.25  # of that for each of the store's steps, which are many and alike


class ReplayBar(QFrame):
    def __init__(self, control: SolveControl) -> None:
        super().__init__()
        self.setProperty("card", "accent")
        self._control = control
        self._document = document = control.document
        self.frames: list[Frame] = []
        self.place = 0
        self.caption = plain.label(wrap=True)
        self.speed = QComboBox()
        self.speed.setAccessibleName("Speed of the replay")
        self.speed.addItems(list(_SPEEDS))
        self.speed.setCurrentText("Normal")
        self._back = action(self, "Step back", lambda: self._step(-1), "skip-previous")
        self._play = action(self, "Play", self._toggle, "play")
        self._forward = action(self, "Step forward", lambda: self._step(1), "skip-next")
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(lambda: self._go_to(self.place + 1, playing=True))
        tools = map(tool_button, (self._back, self._play, self._forward))
        close = button("End the replay", lambda: document.view(None))
        layout = row(*tools, self.caption, self.speed, close, margin=5)
        layout.setStretch(3, 1)
        self.setLayout(layout)
        self.hide()
        document.changed.connect(self._end_if_left)

    def start(self) -> None:
        self._control.stop()
        if answer := self._document.answer:
            self.frames = frames_of(answer)
            self._document.select([], reveal=True)
            self._go_to(0, playing=True)
            self.show()

    def _toggle(self) -> None:
        at_end = self.place + 1 == len(self.frames)
        self._go_to(0 if at_end else self.place, playing=not self._timer.isActive())

    def _step(self, by: int) -> None:
        self._go_to(self.place + by, playing=False)

    def _go_to(self, place: int, playing: bool) -> None:
        self.place, frame = place, self.frames[place]
        self.caption.setText(f"{place + 1} of {len(self.frames)}. {frame.caption}")
        self._back.setEnabled(place > 0)
        self._forward.setEnabled(more := place + 1 < len(self.frames))
        self._timer.stop()
        if playing and more:
            share = _STEP_SHARE if frame.entry.startswith("increment") else 1
            self._timer.start(int(share * _SPEEDS[self.speed.currentText()]))
        self._play.setText("Pause the replay" if self._timer.isActive() else "Play")
        self._play.setIcon(icon("pause" if self._timer.isActive() else "play"))
        self._document.view(frame)

    def _end_if_left(self) -> None:
        if not isinstance(self._document.viewed, Frame):
            self._timer.stop()
            self.hide()
