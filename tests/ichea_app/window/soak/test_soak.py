from tests.ichea_app.window.soak.running import Soak


def test_a_few_seconds_of_random_gestures_raise_nothing_and_leave_a_true_score(window, solved):
    soak = Soak(window, reopen=lambda: None, seed=1)
    soak.run(seconds=4)
    assert soak.faults == []
    assert soak.done.total() > 0
