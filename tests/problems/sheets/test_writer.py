from datetime import date, datetime, time

import openpyxl
from hypothesis import example, given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from problems.sheets.writer import new_workbook


def written(path, rows, width=10):
    with new_workbook(path) as book:
        book.add("Empty", {"a": width}, (), "Nothing.")
        book.add("Full", dict.fromkeys("abcd", width), rows)
    return path


@given(st.lists(st.text(min_size=1), min_size=1, max_size=4))
@example(["=1+1", " <r>a&b</r> ", "_x0041_x0042_", "\0\1\r\n"])
def test_any_text_comes_back_as_it_was(tmp_path, texts):
    book = CalamineWorkbook.from_path(written(tmp_path / "a.xlsx", [texts, texts]))
    assert book.get_sheet_by_name("Full").to_python()[1:] == 2 * [texts + [""] * (4 - len(texts))]


def test_cells_keep_their_columns_kinds_and_formats(tmp_path):
    rows = [("007", 7, date(2027, 1, 13), time(9, 30)), (None, 2.5, "", "7")]
    book = openpyxl.load_workbook(written(tmp_path / "a.xlsx", rows))
    sheet = book["Full"]
    assert list(sheet.values)[1:] == [("007", 7, datetime(2027, 1, 13), time(9, 30)), (None, 2.5, None, "7")]
    assert [cell.number_format for cell in sheet[2]] == ["@", "0", "ddd d mmm yyyy", "hh:mm"]
    assert (sheet.auto_filter.ref, book["Empty"]["A2"].value) == ("A1:D3", "Nothing.")
    assert openpyxl.load_workbook(tmp_path / "a.xlsx", read_only=True)["Full"].max_row == 3


def test_a_row_is_as_tall_as_its_longest_text(tmp_path):
    rows = [("short",), ("a\nb", "x" * 25), ("x" * 9999,)]
    heights = openpyxl.load_workbook(written(tmp_path / "a.xlsx", rows))["Full"].row_dimensions
    assert [heights[number].height for number in (2, 3, 4)] == [None, 45, 405]
