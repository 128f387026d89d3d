from argparse import Namespace

import pytest

from ichea_app.bench.thesis_numeric import TABLES, optima, targets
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
    assert result["feasible"] and result["cost"] <= targets.OPTIMA[name] + 1e-4
    assert result["cost"] == pytest.approx(targets.OPTIMA[name], rel=1e-3)


def test_the_scan_finds_the_optimum_of_the_static_g24():
    first = environments("g24_1")[0]
    assert (first.optimum, first.regions) == (pytest.approx(-5.50801, abs=1e-4), 2)


def test_a_moving_optimum_is_tracked_about_as_closely_as_published(capsys):
    rows = rows_of("5.10", capsys)
    assert len(rows) == 4
    for *_, published, thesis, evaluations, by_the_text, tuned in rows:
        published, thesis, by_the_text, tuned = (
            float(c.split()[0]) for c in (published, thesis, by_the_text, tuned)
        )
        assert tuned <= published and thesis < min(by_the_text, 4 * published)
        assert 10_000 < float(evaluations.replace(",", "")) < 100_000


def test_the_rivals_stand_beside_our_worst(capsys, monkeypatch):
    monkeypatch.setitem(optima.COMPARED, "4.5", {"g06": optima.COMPARED["4.5"]["g06"]})
    ((name, crga, *_, published, thesis, tuned),) = rows_of("4.5", capsys)
    assert (name, crga, published) == ("g06", "-6077.123", "-6961.814")
    assert [float(thesis), float(tuned)] == pytest.approx([-6961.814] * 2, rel=0.01)


def test_a_satisfaction_table_sets_ours_beside_the_published(capsys):
    name, _, variant, *_, published, thesis, tuned = rows_of("3.2", capsys)[0]
    assert (name, variant, published) == ("h77", "ICHEA", "100%; 8 / 22 / 48; 0.64 s")
    assert thesis.startswith("100%") and tuned.startswith("100%")


def test_the_published_strengths_of_hs109_fit_equalities_read_as_inequalities(capsys):
    for _, published, ours, one_sided in rows_of("5.6", capsys):
        assert float(ours if one_sided == "-" else one_sided) == pytest.approx(float(published), abs=0.01)
