import json
from dataclasses import asdict

import pytest

from ichea_app.bench.thesis_discrete import trials
from problems.queens.board import Board
from solver import Settings
from tests.ichea_app.cli.running import command


def cells(text, first):
    rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines())
    return [row for row in rows if row[:1] == [first]]


def test_queens_stand_beside_the_published_figures_and_resume(tmp_path, monkeypatch):
    words = ("bench", "thesis", "--tables", "6.1", "--seeds", 2, "--results", tmp_path / "runs.jsonl")
    first = command(*words)
    ((_, cma_es, *_, published, his, thesis, tuned),) = cells(first.out, "15")
    assert (cma_es, published) == ("627,391 (50%)", "381 (100%)")
    assert 0 < int(his.split()[0]) < int(thesis.split()[0].replace(",", ""))
    assert thesis.endswith("(100%)")
    assert tuned.endswith("(100%)")
    monkeypatch.delattr(trials, "run_task")
    assert command(*words) == first


def test_queens_runs_that_lack_the_authors_count_are_made_again(tmp_path):
    settings = asdict(Settings(threads=1, steps=2_000_000, method="thesis"))
    old = {"run": {"problem": Board(4).name, **settings}, "result": {"feasible": True, "evaluations": 9}}
    (results := tmp_path / "runs.jsonl").write_text(json.dumps(old))
    done = command("bench", "thesis", "--tables", "6.1", "--seeds", 1, "--results", results)
    assert done.status == 0 and json.loads(results.read_text().splitlines()[0]) == old


def test_timetables(data):
    done = command(
        "bench",
        "thesis",
        "--tables",
        "6.4,6.5,6.6,preferred",
        "--only",
        "sta",
        "--steps",
        2000,
        "--data",
        data,
    )
    iichea, ichea, rivals, preference, preferred = cells(done.out, "sta-f-83")
    assert (done.status, iichea[1], ichea[1], preference[1]) == (0, "IICHEA", "ICHEA", "123 147 123 137 116")
    assert 157 < float(iichea[3]) < 200
    assert len(preference[2].split()) == 5
    assert (rivals[1], rivals[-2]) == ("161.5", iichea[3])
    assert sum(map(int, preferred[2].split()[:5])) < sum(map(int, preference[3].split()))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("--tables", "9.9"), "no table 9.9"),
        (("--seeds", 0), "1 or more"),
        (("--tables", "6"), "needs --data"),
    ],
)
def test_bad_requests_stop_before_any_table(words, message, monkeypatch):
    monkeypatch.delenv("ICHEA_DATA", raising=False)
    done = command("bench", "thesis", *words)
    assert (done.status, done.out) == (2, "")
    assert message in done.err
