"""Keeps users' text as text. Left to itself, Qt reads '<b>' as markup and '&' as a shortcut."""

import html
from collections.abc import Sequence
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

Tone = Literal["", "muted", "heading", "good", "warning", "bad"]


def label(text: str = "", tone: Tone = "", *, wrap: bool = False) -> QLabel:
    """A label whose text, now and later, is never markup."""
    made = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    made.setProperty("tone", tone)
    return made


def set_tone(widget: QLabel, tone: Tone) -> None:
    if widget.property("tone") != tone:
        widget.setProperty("tone", tone)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tooltip(text: str) -> str:
    wrapping = "pre" if max(map(len, text.split("\n"))) < 70 else "pre-wrap"
    return f'<p style="white-space:{wrapping}">{html.escape(text)}</p>' if text else ""


def caption(text: str) -> str:
    """For a button, a tab or a menu."""
    return text.replace("&", "&&")


def figure(number: float, signed: bool = False) -> str:
    """'1,204', '4.372' or '+12'."""
    sign = "+" if signed and number else ""
    whole = abs(number) < 1e15 and (number == int(number) or abs(number) >= 1e5)
    return f"{number:{sign},.0f}" if whole else f"{number:{sign},.6g}"


def show_error(parent: QWidget | None, title: str, text: str) -> None:
    """Returns at once; the message stays until it is read."""
    box = _box(parent, QMessageBox.Icon.Warning, title, text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def ask(parent: QWidget | None, title: str, text: str, answers: Sequence[str]) -> str | None:
    """The answer chosen, or None for Cancel. The first is the default."""
    box = _box(parent, QMessageBox.Icon.Question, title, text)
    buttons = [box.addButton(caption(answer), QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    return next(
        (a for a, button in zip(answers, buttons, strict=True) if button is box.clickedButton()), None
    )


def _box(parent: QWidget | None, kind: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
    box = QMessageBox(kind, title, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return box
