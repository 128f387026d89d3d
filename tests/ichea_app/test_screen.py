import pytest

from ichea_app import screen
from tests.ichea_app.cli.running import command


@pytest.mark.parametrize("words", [(), ("bench", "window")])
def test_a_missing_x_library_is_named_without_a_traceback(words, monkeypatch):
    def refuse(path):
        raise OSError("libxcb-cursor.so.0: cannot open shared object file")

    monkeypatch.setattr(screen.sys, "platform", "linux")
    monkeypatch.setattr(screen.ctypes, "CDLL", refuse)
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    done = command(*words)
    assert done.status == 2 and "libxcb-cursor.so.0" in done.err and "Traceback" not in done.err
