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
        complaints = []  # noqa: RUF012 (pip's, one for each install that fails)

        def installs(self):
            return sum("pip install" in command for command in self.commands)

    def succeeds(*words, quiet=False):
        machine.commands.append(" ".join(map(str, words)))
        return machine.failing not in machine.commands[-1]

    def answer(*words):
        if not succeeds(*words) or ("install" in words and machine.complaints):
            return False, machine.complaints.pop(0) if machine.complaints else "Retrying"
        return True, "Python 3.15.0 on Darwin x86_64"

    machine = Machine()
    monkeypatch.setattr(run, "answer", answer)
    monkeypatch.setattr(run, "VENV", tmp_path / "venv")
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


def test_the_checkout_is_found_in_any_code_page(machine, monkeypatch):
    monkeypatch.setattr(run, "ROOT", run.ROOT / "Łódź")
    monkeypatch.setattr(run, "VENV", run.ROOT / ".venv")
    (packages := run.VENV / "Lib" / "site-packages").mkdir(parents=True)
    (link := packages / "_editable_impl_ichea.pth").write_text(str(run.ROOT), encoding="utf-8")
    run.install("ichea")
    assert (packages / link.read_text(encoding="cp1252")).resolve() == run.ROOT.resolve()


def test_an_install_that_was_cut_short_repeats(machine):
    machine.failing = "pip install"
    with pytest.raises(run.SetupError):
        run.install_packages(False)
    machine.failing = "nothing fails"
    run.install_packages(False)
    assert machine.installs() == 2


NO_WHEEL = "ERROR: No matching distribution found for numba==0.68.1"


def test_where_a_wheel_is_lacking_another_python_takes_over(machine, monkeypatch):
    machine.complaints, machine.failing = [NO_WHEEL], "pip --version"
    monkeypatch.setattr(run.shutil, "which", lambda name: name in ("python3.29", "py"))
    run.install_packages(False)
    made = [command for command in machine.commands if "-m venv" in command]
    assert len(made) == 2 and not made[1].startswith(run.sys.executable) and run.STAMP.exists()


def test_with_no_other_python_the_cause_is_named_and_nothing_is_left(machine, monkeypatch):
    machine.complaints = [NO_WHEEL] * 2
    monkeypatch.setattr(run.shutil, "which", lambda name: None)
    run.VENV.mkdir()
    with pytest.raises(run.SetupError) as error:
        run.install_packages(False)
    assert str(error.value).count("numba==0.68.1 is not published for Python 3.15.0 on Darwin x86_64") == 1
    assert "network" not in str(error.value) and not run.VENV.exists()


def test_a_network_that_is_down_is_not_taken_for_a_lacking_wheel(machine):
    machine.complaints = [f"WARNING: Retrying (Retry(total=0)) after connection broken\n{NO_WHEEL}"]
    run.VENV.mkdir()
    with pytest.raises(run.SetupError, match="Check the network"):
        run.install_packages(False)
    assert run.VENV.exists()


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
