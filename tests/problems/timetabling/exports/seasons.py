"""A small season with awkward names."""

from datetime import datetime

from problems.project import Project, Scenario
from problems.timetabling.default_rules import default_hierarchy
from problems.timetabling.season import Exam, Period, Room, Season, Student
from problems.timetabling.timetable import Placement, Seating, Timetable

TITLES = {
    "0012": "=1+1",
    "=2+2": "<b>x</b> & </script>",
    "A7": "First line\nsecond, line; $title",
    "GR1": "Γραμμική Άλγεβρα",
    "AR1": "الرياضيات",
    "ZH1": "高等数学",
    "R1": "<r>y</r>",
}
HALL, LAB = "Hall, east", "@Lab"
SEASON = Season(
    tuple(Exam(name, title, 120, "<i>Arts</i>", ("Ng",) * (name == "A7")) for name, title in TITLES.items()),
    (
        Student("S-90001", ("0012", "A7", "GR1"), extra_percent=25),
        Student("S-90002", ("0012", "=2+2", "AR1")),
        Student("S-90003", ("0012", "ZH1", "R1")),
    ),
    tuple(Period(datetime(2027, 1, day, hour), 180) for day in (11, 12) for hour in (9, 14)),
    (Room(HALL, 2), Room(LAB, 2)),
    name="<u>Winter</u> & co",
)
TIMETABLE = Timetable(
    {"0012": Placement(0, (Seating(HALL, 2), Seating(LAB, 1)))}
    | {name: Placement(1 + n % 3, (Seating(HALL, 1),)) for n, name in enumerate(list(TITLES)[1:])}
)


def project(timetable=TIMETABLE, published=None, season=SEASON):
    return Project((Scenario(season, default_hierarchy(season), timetable),), published=published)
