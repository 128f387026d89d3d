import os
from pathlib import Path

import pytest

from problems import InputError
from problems.atomic import check_writable, replacing, write_text


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    (path := tmp_path / "a.csv").write_text("old")
    with pytest.raises(InputError, match=r"a.csv: cannot be written: No space"), replacing(path) as temporary:
        temporary.write_text("half")
        raise OSError(28, "No space left on device")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


@pytest.mark.skipif(os.name == "nt", reason="Windows and Wine have no POSIX permissions")
def test_a_link_and_private_permissions_survive(tmp_path):
    (real := tmp_path / "real").touch(0o600)
    (link := tmp_path / "link").symlink_to(real)
    write_text(link, "new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (True, "new", 0o600)


@pytest.mark.parametrize(("name", "cause"), [("", "is a folder"), ("absent/a.csv", "there is no folder")])
def test_an_impossible_path_is_refused(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        write_text(tmp_path / name, "text")


@pytest.fixture
def hold(monkeypatch):
    """Holds a file as Excel does, and returns what lets it go. Only on Windows is the lock real."""

    def on_windows(path):
        import _winapi

        handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, 1, 0, _winapi.OPEN_EXISTING, 0, 0)
        return lambda: _winapi.CloseHandle(handle)

    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    def elsewhere(path):
        opening = Path.open
        monkeypatch.setattr(
            Path, "open", lambda self, *a, **k: (refuse if self == path else opening)(self, *a, **k)
        )
        monkeypatch.setattr(Path, "replace", refuse)
        return monkeypatch.undo

    return on_windows if os.name == "nt" else elsewhere


def test_a_file_that_another_program_holds_is_refused_beforehand(tmp_path, hold):
    (path := tmp_path / "a.xlsx").write_text("old")
    release = hold(path)
    with pytest.raises(InputError, match="open in another program"):
        check_writable(path)
    release()


def test_a_file_that_is_taken_during_the_write_stays_as_it_was(tmp_path, hold):
    (path := tmp_path / "a.xlsx").write_text("old")
    with pytest.raises(InputError, match="open in another program"), replacing(path) as temporary:
        temporary.write_text("new")
        release = hold(path)
    release()
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_file_that_is_held_for_a_moment_is_waited_for(tmp_path, hold, monkeypatch):
    (path := tmp_path / "a.ichea").write_text("old")
    with replacing(path) as temporary:
        temporary.write_text("new")
        release = hold(path)
        monkeypatch.setattr("problems.atomic.sleep", lambda _: release())
    assert path.read_text() == "new"
