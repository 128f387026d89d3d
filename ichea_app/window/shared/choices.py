"""What a picker offers from a season."""

from ichea_app.window.shared.pickers import Choice
from problems.phrases import counted
from problems.timetabling.rules.times import WEEKDAYS
from problems.timetabling.season import Season


def choices_for(season: Season, kind: str) -> list[Choice]:
    """`kind` is that of a rule's setting, such as 'exams' or 'periods'."""
    match kind:
        case "exams":
            return [Choice(exam.id, exam.id, exam.title) for exam in season.exams]
        case "students":
            return [
                Choice(student.id, student.id, f"{student.name} {student.cohort}".strip())
                for student in season.students
            ]
        case "rooms":
            return [Choice(room.id, room.id, counted(room.seats, "seat")) for room in season.rooms]
        case "periods":
            return [
                Choice(period, season.period_name(period), f"(period {period + 1})" if season.dated else "")
                for period in range(len(season.periods))
            ]
        case "dates":
            days = dict.fromkeys(period.start.date() for period in season.periods if period.start)
            return [Choice(day, f"{day:%a} {day.day} {day:%b}", str(day.year)) for day in days]
        case "weekdays":
            weekdays = sorted({period.start.weekday() for period in season.periods if period.start})
            return [Choice(day, WEEKDAYS[day]) for day in weekdays]
    names = {
        "site": season.sites,
        "examiners": season.examiners,
        "department": season.departments,
        "cohort": season.cohorts,
    }
    return [Choice(name, name) for name in names[kind]]
