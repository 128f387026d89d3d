import pytest

from problems.project import Scenario
from problems.timetabling import rules
from problems.timetabling.season import Exam, Room, Student
from tests.problems.timetabling.small_season import mornings_and_afternoons, ranked, season_of, table


@pytest.fixture
def scenario():
    """Bob has a clash, and Ann a back-to-back. The Lab is a seat short in the second period."""
    season = season_of(
        [
            Student("ann", ("E1", "E2"), "first", extra_percent=25),
            Student("bob", ("E2", "E10"), "second"),
            Student("cy", ("E1",), "second"),
        ],
        mornings_and_afternoons(11, 12),
        [
            Exam("E1", "<b>Algebra</b>", 120, examiners=("Lee",)),
            Exam("E2", "Botany"),
            Exam("E10", "Chemistry"),
        ],
        (Room("Hall", 4), Room("Lab", 2)),
    )
    pin = rules.OnlyIn(exams=("E1",), periods=(0,))
    hierarchy = ranked([rules.NoClash(), rules.RoomCapacity(), pin], [rules.BackToBack()])
    return Scenario(season, hierarchy, table(E1=(0, {"Hall": 2}), E2=(1, {"Lab": 2}), E10=(1, {"Lab": 1})))


@pytest.fixture
def document(make_document, scenario):
    return make_document(scenario)
