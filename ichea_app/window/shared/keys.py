"""The keys that differ on a Mac, where Ctrl stands for ⌘."""

import sys

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence

Keys = str | QKeySequence.StandardKey

_ON_A_MAC: dict[Keys, tuple[str, ...]] = {
    "Ctrl+H": ("Ctrl+T",),  # the system takes ⌘H to hide the app
    "Del": ("Backspace", "Del"),  # the key that is marked 'delete' there sends Backspace
}


def sequences(keys: Keys) -> list[QKeySequence]:
    """The first is the one to show."""
    return [QKeySequence(each) for each in (_ON_A_MAC if sys.platform == "darwin" else {}).get(keys, (keys,))]


def is_delete(key: int) -> bool:
    return QKeySequence(Qt.Key(key)) in sequences("Del")
