import json

import pytest

from tests.ichea_app.cli.running import command

QUICK = ("--steps", 500, "--threads", 1)


@pytest.fixture
def root(tmp_path, monkeypatch):
    """One student with two exams in three periods: the best cost is 8."""
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "data" / "toronto").mkdir(parents=True)
    (folder / "pair.stu").write_text("1 2\n")
    (folder / "reference.csv").write_text(
        "instance,periods,thesis_best,best_known\npair,3,16,10\nother,3,1,1\n"
    )
    return tmp_path / "data"


def test_a_suite_keeps_a_record_and_resumes_from_its_results(root, tmp_path):
    words = ("bench", "toronto", *QUICK, "--only", "pair", "--results", "runs.jsonl")
    first = command(*words, "--data", root)
    assert first.status == 0
    assert "-20.0%" in first.out and "not judged" in first.out and "beats thesis_best on 1" in first.out
    assert command("check", root / "toronto/pair.stu", "records/pair-8.sol", "--periods", 3).status == 0
    (root / "toronto" / "pair.stu").unlink()
    assert command(*words, "--data", root / "toronto").out == first.out


@pytest.mark.parametrize(("more", "gap"), [(("", ""), "-50.0%"), ((",best_known", ",4"), "+25.0%")])
def test_itc_counts_its_gap_from_the_best_known_if_the_data_has_that(root, more, gap):
    (folder := root / "itc2007").mkdir()
    (folder / "a.exam").write_text(
        "[Exams:1]\n60, 1\n[Periods:1]\n15:04:2005, 09:30:00, 60, 5\n[Rooms:1]\n5, 0\n"
    )
    (folder / "reference.csv").write_text(
        "instance,cpsolver_60s,best_published_mean{}\na,20,10{}\n".format(*more)
    )
    assert gap in command("bench", "itc2007", "--data", root, *QUICK).out


def test_a_judge_that_disagrees_fails_the_suite(root, tmp_path):
    (tmp_path / "tools").mkdir()
    (tmp_path / "tools" / "judge.py").write_text(f"print({json.dumps({'feasible': True, 'cost': 9})!r})")
    done = command("bench", "toronto", "--data", root, "--only", "pair", *QUICK)
    assert done.status == 1 and "JUDGE DIFFERS" in done.out
    assert not (tmp_path / "records").exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--data .", "holds neither"),
        ("--data data --only hec", "no instance like hec"),
        ("--data data --results data/toronto/pair.stu", "not a results file"),
    ],
)
def test_bad_options_are_refused(root, words, message):
    done = command("bench", "toronto", *words.split())
    assert done.status == 2 and message in done.err
