import json

import numpy as np
import pytest

from problems.errors import InputError
from problems.numeric import subject
from problems.numeric.constraint import constraints
from problems.numeric.formula import parse_expression
from problems.numeric.problem import Point
from problems.numeric.problem_file import built_in, built_in_names, read_problem, write_problem
from problems.numeric.scoring import Values
from problems.project import Project
from problems.project_file import read_project, write_project

CRATES = """
maximise = "price * n + größe"
[variables]
n = { min = 0, max = 10, integer = true }
"größe" = [0, 2.5]
[definitions]
price = 3
[[level]]
hard = true
rules = ["n + größe <= 6", { formula = "n >= 1", name = "Some" }]
[[level]]
rules = [{ type = "constraint", formula = "n = 2", weight = 5, enabled = false }]
"""


@pytest.fixture
def read(tmp_path):
    def read_text(text):
        (tmp_path / "p.toml").write_text(text, encoding="utf-8")
        return read_problem(tmp_path / "p.toml")

    return read_text


@pytest.fixture
def project(read):
    return Project((read(CRATES),)).with_scenario(solution=Point(("n", "größe"), (4, 0.1 + 0.2), t=2))


def test_a_file_gives_a_problem_and_its_ranked_rules(project):
    scenario = project.scenario
    assert scenario.problem.maximise and scenario.problem.variables[0].integer
    assert [(place.level, rule.name, rule.weight) for place, rule in constraints(scenario.hierarchy)] == [
        (0, "", 1),
        (0, "Some", 1),
        (1, "", 5),
    ]
    assert subject.score(scenario.problem, scenario.hierarchy, scenario.solution).cost == 12.3


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("n + größe <= 6", "n + size <= 6", r"level 1, rule 1: 'size' is unknown.*character 5"),
        ("price * n", "price n", r"in the objective.*character 7"),
        ("price = 3", 'price = "price"', "definition of 'price'"),
        ("price = 3", "n = 3", "given twice"),
        ("[0, 2.5]", "[3, 2]", "above its upper"),
        ("[0, 2.5]", "[0, inf]", "must lie between"),
        ("[0, 2.5]", "[0, nan]", "must lie between"),
        ("[0, 2.5]", '["0", 1]', "numbers as its bounds"),
        ("[0, 2.5]", "4", "two bounds"),
        ("min = 0, max = 10", "min = 0.2, max = 0.8", "no whole number"),
        ('"größe" =', "t =", "stands for time"),
        ("maximise", "maximse", "did you mean 'maximise'"),
        ("maximise", 'minimise = "n"\nmaximise', "one objective"),
        ("maximise", "tolerance = 0\nmaximise", "above 0"),
        ("[definitions]", "[time]\nevaluations = 3\n[definitions]", "must last"),
        ("[variables]", "[variables", "not valid TOML"),
    ],
)
def test_a_bad_file_gets_one_plain_message(read, old, new, message):
    with pytest.raises(InputError, match=rf"p\.toml.*{message}"):
        read(CRATES.replace(old, new))


@pytest.mark.parametrize("name", built_in_names())
def test_a_written_problem_reads_back(name, tmp_path):
    write_problem(tmp_path / "copy.toml", built_in(name))
    assert read_problem(tmp_path / "copy.toml") == built_in(name)


def test_a_project_keeps_a_numeric_problem(project, tmp_path):
    write_project(tmp_path / "p.ichea", project)
    assert read_project(tmp_path / "p.ichea") == project


@pytest.mark.parametrize("suffix", subject.SOLUTION_SUFFIXES)
def test_a_result_reads_back_to_the_last_digit(project, tmp_path, suffix):
    subject.write_solution(tmp_path / f"r{suffix}", project)
    assert (
        subject.read_solution(tmp_path / f"r{suffix}", project.scenario.problem) == project.scenario.solution
    )


def test_the_json_result_carries_the_score(project, tmp_path):
    subject.write_solution(tmp_path / "r.json", project)
    data = json.loads((tmp_path / "r.json").read_text(encoding="utf-8"))
    assert (data["feasible"], data["cost"], data["levels"][0]["rules"][1]["name"]) == (True, 12.3, "Some")


def test_a_csv_result_may_have_semicolons_and_decimal_commas(project, tmp_path):
    (tmp_path / "r.csv").write_text("Variable;Value\r\ngröße;1,5\r\n\r\nn;3\r\n", encoding="utf-16")
    assert subject.read_solution(tmp_path / "r.csv", project.scenario.problem).x == (3, 1.5)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("n,1", "no value for 'größe'"),
        ("n,1.5", "row 1: 'n' must be a whole number from 0 to 10"),
        ("n,1\ngröße,3", "row 2: .*from 0 to 2.5"),
        ("n,1\nn,2", "row 2: 'n' is given twice"),
        ("n,nan", "must be a number"),
        ("z,1", "no variable 'z'"),
    ],
)
def test_a_bad_result_is_refused(project, tmp_path, rows, message):
    (tmp_path / "r.csv").write_text(rows, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        subject.read_solution(tmp_path / "r.csv", project.scenario.problem)


@pytest.mark.parametrize(
    ("name", "within", "x"),
    [
        ("h77", 1e-3, "1.182863 1.196184 1.395304 1.472380 0.597622"),
        ("chem", 1e-3, "0.003262 32.855192 0.066828 0.859189 0.036943"),
        (
            "broyden10",
            0.1,
            "-0.469390 -0.467320 -0.517875 -0.571916 -0.579391 -0.613264 -0.614568"
            " -0.628205 -0.609854 -0.597433",
        ),
        (
            "hs109",
            0.2,  # 0.1, and what rounding the angles to six places adds
            "880.638886 913.162107 0.013351 -0.423890 251.978946 249.595357 208.083786 364.873013 323.539328",
        ),
    ],
)
def test_the_solutions_printed_in_the_thesis_fit_our_files(name, within, x):
    scenario = built_in(name)
    point = Point(scenario.problem.names, tuple(map(float, x.split())))
    (level,) = subject.score(scenario.problem, scenario.hierarchy, point).levels
    assert max(rule.violations for rule in level.rules) <= within - scenario.problem.tolerance


@pytest.mark.parametrize("number", range(1, 25))
def test_the_g_problems_are_those_of_pymoo(number):
    oracle = pytest.importorskip("pymoo.problems").get_problem(f"g{number}")
    scenario = built_in(f"g{number:02}")
    problem = scenario.problem
    formulas = [parse_expression(problem.objective)]
    formulas += [gap for _, rule in constraints(scenario.hierarchy) for gap, _ in rule.comparisons]
    points = np.random.default_rng(0).uniform(oracle.xl, oracle.xu, (20, oracle.n_var))
    theirs = oracle.evaluate(points, return_as_dictionary=True)
    ours = [[Values(problem, x, 0).of(formula) for formula in formulas] for x in points.tolist()]
    expected = np.hstack([theirs[key] for key in "FGH" if key in theirs])
    either_way = np.array(
        [False] + [c.relation == "=" for _, r in constraints(scenario.hierarchy) for c in r.comparisons]
    )
    ours, expected = (np.where(either_way, np.abs(values), values) for values in (ours, expected))
    np.testing.assert_allclose(ours, expected, rtol=1e-9)
    np.testing.assert_allclose([v.span for v in problem.variables], np.c_[oracle.xl, oracle.xu], atol=1e-4)
