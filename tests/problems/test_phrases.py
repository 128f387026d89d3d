from problems.phrases import shortened


def test_a_cut_is_marked_and_only_a_cut():
    assert shortened("Great\nHall", 10) == "Great Hall"
    assert shortened("Great Hall east", 7) == "Great…"
