from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.errors import InputError
from problems.sheets.cells import guarded, unguarded
from problems.sheets.dates import AmbiguousDate, minute_of_day, order_shown_by, read_date
from problems.sheets.ids import IdColumn, IdMatcher
from problems.sheets.numbers import Durations, whole_number


@pytest.mark.parametrize(
    "text",
    [
        "90",
        "90.0",
        "9.0E+01",
        "1:30",
        "01:30:00",
        "1,5 h",
        "1.5 hours",
        "1h30",
        "1 hr 30 mins",
        "90 min",
        "90'",
        "PT1H30M",
        "1,5 Std.",
        "1.5",
        "1.30",
        "1½ h",
        "0.0625",
    ],
)
def test_spellings_of_ninety_minutes(text):
    assert Durations("Duration", [text]).minutes(text) == 90


def test_the_heading_or_the_column_gives_the_unit():
    assert Durations("Length (hours)", ["10"]).minutes("10") == 600
    assert Durations("duration_min", ["5"]).minutes("5") == 5
    assert Durations("Duration", ["2", "3"]).minutes("2") == 120
    with pytest.raises(InputError, match="hours or minutes"):
        Durations("Duration", ["2", "90"]).minutes("2")


@pytest.mark.parametrize("text", ["-90", "soon", "90:00", "1e99", "h"])
def test_bad_durations_are_refused(text):
    with pytest.raises(InputError, match="duration"):
        Durations("", [text]).minutes(text)


@pytest.mark.parametrize(
    "text", ["1200", "1,200", "1.200", "1 200", "1200.0", "1.200,0", "1.2E+03", "1200 seats"]
)
def test_spellings_of_a_count(text):
    assert whole_number(text, "seats") == 1200


@pytest.mark.parametrize("text", ["", "-5", "12.5", "many", "1e30"])
def test_bad_counts_are_refused(text):
    with pytest.raises(InputError, match="whole number"):
        whole_number(text, "seats")


@pytest.mark.parametrize(
    "text",
    [
        "2027-01-31",
        "2027/1/31",
        "20270131",
        "31/01/2027",
        "1/31/27",
        "31.01.2027",
        "31 Jan 2027",
        "31-Jan-27",
        "Sunday, January 31st, 2027",
        "31 janvier 2027",
        "31 de enero de 2027",
        "2027年1月31日",
        "46418",
    ],
)
def test_spellings_of_a_date(text):
    assert read_date(text) == date(2027, 1, 31)


def test_an_ambiguous_date_is_never_guessed():
    with pytest.raises(AmbiguousDate, match="3 April or 4 March"):
        read_date("03/04/2027")
    assert read_date("03/04/2027", order_shown_by(["03/04/2027", "03/14/2027"])) == date(2027, 3, 4)


@pytest.mark.parametrize("text", ["30/02/2027", "31 Jan", "Monday", "12", "99/99/2027"])
def test_bad_dates_are_refused(text):
    with pytest.raises(InputError, match="not a date"):
        read_date(text)


@pytest.mark.parametrize(
    "text", ["14:30", "14:30:00", "14.30", "14h30", "1430", "2:30 PM", "2.30pm", "0.604167"]
)
def test_spellings_of_a_time(text):
    assert minute_of_day(text) == 14 * 60 + 30


def test_ids_stay_text_but_for_what_a_spreadsheet_added():
    cells = ["00123", "123.0", "1.001E+03", "1E1", "'007", "#N/A"]
    assert [IdColumn(cells)[text] for text in cells] == ["00123", "123", "1001", "1E1", "007", ""]
    assert IdColumn(["1.0", "1.1"])["1.0"] == "1.0"
    with pytest.raises(InputError, match="cut the id"):
        IdColumn([])["1.23457E+11"]


def test_an_id_is_matched_across_files_only_where_one_fits():
    matcher = IdMatcher(["0012", "ACCT1002", "07", "007"])
    assert [matcher.find(text) for text in ("12", "acct 1002", "7", "07")] == ["0012", "ACCT1002", None, "07"]
    assert matcher.pair_off(["12", "0012"]) == {"0012": "0012"}


@given(st.text("'=+-@a1", max_size=4))
def test_guarded_text_is_no_formula_and_reads_back(text):
    assert not guarded(text).startswith(tuple("=+-@"))
    assert unguarded(guarded(text)) == text
