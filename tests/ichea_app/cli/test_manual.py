import re
from pathlib import Path

import problems
import solver

MANUAL = (Path(__file__).parents[3] / "docs" / "command-line.md").read_text(encoding="utf-8")


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    assert re.match(r"True \(.*'LAWS101'", capsys.readouterr().out)
    assert (tmp_path / "timetable.csv").exists()


def test_every_public_name_is_described():
    words = set(re.findall(r"\w+", MANUAL.partition("## Python")[2]))
    assert not {*problems.__all__, *solver.__all__} - words
