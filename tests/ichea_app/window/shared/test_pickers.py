from PySide6.QtCore import Qt

from ichea_app.window.shared.pickers import Choice, Picker, matching

CHOICES = [Choice(1, "MATH10"), Choice(2, "MATH1", "Algebra"), Choice(3, "LAW2", "Torts")]


def test_every_word_must_match_and_an_exact_name_comes_first():
    assert [choice.value for choice in matching(CHOICES, "math1")] == [2, 1]
    assert [choice.value for choice in matching(CHOICES, "alg math")] == [2]


def test_typing_ticks_things_and_keeps_their_order(qtbot):
    picker = Picker(CHOICES, many=True)
    qtbot.addWidget(picker)
    picker.show()
    qtbot.keyClicks(picker, "t")
    for typed in ("orts", "algebra"):
        qtbot.keyClicks(picker.popup.search, typed)
        qtbot.keyClick(picker.popup.search, Qt.Key.Key_Return)
    assert picker.values() == (3, 2)
    assert picker.currentText() == "LAW2 and MATH1"
    qtbot.keyClick(picker.popup.search, Qt.Key.Key_Return)
    assert picker.values() == (3,)
