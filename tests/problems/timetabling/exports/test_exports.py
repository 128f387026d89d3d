import csv
from dataclasses import replace
from datetime import datetime, time
from html.parser import HTMLParser

import openpyxl
import pytest
from icalendar import Calendar

from problems.errors import InputError
from problems.sheets import writer
from problems.timetabling.exports import export, read_timetable_csv
from problems.timetabling.exports.calendar_file import Whose, write_calendar
from problems.timetabling.exports.publication import Publication
from problems.timetabling.season import numbered_periods
from problems.timetabling.timetable import Placement, Seating, Timetable
from tests.problems.sheets.saving import save_text
from tests.problems.timetabling.exports.seasons import HALL, LAB, SEASON, TIMETABLE, TITLES, project

PARTIAL = Timetable({exam: at for exam, at in TIMETABLE.items() if exam != "A7"})
MOVED = Timetable({**TIMETABLE, "A7": Placement(3, (Seating(LAB, 1),))})
UNDATED = replace(SEASON, periods=numbered_periods(4), rooms=())


@pytest.mark.parametrize("timetable", [TIMETABLE, PARTIAL, Timetable()])
def test_csv_lists_every_exam_and_reads_back(tmp_path, timetable):
    export(path := tmp_path / "t.csv", project(timetable))
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    assert {row["exam"].lstrip("'"): row["title"].lstrip("'") for row in rows} == TITLES
    assert not any(text.startswith(("=", "@")) for row in rows for text in row.values())
    assert read_timetable_csv(path, SEASON) == timetable


@pytest.mark.parametrize(
    ("text", "rooms"),
    [
        ("exam,period\n0012,2", ()),
        ("12;2", ()),
        (f'Period,Exam,Room\n2,12,"{HALL}"\n2,12,{LAB}', ((HALL, 2), (LAB, 1))),
        (f'exam,period,room\n12,2,"{HALL}; {LAB}"', ((HALL, 2), (LAB, 1))),
        (f"exam,period,room,seats\n0012,2.0,{LAB},\nA7,,,", ((LAB, 3),)),
    ],
)
def test_a_hand_written_timetable_reads(tmp_path, text, rooms):
    assert read_timetable_csv(save_text(tmp_path / "t.csv", text), SEASON) == {"0012": (1, rooms)}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("exam,period\nA7,0", "row 2: periods count from 1"),
        ("exam,period\nA7,soon", "row 2: a period must be a whole number"),
        ("exam,period\nA7,1\nA7,2", "row 3: 'A7' is in both"),
        ("exam,title\nA7,x", "needs the columns"),
        ("exam,period\nX,1", "none of its exams"),
    ],
)
def test_a_bad_timetable_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read_timetable_csv(save_text(tmp_path / "t.csv", text), SEASON)


def test_the_workbook_has_each_listing_and_no_formula(tmp_path):
    export(tmp_path / "t.xlsx", project(MOVED, published=TIMETABLE))
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    rows = {sheet.title: list(sheet.values)[1:] for sheet in book}
    assert list(rows) == ["Timetable", "By room", "By department", "By student", "Violations", "Changes"]
    assert {row[4]: row[5] for row in rows["Timetable"]} == TITLES
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    assert rows["By student"][0][:6] == ("S-90001", 1, datetime(2027, 1, 11), time(9), time(11, 30), "0012")
    assert sum(row[7] for row in rows["By room"]) == len(rows["By student"]) == 9
    assert any(row[1] == "Hard" and "A7" in row[5] for row in rows["Violations"])
    assert [row[2:5] for row in rows["Changes"]] == [
        ("Other time; Other rooms", "Tue 12 Jan 09:00–11:00", "Tue 12 Jan 14:00–16:00")
    ]


def test_a_long_listing_runs_on_over_further_sheets(tmp_path, monkeypatch):
    monkeypatch.setattr(writer, "ROWS_IN_A_SHEET", 8)
    export(tmp_path / "t.xlsx", project(PARTIAL, season=UNDATED))
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    assert (book["By student"].max_row, book["By student 2"].max_row) == (9, 2)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts, self.links = [], [], []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)


def test_the_web_page_keeps_text_as_text_and_names_no_student(tmp_path):
    export(tmp_path / "t.html", project(PARTIAL))
    html = (tmp_path / "t.html").read_text(encoding="utf-8")
    page = Page(html)
    assert {*TITLES, *TITLES.values(), "Not yet placed", "Draft: 1 exam is not yet placed"} <= set(page.texts)
    assert {"b", "i", "u", "r"}.isdisjoint(page.tags)
    assert (page.tags.count("script"), page.links) == (1, [])
    assert "S-9000" not in html


def events(path, timetable=TIMETABLE, whose=None):
    write_calendar(path, Publication.of(project(timetable)), whose)
    return {str(event["summary"]): event for event in Calendar.from_ical(path.read_bytes()).events}


def test_an_event_keeps_its_id_when_its_exam_moves(tmp_path):
    before, after = events(tmp_path / "a.ics"), events(tmp_path / "b.ics", MOVED)
    assert set(before) == {f"{exam} {title}" for exam, title in TITLES.items()}
    assert {name: e["uid"] for name, e in before.items()} == {name: e["uid"] for name, e in after.items()}
    assert len({event["uid"] for event in before.values()}) == len(TITLES)
    assert after[f"A7 {TITLES['A7']}"].start.replace(tzinfo=None) == datetime(2027, 1, 12, 14)


def test_calendars_for_one_student_examiner_or_room(tmp_path):
    path = tmp_path / "a.ics"
    own = events(path, whose=Whose("student", "S-90001"))
    assert (len(own), own["0012 =1+1"].end.replace(tzinfo=None)) == (3, datetime(2027, 1, 11, 11, 30))
    assert [name[:2] for name in events(path, whose=Whose("examiner", "Ng"))] == ["A7"]
    assert list(events(path, whose=Whose("room", LAB))) == ["0012 =1+1"]
    with pytest.raises(InputError, match="no student 'X'"):
        events(path, whose=Whose("student", "X"))


def test_a_calendar_needs_dates(tmp_path):
    with pytest.raises(InputError, match="needs periods with dates"):
        export(tmp_path / "t.ics", project(season=UNDATED))
