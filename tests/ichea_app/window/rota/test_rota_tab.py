from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

import problems
from ichea_app.window.control.preparation import Kernels, preparation
from ichea_app.window.hierarchy.rule_form import RuleForm
from ichea_app.window.importing.wizard import ImportWizard
from ichea_app.window.rota.chart import UNFILLED, Cell
from ichea_app.window.rota.forms import DemandForm, OffSickForm
from ichea_app.window.season import edit_data
from ichea_app.window.shared.theme import colour
from ichea_app.window.shell.files import Opened
from problems import Invigilator, Project, Room, Scenario
from problems.rota.rules import RULE_TYPES
from problems.timetabling.default_rules import default_hierarchy
from tests.ichea_app.cli.test_rota import FILES
from tests.ichea_app.window import driving
from tests.ichea_app.window.driving import add_hard, college, drag, pixels_of, press, shape, shown
from tests.random_rotas import post


def settle(qtbot, space):
    driving.settle(qtbot, space)
    qtbot.waitUntil(lambda: space.rota.control and space.rota.follower.in_step, timeout=60_000)
    qtbot.waitUntil(lambda: not space.rota.control.busy and space.rota.view.settled, timeout=60_000)


@pytest.fixture
def staffed(window, qtbot):
    preparation().request(Kernels("rota"))
    qtbot.waitUntil(lambda: preparation().is_ready(Kernels("rota")), timeout=600_000)
    people = [
        Invigilator("T0", "<i>Ann</i>", away=(post(0, 0, 24)[:2],)),
        *(Invigilator(f"T{n}") for n in range(1, 6)),
    ]
    season = replace(college().problem, rooms=(Room("Hall", 36), Room("Annex", 8)), invigilators=people)
    window.projects.show(Opened(Project((Scenario(season, default_hierarchy(season)),)), "College"))
    space = window.space
    qtbot.waitUntil(lambda: space.tabs.count() > 1)
    space.tabs.setCurrentWidget(space.rota)
    assert space.rota.headline.text() == "No timetable yet"
    for _ in range(2):  # the timetable, and then the rota
        press(space, "Solve")
        settle(qtbot, space)
    assert space.desk.document.score.feasible
    return space


def rota_of(space):
    return space.document.scenario.rota.solution


def centre(view, cell):
    view.grid.scrollTo(view.grid.index_of(cell))
    return view.grid.visualRect(view.grid.index_of(cell)).center()


def first_duty(view):
    return min(view.chart.sessions, key=lambda cell: cell.column)


def click(view, cell):
    QTest.mouseClick(view.grid.viewport(), driving.LEFT, pos=centre(view, cell))


def test_the_rules_panel_and_solve_serve_whichever_is_on_show(staffed, window):
    assert shape(staffed.rules.list.rows.document.scenario.hierarchy).startswith(
        "one-place absences | even-duties"
    )
    assert "6 invigilators. All hard rules hold" in staffed.status.verdict.text()
    rules_menu = next(entry.menu() for entry in window.menuBar().actions() if entry.text() == "&Rules")
    assert staffed.rules.add in rules_menu.actions()
    staffed.tabs.setCurrentIndex(0)
    assert staffed.rules.isVisible() and staffed.desk.document is staffed.document


def test_off_sick_changes_only_their_duties_ranks_stand_ins_and_can_be_undone(staffed, qtbot):
    view, before = staffed.rota.view, rota_of(staffed)
    click(view, cell := first_duty(view))
    person, day = view.chart.problem.invigilators[cell.person].id, view.chart.starts[cell.column].date()
    theirs = sum((who, at.start.date()) == (person, day) for who, at in before.duties)
    press(view, "Off sick…")
    press(shown(view, OffSickForm), "Mend the rota")
    settle(qtbot, staffed)
    assert len(rota_of(staffed).new_since(before)) == theirs and staffed.desk.document.score.feasible
    qtbot.waitUntil(lambda: "(the fewest possible)" in staffed.progress.sentence.text())
    notes = [row[2] for row in view.stand_ins.table.rows]
    assert notes[0].startswith("Free") and any("is not on duty on Mon 11 Jan" in note for note in notes)
    assert pixels_of(view.grid, colour("warning_fill")) or theirs == 1  # the selected one has its own colour
    staffed.undo.trigger()
    settle(qtbot, staffed)
    assert rota_of(staffed) == before == view.chart.duties.rota() and "off-duty" not in shape(
        view.document.scenario.hierarchy
    )


def test_a_dragged_duty_is_pinned_and_one_dropped_on_somebody_away_is_refused(staffed, qtbot):
    view, before = staffed.rota.view, rota_of(staffed)
    source = first_duty(view)
    duty = view.chart.duty(source.person, view.chart.at(source)[0])
    drag(view.grid.viewport(), centre(view, source), centre(view, Cell(0, source.column)))
    assert (view.hint.text(), rota_of(staffed)) == ("<i>Ann</i> is away.", before)
    target = next(Cell(p, source.column) for p in range(1, 6) if not view.chart.at(Cell(p, source.column)))
    drag(view.grid.viewport(), centre(view, source), centre(view, target))
    settle(qtbot, staffed)
    assert rota_of(staffed).new_since(before) == [(f"T{target.person}", duty.post)]
    assert view.chart.text(target).startswith("* ")
    press(view, "Unpin")
    settle(qtbot, staffed)
    assert "on-duty" not in shape(view.document.scenario.hierarchy)


def test_a_duty_dropped_on_another_swaps_and_the_keys_give_one_too(staffed, qtbot):
    view, before = staffed.rota.view, rota_of(staffed)
    cells = sorted(view.chart.sessions, key=lambda cell: cell.column)
    source = cells[0]
    target = next(
        c
        for c in cells
        if c.person
        and not view.chart.at(Cell(c.person, source.column))
        and not view.chart.at(Cell(source.person, c.column))
    )
    drag(view.grid.viewport(), centre(view, source), centre(view, target))
    settle(qtbot, staffed)
    assert {who for who, _ in rota_of(staffed).new_since(before)} == {
        f"T{source.person}",
        f"T{target.person}",
    }
    click(view, Cell(target.person, source.column))
    settle(qtbot, staffed)
    best, swapped = view.stand_ins.table.rows[0][0], rota_of(staffed)
    qtbot.keyClick(view.stand_ins.table, Qt.Key.Key_Return)
    settle(qtbot, staffed)
    assert [who for who, _ in rota_of(staffed).new_since(swapped)] == [best]


def test_it_follows_the_timetable_from_another_tab_and_is_saved(staffed, qtbot, tmp_path):
    before, timetable = rota_of(staffed), staffed.document.scenario.solution
    staffed.tabs.setCurrentIndex(0)
    staffed.control.set_move_budget(0)
    add_hard(staffed, problems.rules.NotIn(periods=(timetable["E00"].period,)))
    settle(qtbot, staffed)
    rota, had = staffed.document.scenario.rota, {at.identity: len(people) for at, people in before.items()}
    places = sum(max(0, s.needed - had.get(s.post.identity, 0)) for s in rota.problem.sessions)
    assert rota.solution != before and len(rota.solution.new_since(before)) == places
    assert problems.score(rota.problem, rota.hierarchy, rota.solution).feasible
    problems.save(tmp_path / "p.ichea", staffed.document.project)
    assert problems.load(tmp_path / "p.ichea").project.scenario.rota == rota
    staffed.undo.trigger()
    settle(qtbot, staffed)
    assert rota_of(staffed) == before


def test_a_shortage_is_explained_and_its_vacancy_can_be_seen(staffed, qtbot):
    view = staffed.rota.view
    view.document.edit_rules(
        "Add a rule",
        view.document.scenario.hierarchy.add_hard_rule(problems.rota_rules.OffDuty(weekdays=(0,))),
    )
    settle(qtbot, staffed)
    assert staffed.conflict.isVisible() and staffed.conflict.title.text().startswith("Impossible")
    assert (
        view.chart.text(Cell(UNFILLED, 0)).endswith("lacking")
        and "not filled" in staffed.status.verdict.text()
    )
    press(staffed.conflict, "Drop")
    settle(qtbot, staffed)
    assert view.document.score.feasible and not staffed.conflict.isVisible()


def test_more_in_each_room_adds_duties_and_keeps_the_rest(staffed, qtbot):
    before = rota_of(staffed)
    press(staffed.rota, "How many…")
    (form := shown(staffed.rota, DemandForm)).least.setValue(2)
    press(form, "Apply")
    settle(qtbot, staffed)
    assert {len(people) for people in rota_of(staffed).values()} == {2} and not before.new_since(
        rota_of(staffed)
    )


def test_every_rule_has_a_form(staffed):
    staffed.rules.add.trigger()
    form, sentences = shown(staffed, RuleForm), set()
    for row in range(form.kinds.count()):
        if form.kinds.item(row).flags() & Qt.ItemFlag.ItemIsEnabled:
            form.kinds.setCurrentRow(row)
            sentences.add(form.preview.text() if form.rule else form.kinds.item(row).text())
    assert len(sentences) == len(RULE_TYPES)


def test_days_away_are_typed_in_the_seasons_data(staffed, qtbot):
    dialog = edit_data(staffed, staffed.document, "invigilators")
    model = dialog.page.table.model()
    model.setData(model.index(1, 5), "2027-01-12 to 2027-01-13; 2027-01-15 09:00-10:00")
    assert model.index(1, 5).data() == "2027-01-12 to 2027-01-13; 2027-01-15 09:00-10:00"
    dialog.accept()
    settle(qtbot, staffed)
    assert not {at.start.day for who, at in rota_of(staffed).duties if who == "T1"} & {12, 13}


def test_each_export_is_written(staffed, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "rota"), ""))
    for entry in staffed.rota.view.export.menu().actions():
        entry.trigger()
    assert {path.suffix for path in tmp_path.glob("rota.*")} == {".pdf", ".xlsx", ".zip", ".csv"}


def test_a_sheet_of_sessions_makes_a_project_of_its_own(window, qtbot, tmp_path, monkeypatch):
    names = ["sessions.csv", "people.csv", "travel.csv"]
    for name in names:
        (tmp_path / name).write_text(FILES[name])
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / names.pop(0)), ""))
    window.projects.new_rota()
    window.space.solve_bar.solve.trigger()
    qtbot.waitUntil(lambda: not window.space.control.busy and window.space.view.settled, timeout=600_000)
    assert window.space.document.score.feasible and len(window.space.view.chart.sessions) == 6
    assert window.space.document.scenario.problem.travel


def test_the_wizard_knows_a_sheet_of_invigilators(qtbot, tmp_path):
    for name in ("people.csv", "students.csv", "enrolments.csv"):
        (tmp_path / name).write_text(FILES[name])
    qtbot.addWidget(wizard := ImportWizard(None))
    wizard.files.add_files(sorted(tmp_path.glob("*.csv")))
    assert (
        wizard.files.sources["invigilators"].trial.found == "5 invigilators"
        and len(wizard.files.sources) == 3
    )
