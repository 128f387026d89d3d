import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from problems.errors import InputError
from problems.sheets import text as text_module
from problems.sheets.reader import read_sheets
from problems.sheets.sheet import column_letter, column_number
from problems.sheets.text import decode, read_text
from tests.problems.sheets.saving import as_text, save_text, save_workbook

ROWS = [("exam", "title"), ("0012", "Économie, I"), ("A7", 'The "long"\none; and more')]


def rows_of(path):
    return [row for row in read_sheets(path)[0].rows if row]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("delimiter", ",;\t|")
def test_every_encoding_and_delimiter_gives_the_same_rows(tmp_path, encoding, delimiter):
    assert rows_of(save_text(tmp_path / "a.csv", as_text(ROWS, delimiter), encoding)) == ROWS


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("cp1252", "Théâtre à Zürich, l’été"),
        ("cp1252", "Introdução à Computação"),
        ("cp1252", "É100"),
        ("cp1250", "Wstęp do składni języka"),
        ("mac_roman", "Littérature française"),
        ("mac_roman", "Économie"),
        ("cp850", "ÉCO101"),
        ("cp850", "Prüfung für Anfänger"),
        ("cp1251", "Высшая математика и история России"),
        ("cp1251", "Общая физика"),
        ("cp1253", "Εισαγωγή στην Πληροφορική και Γραμμική Άλγεβρα"),
        ("cp1256", "مقدمة في علوم الحاسوب والرياضيات"),
        ("gbk", "高等数学"),
        ("cp932", "情報科学とプログラミング"),
        ("cp949", "컴퓨터 과학의 이해와 한국의 역사"),
    ],
)
def test_legacy_code_pages_are_recognised_and_reported(encoding, title):
    text = "exam,title\n" + "A1,plain\n" * 500 + f"B2,{title}\n"
    decoded = decode(text.encode(encoding), "a.csv")
    assert decoded.text == text
    assert decoded.guessed


def test_a_stray_byte_does_not_spoil_the_rest_of_utf8():
    assert decode("Müller,".encode() + "Théo".encode("cp1252"), "a.csv").text == "Müller,Théo"


def test_line_ends_become_line_feeds(tmp_path):
    assert read_text(save_text(tmp_path / "a.txt", "\ufeffa\r\nb\rc\n")) == "a\nb\nc\n"


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("sep=;\na,b;c\n", [("a,b", "c")]),
        ("s1,A;B\ns2,B;C\n", [("s1", "A;B"), ("s2", "B;C")]),
        ("s1;A,B,C\ns2;B\n", [("s1", "A,B,C"), ("s2", "B")]),
        ("Ng, A;X\nLi, B;Y\n", [("Ng, A", "X"), ("Li, B", "Y")]),
        (' a\xa0, "b, c" ,,\n,,,\n', [("a", "b, c")]),
        ('="007",x\u200b\n', [("007", "x")]),
    ],
)
def test_text_is_split_and_tidied(tmp_path, text, rows):
    assert rows_of(save_text(tmp_path / "a.csv", text)) == rows


def test_cells_of_a_workbook_become_text(tmp_path):
    values = [
        "007",
        123.0,
        1.5,
        date(2027, 1, 11),
        time(9, 30),
        datetime(2027, 1, 11, 14),
        timedelta(minutes=90),
    ]
    path = save_workbook(tmp_path / "a.xlsx", Data=[[], [None, *values]])
    assert read_sheets(path)[0].rows == [
        (),
        ("", "007", "123", "1.5", "2027-01-11", "09:30", "2027-01-11 14:00", "1:30"),
    ]


def test_a_workbook_is_read_as_it_is_shown(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([123, "A"])
    book.active.append([None, "B"])
    book.active["A1"].number_format = "00000"
    book.active.merge_cells("A1:A2")
    book.active["XFD1048576"].number_format = "0.00"  # a padded range, with no value in it
    book.save(tmp_path / "a.xlsx")
    assert rows_of(tmp_path / "a.xlsx") == [("00123", "A"), ("00123", "B")]


def test_text_that_calls_itself_a_workbook_is_read(tmp_path):
    assert rows_of(save_text(tmp_path / "a.xls", "a\tb\n1\t2\n")) == [("a", "b"), ("1", "2")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \n,,\n", "empty"),
        (b'a,b\n1,"2\n3,4\n', "row 2: a quotation mark"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b"%PDF-1.7", "a PDF"),
        (bytes(range(256)) * 9, "no readable text"),
    ],
)
def test_what_is_no_table_is_refused(tmp_path, content, cause):
    (tmp_path / "a.xlsx").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_sheets(tmp_path / "a.xlsx")


def test_an_archive_that_unpacks_absurdly_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 30 * 2**20)
    with pytest.raises(InputError, match="unpacks to 30 MB"):
        read_sheets(tmp_path / "a.xlsx")


def test_a_value_in_the_far_corner_is_refused_before_it_fills_the_memory(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="XFD1048576"):
        read_sheets(tmp_path / "a.xlsx")


def save_ods(path, rows):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="Data">{rows}</table:table>')
    return path


def test_an_ods_may_repeat_empty_cells_but_not_values_without_end(tmp_path):
    value = 'office:value-type="float" office:value="7"'
    first = f"<table:table-row><table:table-cell {value}/></table:table-row>"
    many = '<table:table-row table:number-rows-repeated="9000">'
    many += '<table:table-cell table:number-columns-repeated="9000" {}/></table:table-row>'
    assert rows_of(save_ods(tmp_path / "a.ods", first + many.format(""))) == [("7",)]
    with pytest.raises(InputError, match="past the limit"):
        read_sheets(save_ods(tmp_path / "a.ods", first + many.format(value)))


def test_a_file_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(text_module, "MAX_FILE_BYTES", 10)
    with pytest.raises(InputError, match="larger than the limit"):
        read_text(save_text(tmp_path / "a.csv", "x" * 11))


@given(st.integers(0, 20_000))
def test_column_letters_read_back(column):
    assert column_number(column_letter(column)) == column


@pytest.mark.parametrize(("sheets", "far"), [(1, (100_000, 280)), (12, (10_000, 99))])
def test_a_small_workbook_that_spans_millions_of_cells_is_refused(tmp_path, sheets, far):
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        for _ in range(sheets):
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["student", "exam"])
            sheet.write(*far, "x")
    with pytest.raises(InputError, match=f"reaches to cell [A-Z]+{far[0] + 1}, .* delete whatever"):
        read_sheets(tmp_path / "far.xlsx")


def test_a_large_grid_with_few_marks_is_read(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "grid.xlsx") as book:
        sheet = book.add_worksheet()
        for row in range(4_000):
            for column in (0, 1 + row % 400, 401 + row % 400):
                sheet.write(row, column, "x")
    assert read_sheets(tmp_path / "grid.xlsx")[0].width == 801
