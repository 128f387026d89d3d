from problems.timetabling import rules as r
from problems.timetabling.changes import Move, changes_between
from problems.timetabling.season import Room
from tests.problems.timetabling.small_season import mornings_and_afternoons, ranked, season_of, table, takers

SEASON = season_of(
    [*takers(3, "A", "B"), *takers(2, "C"), *takers(1, "D"), *takers(1, "E")],
    mornings_and_afternoons(11, 12),
    rooms=(Room("Hall", 9), Room("Lab", 9)),
)
HIERARCHY = ranked([r.NoClash()], [r.BackToBack()])


def test_a_move_is_told_with_its_students_and_its_price():
    before, after = table(A=0, B=2, C=0), table(A=0, B=1, C=0)
    changes = changes_between(SEASON, HIERARCHY, before, after)
    assert changes.moves == (Move("B", before["B"], after["B"]),)
    assert changes.sentence() == "1 exam moved, 3 students affected"
    assert list(map(str, changes.effects)) == ["No back-to-back exams: worse, 0 → 3 cases"]


def test_each_kind_of_change_is_listed_apart_and_a_student_counts_once():
    before = table(A=0, B=2, C=(0, {"Hall": 2}), D=1)
    after = table(A=1, B=3, C=(0, {"Lab": 2}), E=1)
    changes = changes_between(SEASON, HIERARCHY, before, after)
    kinds = (changes.moved, changes.reseated, changes.placed, changes.unplaced)
    assert [[move.exam for move in kind] for kind in kinds] == [["A", "B"], ["C"], ["E"], ["D"]]
    assert changes.students == 7


def test_other_seat_counts_in_the_same_rooms_are_no_change():
    before, after = table(A=(0, {"Hall": 1, "Lab": 2})), table(A=(0, {"Lab": 1, "Hall": 2}))
    assert changes_between(SEASON, HIERARCHY, before, after).sentence() == "No exam moved"


def test_an_exam_that_the_season_has_lost_is_passed_over():
    assert changes_between(SEASON, HIERARCHY, table(A=0, Z=1), table(A=0)).moves == ()
