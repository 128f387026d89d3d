import re

import pytest

from ichea_app.bench.rota import measure_large
from tests.ichea_app.cli.running import command


def test_hcmut_is_even_with_no_duty_at_anothers_end_and_one_campus_a_day(data):
    done = command("bench", "rota", "--data", data, "--parts", "hcmut", "--seeds", 1)
    rows = [
        re.findall(r"\| +(\d+) (?=\|)", line)
        for line in done.out.splitlines()
        if re.match(r"\| (office|seed)", line)
    ]
    assert (done.status, rows) == (0, [["0", "3", "19", "128", "0"], ["0", "10", "11", "0", "0"]])


def test_a_moved_exam_changes_no_more_duties_than_the_lower_bound():
    done = command("bench", "rota", "--parts", "moved", "--seeds", 1)
    *_, changes, bound = re.findall(r"\d+", done.out)
    assert (done.status, changes) == (0, bound)


def test_a_generated_rota_is_filled_and_mended():
    feasible_after, changes, *_ = measure_large(60)
    assert feasible_after is not None and changes >= 1


def test_cp_sat_finds_nothing_better():
    pytest.importorskip("ortools")
    done = command("bench", "rota", "--parts", "small", "--instances", 1, "--first-seed", 1003)
    assert "no lower cost in 1, and no fewer changes in 1" in done.out
