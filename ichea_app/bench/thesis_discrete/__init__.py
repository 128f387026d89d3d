"""The tables of the thesis's chapter 6."""

from ichea_app.bench.thesis_discrete import queens, timetables

TABLES = {
    "6.1": queens.small_boards,
    "6.2": queens.large_boards,
    "6.4": timetables.weighted_cost,
    "6.5": timetables.rivals,
    "6.6": timetables.preference_fitness,
    "preferred": timetables.preferred,
}
NEED_DATA = ("6.4", "6.5", "6.6", "preferred")
