import pytest
from PySide6.QtCore import QDate
from PySide6.QtTest import QTest

from ichea_app.window.season.calendar_builder import CalendarBuilder
from tests.ichea_app.window.season.gestures import Key, click, press
from tests.problems.timetabling.small_season import at, mornings_and_afternoons

PERIODS = mornings_and_afternoons(14, 15, 18)


@pytest.fixture
def builder(qtbot):
    qtbot.addWidget(made := CalendarBuilder(periods=PERIODS))
    made.show()
    return made


def test_it_starts_from_the_periods_it_is_given(builder):
    assert builder.periods() == PERIODS
    assert builder.status.text() == "6 periods on 3 days, from Thu 14 Jan 2027 to Mon 18 Jan 2027."


def test_a_click_makes_a_holiday_and_space_takes_it_back(qtbot, builder):
    with qtbot.waitSignal(builder.changed):
        click(builder.days, 0, 4)
    assert builder.periods() == mornings_and_afternoons(14, 18)
    assert builder.days.weeks.item(0, 4).text() == "15 Jan\nholiday"
    QTest.keyClick(builder.days, Key.Key_Space)
    assert builder.periods() == PERIODS


def test_the_daily_pattern_can_differ_by_weekday(builder):
    morning, afternoon = builder.pattern.rows
    press(afternoon.remove)
    QTest.keyClick(morning.days[5], Key.Key_Space)
    press(builder.pattern.add_button)
    for day in (0, 3, 5):
        QTest.keyClick(builder.pattern.rows[1].days[day], Key.Key_Space)
    assert builder.periods() == (at(14, 9), at(15, 9), at(15, 13), at(16, 9), at(18, 9))


def test_a_first_day_past_the_last_moves_the_whole_season(builder):
    builder.first.setDate(QDate(2027, 1, 21))
    assert builder.periods() == mornings_and_afternoons(21, 22, 25)


def test_dates_that_make_no_calendar_give_no_periods_and_a_reason(builder):
    builder.last.setDate(QDate(2027, 1, 1))
    assert (builder.periods(), builder.status.text()) == ((), "The last day comes before the first.")
