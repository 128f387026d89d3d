from dataclasses import replace

from problems.timetabling import editing, rules
from tests.ichea_app.window.driving import college
from tests.problems.timetabling.small_season import table


def test_a_score_is_never_of_other_rules_than_those_on_show(make_document, qtbot):
    document = make_document(replace(college(), solution=table(E00=0, E01=0)))
    before = document.score
    document.edit_rules("Ban", document.scenario.hierarchy.add_hard_rule(rules.NotIn(periods=(0,))))
    assert document.score is None
    qtbot.waitUntil(lambda: document.score is not None)
    assert document.score.levels[0].rules[1].violations == 2
    document.undo()
    assert document.score is before


def test_undoing_back_to_what_was_saved_is_no_change(make_document):
    document = make_document(college())
    document.edit_rules("Drop", document.scenario.hierarchy.drop_level(2))
    assert document.modified
    document.undo()
    assert not document.modified
    document.redo()
    assert document.modified and len(document.scenario.hierarchy.levels) == 2


def test_a_new_edit_ends_redo(make_document):
    document = make_document(college())
    document.edit_rules("First", document.scenario.hierarchy.drop_level(2))
    document.undo()
    document.edit_rules("Second", document.scenario.hierarchy.drop_level(1))
    assert (document.history.undo_text, document.history.redo_text) == ("Second", None)


def test_a_removed_exam_leaves_the_selection(make_document):
    document = make_document(college())
    document.select(["E03", "E04"])
    document.edit("Remove", editing.remove(document.project, "exams", ["E03"]))
    assert document.selected_exam == "E04"
