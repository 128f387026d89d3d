import ast
import runpy
from pathlib import Path

import pytest

import run


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A checkout whose commands are recorded in place of being run."""

    class Machine:
        commands = []  # noqa: RUF012
        failing = "nothing fails"

        def installs(self):
            return sum("pip install" in command for command in self.commands)

    def succeeds(*words, quiet=False):
        machine.commands.append(" ".join(map(str, words)))
        return machine.failing not in machine.commands[-1]

    machine = Machine()
    (tmp_path / "pyproject.toml").write_text("numpy==1")
    (tmp_path / "python").touch()
    for name, value in (("ROOT", tmp_path), ("PYTHON", tmp_path / "python"), ("STAMP", tmp_path / "stamp")):
        monkeypatch.setattr(run, name, value)
    monkeypatch.setattr(run, "succeeds", succeeds)
    return machine


def test_the_install_repeats_only_for_new_pins_or_for_the_tests(machine):
    counts = []
    for testing, pins in ((False, "1"), (False, "1"), (True, "1"), (False, "1"), (False, "2")):
        (run.ROOT / "pyproject.toml").write_text(pins)
        run.install_packages(testing)
        counts.append(machine.installs())
    assert counts == [1, 1, 2, 2, 3]


def test_an_install_that_was_cut_short_repeats(machine):
    machine.failing = "pip install"
    with pytest.raises(run.SetupError):
        run.install_packages(False)
    machine.failing = "nothing fails"
    run.install_packages(False)
    assert machine.installs() == 2


def test_an_old_python_is_told_so(monkeypatch):
    ast.parse(Path(run.__file__).read_text(), feature_version=(3, 6))
    monkeypatch.setattr(run.sys, "version_info", (3, 9, 0))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or newer"):
        runpy.run_path(run.__file__)


def test_only_what_draws_needs_system_libraries(monkeypatch):
    monkeypatch.delenv("QT_QPA_PLATFORM")
    assert run.needed_libraries(["solve", "sample"]) == []
    assert "libEGL.so.1" in run.needed_libraries(["solve", "sample", "--out", "a.PDF"])
    assert "libxcb-cursor.so.0" not in run.needed_libraries(["--test"])
    assert "libxcb-cursor.so.0" in run.needed_libraries(["season.ichea"])
    assert "libxcb-cursor.so.0" in run.needed_libraries(["bench", "window"])


def test_without_the_right_to_install_the_one_command_is_printed(machine, monkeypatch):
    machine.failing = "sudo"
    monkeypatch.setattr(run.os, "geteuid", lambda: 1000, raising=False)
    monkeypatch.setattr(run.sys, "platform", "linux")
    monkeypatch.setattr(run.shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(run, "loads", lambda name: name != "libxcb-cursor.so.0")
    with pytest.raises(run.SetupError, match=r'sudo sh -c "apt-get update.* libxcb-cursor0"'):
        run.provide_libraries(list(run.LIBRARIES))
    assert machine.commands == ["sudo -n true"]
