import threading
import time

import pytest
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QProgressDialog

from ichea_app.window.shared.jobs import Cancelled, LatestJob, run_with_progress
from tests.ichea_app.window.driving import press, when_asked


def test_only_the_latest_result_is_handed_over(qtbot):
    owner, gate, results = QObject(), threading.Event(), []
    job = LatestJob(owner)
    for work in (gate.wait, lambda: "passed over", lambda: "latest"):
        job.start(work, results.append)
    gate.set()
    qtbot.waitUntil(lambda: not job.busy)
    assert results == ["latest"]


def test_cancel_reaches_the_work(qtbot):
    owner, ended = QObject(), threading.Event()

    def endless(progress):
        try:
            while True:
                progress.report(0.5)
                time.sleep(0.005)
        finally:
            ended.set()

    when_asked(owner, QProgressDialog, lambda dialog: press(dialog, "Cancel"))
    with pytest.raises(Cancelled):
        run_with_progress(None, "Working", endless)
    assert ended.wait(10)
