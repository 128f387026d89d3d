"""Starts the application."""

import signal
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from ichea_app.window.control.preparation import Kernels, preparation
from ichea_app.window.shell.failures import start_log
from ichea_app.window.shell.main_window import MainWindow
from ichea_app.window.shell.runtime import share_time_with_workers


def open_window(file: str | None) -> int:
    application = QApplication.instance() or QApplication(["ichea"])
    QApplication.setApplicationName("ICHEA")
    QApplication.setDesktopFileName("ichea")
    start_log()
    window = MainWindow()
    window.failures.install()
    share_time_with_workers(application)
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    window.show()
    preparation().request(Kernels("timetabling", window.preferences.search.method))
    if file:
        QTimer.singleShot(0, partial(window.open_at_launch, file))
    try:
        return application.exec()
    finally:
        preparation().cancel()
