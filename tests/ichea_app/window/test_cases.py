"""The cases of `cli/test_cases.py`, through the import wizard and the window's own commands."""

import shutil
from pathlib import Path

import pytest
from PySide6.QtWidgets import QFileDialog, QLabel

from ichea_app.window.importing import run_reimport
from ichea_app.window.season.violations_view import ViolationsView
from ichea_app.window.shell import files
from problems.timetabling.exports.calendar_file import event_id
from problems.timetabling.people import diary
from tests.ichea_app.cli.test_cases import CASES
from tests.ichea_app.window.driving import message, press, settle
from tests.ichea_app.window.importing.test_wizard import when_ready

SHEETS = ("enrolments.*", "exams.csv", "rooms.csv", "periods.csv", "extra-time.csv")


class Case:
    def __init__(self, window, qtbot, folder, monkeypatch):
        self.window, self.qtbot, self.folder, self.monkeypatch = window, qtbot, folder, monkeypatch
        self.report = ""

    def _through_wizard(self, wizard):
        for kind, name in (("rooms", "rooms.csv"), ("periods", "periods.csv")):
            if (self.folder / name).exists() and kind not in wizard.files.sources and not self.window.space:
                wizard.files.add_files([self.folder / name], kind)  # on its own tab
        while wizard.page is not wizard.summary:
            assert wizard.forward.isEnabled(), wizard.obstacle.text()
            press(wizard, "Next")
        self.report = wizard.summary.report.toPlainText()
        press(wizard, wizard.forward.text())

    def open(self, name):
        shutil.copytree(CASES / name, self.folder)
        sources = [str(path) for pattern in ("season.xml", *SHEETS) for path in self.folder.glob(pattern)]
        if files.are_sheets(sources):
            when_ready(self._through_wizard)
        assert self.window.projects.open(sources)
        self.space, self.document = self.window.space, self.window.space.document
        if not files.are_sheets(sources):
            message(self.window)
        if (self.folder / "rules.toml").exists():
            self.monkeypatch.setattr(
                QFileDialog, "getOpenFileName", lambda *_: (str(self.folder / "rules.toml"), "")
            )
            files.load_rules(self.window, self.document, self.folder)
        return self.season

    def update(self, name):
        when_ready(self._through_wizard)
        run_reimport(self.window, self.document, [self.folder / name])
        settle(self.qtbot, self.space)

    def solve(self):
        self.space.solve_bar.solve.trigger()
        settle(self.qtbot, self.space)
        return self.document.score.feasible

    def load_timetable(self):
        files.load_timetable(self.window, self.document, self.folder / "timetable.csv")

    @property
    def season(self):
        return self.document.scenario.problem

    @property
    def days(self):
        entries = diary(self.season, self.document.scenario.solution, self.season.exam_index)
        return {entry.exam: entry.start.day for entry in entries}

    @property
    def conflict(self):
        return " ".join(label.text() for label in self.space.conflict.findChildren(QLabel))


@pytest.fixture
def case(window, qtbot, tmp_path, monkeypatch):
    return Case(window, qtbot, tmp_path / "case", monkeypatch)


def counts(season):
    return len(season.exams), len(season.students), len(season.enrolments[0])


def minutes(season):
    return [student.time_for(120) for student in season.students]


READ = {
    "paper-column": (counts, (5, 3, 5)),
    "two-sheets": (counts, (4, 3, 6)),
    "sheet-per-class": (counts, (3, 5, 8)),
    "grid-without-headings": (counts, (4, 5, 9)),
    "exam-line-then-list": (counts, (3, 5, 8)),
    "vietnamese-headings": (counts, (3, 3, 4)),
    "building-and-room": (lambda season: [room.seats for room in season.rooms], [2, 2, 2]),
    "rooms-capacity-only": (lambda season: [room.seats for room in season.rooms], [30, 60, 60]),
    "periods-morning-evening": (lambda season: season.clock.day.tolist(), [0, 0, 1, 1]),
    "periods-without-dates": (lambda season: season.clock.day.tolist(), [0, 0, 1, 1]),
    "time-factor": (minutes, [120, 180, 240, 120]),
    "extra-time-spellings": (minutes, [150, 140, 150, 120]),
    "rest-breaks": (minutes, [170, 120, 120, 120]),
    "one-bad-duration": (lambda season: season.exam("BIO1").title, "Biology"),
    "examiner-tba": (lambda season: {"TBA", "Staff"} & season.examiners.keys(), set()),
}
SOLVED = {
    "unitime-no-room": lambda at: not at["2"].rooms,
    "unitime-soft-room": lambda at: at["1"] == at["2"],
    "unitime-order-reversed": lambda at: at["2"].period < at["1"].period,
    "room-closed-range": lambda at: min(place.period for place in at.values()) >= 6,
}
REFUSED = {"unitime-partition": "Gym and its part Gym east", "extra-time-holds-room": "Hall is 1 seat short"}


@pytest.mark.parametrize("name", READ)
def test_it_is_read_right(case, name):
    fact, right = READ[name]
    assert fact(case.open(name)) == right and case.solve()


@pytest.mark.parametrize("name", SOLVED)
def test_it_is_solved_right(case, name):
    case.open(name)
    assert case.solve() and SOLVED[name](case.document.scenario.solution)


@pytest.mark.parametrize("name", REFUSED)
def test_it_is_not_called_feasible(case, name):
    case.open(name)
    assert not case.solve() and REFUSED[name] in case.conflict


def test_day_cancelled(case):
    shutil.copytree(CASES / "day-cancelled", case.folder.with_name("new"))
    case.open("date-edited")
    shutil.copytree(case.folder.with_name("new"), case.folder, dirs_exist_ok=True)
    case.load_timetable()
    before = case.days
    case.space.control.set_move_budget(0)
    case.update("periods-new.csv")
    assert [exam for exam, day in case.days.items() if day != before[exam]] == ["ALG1"]


def test_date_edited(case):
    case.open("date-edited")
    case.load_timetable()
    assert "row 3: the date and the period disagree" in message(case.window)


def test_timetable_day_and_slot(case):
    case.open("timetable-day-and-slot")
    case.load_timetable()
    assert sorted(place.period + 1 for place in case.document.scenario.solution.values()) == [1, 3, 5, 6]


def test_project_rules(case):
    case.open("project-rules")
    case.solve()
    case.update("enrolments-new.csv")
    assert case.document.score.feasible and case.days["ALG1"] == case.days["BIO1"]


def test_ban_outside_season(case):
    case.open("ban-outside-season")
    assert "matches no period; the nearest date in the season is 2027-05-10" in message(case.window)


def test_clash_names_student(case, qtbot):
    case.open("clash-names-student")
    case.load_timetable()
    qtbot.waitUntil(lambda: case.space.findChild(ViolationsView) is not None)
    case.space.tabs.setCurrentWidget(view := case.space.findChild(ViolationsView))
    qtbot.waitUntil(lambda: bool(view.breaches.rows.shown))
    assert view.breaches.rows.index(0, 1).data() == "S1"


def test_calendar_ids(case):
    season = case.open("calendar-ids")
    case.solve()
    case.update("periods-longer.csv")
    assert len(case.season.periods) == 14
    assert [event_id(season, e) for e in season.exams] == [
        event_id(case.season, e) for e in case.season.exams
    ]


def test_every_case_is_here():
    named = {name.removeprefix("test_").replace("_", "-") for name in globals()}
    assert {path.name for path in Path(CASES).iterdir()} <= {*READ, *SOLVED, *REFUSED, *named}
