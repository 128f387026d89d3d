import threading
import time
from contextlib import closing

import pytest

from problems import InputError, rules
from solver import Settings, Solver, Task
from solver.timetabling import engine
from tests.solver.timetabling.seasons import college, ranked

ENDLESS = Task(college(), ranked([rules.NoClash()], [rules.Proximity()]), Settings(threads=2))


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


@pytest.fixture
def running():
    with closing(Solver()) as solver:
        solver.start(ENDLESS)
        until(lambda: solver.latest and solver.latest.steps)
        yield solver


def test_stopping_keeps_the_best_and_closing_leaves_no_thread(running):
    assert running.state == "running"
    running.close()
    assert running.state == "idle" and running.latest.score.feasible
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("ichea-search")]


def test_a_paused_search_does_nothing_until_resumed(running):
    running.pause()
    assert not running.wait(0.3) and running.state == "paused"
    running.take()
    assert not running.wait(0.3) and running.take() == []
    running.resume()
    until(running.take)


def test_a_new_task_takes_the_place_of_the_running_one(running):
    again = Task(ENDLESS.problem, ENDLESS.hierarchy, Settings(steps=100), start=running.latest.solution)
    running.start(again)
    running.wait()
    assert {snapshot.task for snapshot in running.take()} == {again}


def test_a_failure_is_reported_and_the_next_task_runs(running, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(engine, "Run", lambda *_: 1 / 0)
        running.start(ENDLESS)
        running.wait()
    assert isinstance(running.error, ZeroDivisionError)
    running.start(ENDLESS)
    until(lambda: running.latest)
    assert running.error is None


@pytest.mark.parametrize(
    "bad",
    [
        {"seconds": -1},
        {"seconds": float("nan")},
        {"steps": -1},
        {"seconds": 1, "steps": 1},
        {"threads": 0},
        {"method": "x"},
        {"max_moves": -1},
    ],
)
def test_bad_settings_are_refused(bad):
    with pytest.raises(InputError):
        Settings(**bad)
