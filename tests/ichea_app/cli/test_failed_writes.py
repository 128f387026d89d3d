"""A limit on the size of files makes the system itself fail a write part-way, as a full disk does."""

import signal
import tempfile
from argparse import Namespace
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest

import problems
from ichea_app.bench.rota.generated import small_rota
from ichea_app.cli.outputs import Files, solution_outputs
from ichea_app.printing import write_pdf, write_rota_pdf
from problems import InputError
from problems.rota.exports.publication import RotaPublication
from problems.rota.subject import write_publication
from problems.timetabling.exports.publication import Publication
from problems.timetabling.exports.seat_lists import write_seat_list
from problems.timetabling.seating.room_sessions import Scope
from solver import solve

resource = pytest.importorskip("resource", reason="Windows and Wine have no limit on the size of files")


@pytest.fixture(scope="module")
def project():
    project = problems.load("sample").project
    season = project.scenario.problem
    project = project.with_scenario(problem=replace(season, students=season.students[:1000]))
    scenario = project.scenario
    return project.with_scenario(solution=solve(scenario.problem, scenario.hierarchy, steps=0).solution)


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)


def files(project, *paths):
    season = project.scenario.problem
    return Files(solution_outputs(Namespace(out=paths, calendar_for=None), season, lambda: None), season, ())


@contextmanager
def files_stop_at(size):
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".pdf", ".ics", ".zip"])
def test_each_format_of_a_rota_leaves_the_old_file(qapp, tmp_path, suffix):
    problem, hierarchy = small_rota(0)
    publication = RotaPublication(
        problems.Scenario(problem, hierarchy, solve(problem, hierarchy, steps=0).solution)
    )
    (path := tmp_path / f"a{suffix}").write_text("old")
    with pytest.raises(InputError, match="cannot be written"), files_stop_at(500):
        (write_rota_pdf if suffix == ".pdf" else write_publication)(path, publication)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".pdf", ".html", ".ics", ".sol", ".ichea"])
def test_each_format_leaves_the_old_file_and_says_so(qapp, project, tmp_path, suffix):
    (path := tmp_path / f"a{suffix}").write_text("old")
    with pytest.raises(InputError, match=r"cannot be written.*no other folder"), files_stop_at(1_000):
        files(project, path).write(project)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_one_failure_costs_neither_the_later_files_nor_the_result(project, tmp_path):
    with pytest.raises(InputError, match=r"a.xlsx: cannot.*wrote a.sol") as failure, files_stop_at(200_000):
        files(project, Path("a.xlsx"), Path("a.sol")).write(project)
    (rescued,) = tmp_path.glob("*.ichea")
    assert str(failure.value).endswith(f"the result is kept in {rescued}") and Path("a.sol").exists()
    assert problems.load(rescued).project.scenario.solution == project.scenario.solution


def test_a_workbook_needs_no_temporary_folder(project, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
    files(project, Path("a.xlsx")).write(project)
    assert [path.name for path in tmp_path.iterdir()] == ["a.xlsx"]


@pytest.mark.parametrize("name", ["seats.csv", "seats.xlsx", "papers.pdf"])
def test_so_does_each_paper_for_exam_day(qapp, project, tmp_path, name):
    (path := tmp_path / name).write_text("old")
    with pytest.raises(InputError, match="cannot be written"), files_stop_at(1_000):
        if path.suffix == ".pdf":
            write_pdf(path, project, ["Packing list"], scope=Scope())
        else:
            write_seat_list(path, Publication.of(project))
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")
