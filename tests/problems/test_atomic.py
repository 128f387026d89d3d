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


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX links and permissions")
def test_a_link_and_private_permissions_survive(tmp_path):
    (real := tmp_path / "real").touch(0o600)
    (link := tmp_path / "link").symlink_to(real)
    write_text(link, "new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (True, "new", 0o600)


@pytest.mark.parametrize(("name", "cause"), [("", "is a folder"), ("absent/a.csv", "there is no folder")])
def test_an_impossible_path_is_refused(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        write_text(tmp_path / name, "text")


def test_a_file_that_another_program_holds_is_refused_beforehand(tmp_path, monkeypatch):
    def held(*_):
        raise PermissionError(13, "Permission denied")

    (path := tmp_path / "a.xlsx").write_text("old")
    monkeypatch.setattr(Path, "open", held)
    with pytest.raises(InputError, match="open in another program"):
        check_writable(path)
