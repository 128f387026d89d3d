"""Makes Python share its time fairly between the window and the solver."""

import ctypes
import gc
import sys

from PySide6.QtCore import QObject, QTimer

_SWITCH_SECONDS = 0.0002  # a repaint takes the interpreter's lock many times, and waits this long for each
_COLLECT_MS = 500
_COLLECTIONS_TO_A_FULL_ONE = 120


class Collector(QTimer):
    """Left to itself, the cycle collector may destroy Qt objects on a worker thread. This runs it here."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=_COLLECT_MS)
        self._count = 0
        self.timeout.connect(self._collect)

    def _collect(self) -> None:
        self._count += 1
        if self._count % _COLLECTIONS_TO_A_FULL_ONE:
            gc.collect(1)
        else:
            gc.collect()
            _return_free_memory()


def _return_free_memory() -> None:
    """glibc keeps what each search's threads have freed, unless asked."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def share_time_with_workers(application: QObject) -> None:
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.disable()
    gc.freeze()
    Collector(application).start()
