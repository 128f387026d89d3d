import pytest

from ichea_app.bench.large_season import write_season
from problems import load


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_the_generated_season_has_the_stated_size_and_enough_seats(tmp_path, suffix):
    loaded = load(**write_season(tmp_path, 100, suffix))
    season = loaded.project.scenario.problem
    assert (len(season.exams), len(season.enrolments[0]), len(season.periods)) == (100, 6_000, 45)
    assert sum(room.seats for room in season.rooms) >= season.sizes.max()
    assert not loaded.rejected
