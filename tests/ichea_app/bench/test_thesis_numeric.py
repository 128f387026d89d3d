from argparse import Namespace

import pytest

from ichea_app.bench.thesis_numeric import TABLES, dynamic, targets
from ichea_app.bench.thesis_numeric.g24 import environments
from ichea_app.bench.thesis_numeric.runs import TUNED, Case, runs

ONE_SEED = Namespace(seeds=1, time=None, results=None)


def rows_of(number, capsys):
    TABLES[number](ONE_SEED)
    lines = [line for line in capsys.readouterr().out.splitlines() if line.startswith("|")]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines[2:]]


@pytest.mark.parametrize("name", targets.OPTIMA)
def test_tuned_reaches_the_best_known_value(name):
    (result,) = runs(ONE_SEED, Case(name), TUNED, 1)
    assert result["feasible"] and result["cost"] == pytest.approx(targets.OPTIMA[name], abs=1e-4)


def test_the_scan_finds_the_optimum_of_the_static_g24():
    first = environments("g24_1")[0]
    assert (first.optimum, first.regions) == (pytest.approx(-5.50801, abs=1e-4), 2)


def test_tuned_tracks_a_moving_optimum_as_closely_as_published(capsys, monkeypatch):
    monkeypatch.setattr(dynamic, "LONG_PERIOD", 2_000)
    rows = rows_of("5.10", capsys)
    assert len(rows) == 4
    for _, published, _, tuned, _ in rows:
        assert float(tuned.split()[0]) <= float(published.split()[0])


def test_a_satisfaction_table_sets_ours_beside_the_published(capsys):
    name, _, variant, published, thesis, tuned = rows_of("3.2", capsys)[0]
    assert (name, variant, published) == ("h77", "ICHEA", "100%; 8 / 22 / 48; 0.64 s")
    assert thesis.startswith("100%") and tuned.startswith("100%")


def test_the_published_strengths_of_hs109_fit_equalities_read_as_inequalities(capsys):
    for _, published, ours, one_sided in rows_of("5.6", capsys):
        assert float(ours if one_sided == "-" else one_sided) == pytest.approx(float(published), abs=0.01)
