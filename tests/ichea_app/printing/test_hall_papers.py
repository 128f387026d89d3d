from dataclasses import replace
from datetime import date

import pytest

from ichea_app.printing.devices import paginate, usual_page
from problems import Exam, Project, Room, Scenario, Student, rules
from problems.timetabling.exports.publication import Publication
from problems.timetabling.seating.room_sessions import PAPERS, Scope
from tests.problems.timetabling.small_season import at, ranked, season_of, table

STUDENTS = (
    Student("S1", ("A", "B"), name="Ann <b>Able</b>", extra_percent=25),
    Student("S2", ("A", "C"), name="Bo Best"),
    *(Student(f"S{n}", ("A",), name=f"Cy Cole{n}") for n in range(3, 7)),
)
SEASON = season_of(
    STUDENTS,
    (at(11, 9), at(12, 9)),
    [Exam(e, duration=60) for e in "ABC"],
    (Room("Hall", 6, columns=3), Room("Annex", 4)),
)
TIMETABLE = table(A=(0, {"Hall": 4, "Annex": 2}), B=(1, {"Hall": 1}), C=(0, {"Hall": 1}))
PROJECT = Project((Scenario(replace(SEASON, name="Winter"), ranked([rules.RoomCapacity()]), TIMETABLE),))


def pages_of(title, scope=Scope(), project=PROJECT):  # noqa: B008
    pages = paginate(Publication.of(project), usual_page(), [title], scope=scope)
    return pages, [" | ".join(cell[0] for band in page for cell in band.cells) for page in pages.pages]


@pytest.mark.parametrize(
    ("title", "words"),
    [
        ("Registers", ("Signature", "Ann <b>Able</b>", "25% extra time", "09:00–10:15", "has a clash")),
        ("Seat plans", ("A\nS1", "front of the room")),
        ("Door lists", ("A: Surnames", "S2, seat")),
        ("Desk slips", ("S2 Bo Best", "Winter, Issue 1")),
        ("Packing list", ("Hall | A | 4 | 6",)),
        ("Clashes", ("Sits C after A: Mon 11 Jan 2027 10:15-11:15",)),
        ("Student timetables", ("Your exams: S1", "Your arrangements: 25% extra time")),
    ],
)
def test_each_paper_says_what_it_is_for(qapp, title, words):
    text = " | ".join(pages_of(title)[1])
    assert title in PAPERS and not [word for word in words if word not in text]


@pytest.mark.parametrize("title", ["Seat plans", "Door lists", "Packing list"])
def test_what_is_posted_has_no_name_or_arrangement(qapp, title):
    text = " | ".join(pages_of(title)[1])
    assert not [word for word in ("Able", "Best", "extra", "10:15–") if word in text]


def test_a_student_has_a_page_to_themselves_and_a_scope_limits_the_papers(qapp):
    assert [sum(s.name in page for s in STUDENTS) for page in pages_of("Student timetables")[1]] == [1] * 6
    scopes = (Scope(), Scope("Annex"), Scope(day=date(2027, 1, 12)), Scope("Hall", date(2027, 1, 11)))
    assert [len(pages_of("Registers", scope)[1]) for scope in scopes] == [4, 1, 1, 2]


def test_papers_bear_the_issue_only_while_they_agree_with_it(qapp):
    published = PROJECT.publish(date(2026, 12, 1))
    assert pages_of("Registers", project=published)[0].issue == "Issue 1, 1 December 2026"
    changed = published.with_scenario(solution=TIMETABLE.joined(table(B=(1, {"Annex": 1}))))
    assert pages_of("Registers", project=changed)[0].issue.startswith("Issue 2 (not yet published)")
