"""A limit on the size of files makes the system itself fail a write part-way, as a full disk does."""

import signal
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

import problems
from ichea_app.cli.outputs import Files
from problems import InputError
from solver import solve

resource = pytest.importorskip("resource")


@pytest.fixture(scope="module")
def project():
    project = problems.load("sample").project
    scenario = project.scenario
    return project.with_scenario(solution=solve(scenario.problem, scenario.hierarchy, steps=0).solution)


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)


@contextmanager
def files_stop_at(size):
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".pdf", ".html", ".ics", ".sol", ".ichea"])
def test_each_format_leaves_the_old_file_and_says_so(qapp, project, tmp_path, suffix):
    (path := tmp_path / f"a{suffix}").write_text("old")
    with pytest.raises(InputError, match=r"cannot be written.*no other folder"), files_stop_at(1_000):
        Files((path,)).write(project)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_one_failure_costs_neither_the_later_files_nor_the_result(project, tmp_path):
    with pytest.raises(InputError, match=r"a.xlsx: cannot.*wrote a.sol") as failure, files_stop_at(200_000):
        Files((Path("a.xlsx"), Path("a.sol"))).write(project)
    (rescued,) = tmp_path.glob("*.ichea")
    assert str(failure.value).endswith(f"the result is kept in {rescued}") and Path("a.sol").exists()
    assert problems.load(rescued).project.scenario.solution == project.scenario.solution


def test_a_workbook_needs_no_temporary_folder(project, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
    Files((Path("a.xlsx"),)).write(project)
    assert [path.name for path in tmp_path.iterdir()] == ["a.xlsx"]
