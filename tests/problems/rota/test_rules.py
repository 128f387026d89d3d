import re
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given

import problems
from problems import Hierarchy, Invigilation, Invigilator, Level, Project, Rota, Scenario, Session
from problems import rota_rules as r
from problems.project_file import read_project, write_project
from problems.rota.candidates import candidates
from problems.rota.scoring import assignment_of
from problems.timetabling.staffing import Roles
from tests.random_rotas import (
    plain_count,
    post,
    random_hierarchy,
    random_invigilation,
    random_rota,
    random_rule,
)
from tests.random_seasons import generators

WEEK = [Session(post(day, 9, 11)) for day in range(6)]


def count(rule, problem, rota):
    return problems.score(problem, Hierarchy([Level([rule])]), rota).levels[0].rules[0].violations


def given_out(names):
    return Rota((name, session.post) for name, session in zip(names, WEEK, strict=True))


@pytest.mark.parametrize("kind", [k for k in r.RULE_TYPES.values() if not re.match("even|reserves", k.type)])
@given(generators)
def test_each_rule_counts_as_a_plain_check_does(kind, rng):
    problem = random_invigilation(rng)
    rule, rota = random_rule(rng, problem, [kind]), random_rota(rng, problem)
    assert count(rule, problem, rota) == plain_count(rule, problem, rota) and rule.sentence(problem)


@pytest.mark.parametrize(
    ("facts", "fair", "unfair", "cost"),
    [
        ({}, "aaabbb", "aaaaab", 2**2 + 2**2),
        ({"share": 0.5}, "aabbbb", "aaabbb", 2),
        ({"most_duties": 1}, "abbbbb", "aabbbb", 2),
        ({"away": (post(0, 0, 4 * 24)[:2],)}, "bbbbaa", "bbbbbb", 8),
        ({"share": 0}, "bbbbbb", "abbbbb", 2),
    ],
)
def test_loads_are_even_by_share_and_by_what_each_can_do(facts, fair, unfair, cost):
    problem = Invigilation([Invigilator("a", **facts), Invigilator("b")], WEEK)
    assert [count(r.EvenDuties(), problem, given_out(names)) for names in (fair, unfair)] == [0, cost]


def test_hours_and_weekends_are_even_to_within_half_a_duty():
    sessions = [Session(post(day, 9, end)) for day, end in ((0, 10), (1, 10), (5, 14), (6, 14))]
    problem = Invigilation([Invigilator("a"), Invigilator("b")], sessions)
    fair, unfair = (Rota(zip(names, (s.post for s in sessions), strict=True)) for names in ("abab", "aabb"))
    assert [count(r.EvenHours(), problem, rota) for rota in (fair, unfair)] == [0, 3**2 + 3**2]
    assert [count(r.EvenUnsocial(), problem, rota) for rota in (fair, unfair)] == [0, 2]


def test_a_reserve_that_is_lacking_costs_its_rule_and_is_no_unfilled_duty():
    problem = Invigilation([Invigilator("a"), Invigilator("b")], WEEK[:2])
    rota = Rota([("a", WEEK[0].post), ("a", WEEK[1].post), ("b", WEEK[0].post._replace(role="reserve"))])
    found = problems.score(problem, Hierarchy([Level([r.Reserves()])]), rota)
    assert (found.feasible, found.cost) == (True, 1)


@pytest.mark.parametrize(
    ("listed", "able"),
    [
        ([(), ()], [True, True]),  # the sheet says nothing of roles
        ([("Chief",), ()], [True, True]),
        ([("chief",), ("Invigilator",)], [False, True]),
    ],
)
def test_the_plain_role_is_open_unless_the_sheet_lists_it(listed, able):
    people = [Invigilator(str(n), roles=roles) for n, roles in enumerate(listed)]
    assert [Roles(people).allow(person, "invigilator") for person in people] == able
    assert Roles(people).allow(people[1], "chief") == (not any(listed))


def test_a_duty_that_only_ends_later_is_the_same_duty():
    longer = Invigilation([Invigilator("a")], [Session(post(0, 9, 12))])
    rota = Rota([("a", post(0, 9, 11))])
    fitted = assignment_of(longer, Hierarchy(), rota).rota()
    assert list(fitted) == [post(0, 9, 12)] and not fitted.new_since(rota)


def test_those_who_could_step_in_come_first_and_the_others_have_reasons():
    people = [Invigilator("away", away=(post(0, 0, 24)[:2],)), *map(Invigilator, ("busy", "loaded", "free"))]
    problem = Invigilation(people, [Session(post(0, 8, 10)), *WEEK[:3]])
    hierarchy = Hierarchy([Level([r.OnePlace(), r.Absences()], hard=True), Level([r.EvenDuties()])])
    rota = Rota([("busy", post(0, 8, 10)), ("loaded", WEEK[1].post), ("loaded", WEEK[2].post)])
    found = candidates(assignment_of(problem, hierarchy, rota), hierarchy, 1)
    assert [(people[c.person].id, *(rule.type for rule in c.obstacles)) for c in found] == [
        ("free",),
        ("loaded",),
        ("away", "absences"),
        ("busy", "one-place"),
    ]


@given(generators)
def test_a_rota_and_its_rules_come_back_from_a_file(tmp_path, rng):
    problem = random_invigilation(rng)
    project = Project((Scenario(problem, random_hierarchy(rng, problem), random_rota(rng, problem)),))
    write_project(tmp_path / "p.ichea", project)
    back = read_project(tmp_path / "p.ichea")
    assert back == project and back.scenario.problem.fingerprint == problem.fingerprint
    assert replace(problem, sessions=problem.sessions[1:]).fingerprint != problem.fingerprint


def test_the_manual_lists_every_rule_and_key_and_its_example_fits_the_sample(tmp_path):
    manual = (Path(__file__).parents[3] / "docs" / "invigilation.md").read_text(encoding="utf-8")
    words = set(re.findall(r"`([\w-]+)`", manual))
    assert words >= {*r.RULE_TYPES, *(s.key for kind in r.RULE_TYPES.values() for s in kind.settings())}
    (tmp_path / "r.toml").write_text(re.search(r"```toml\n(.*?)```", manual, re.DOTALL)[1])
    people = problems.load("sample").project.scenario.problem.invigilators
    assert problems.read_rules(
        tmp_path / "r.toml", Invigilation(people, [Session(post(0, 9, 11, "Main"))])
    ).levels
