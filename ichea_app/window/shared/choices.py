"""What a picker offers from a season or a rota."""

from ichea_app.window.shared.pickers import Choice
from problems.phrases import counted
from problems.rota.invigilation import Invigilation, period_of
from problems.rota.rules.loads import STRETCHES
from problems.timetabling.rules.times import WEEKDAYS
from problems.timetabling.season import Season


def choices_for(problem: Season | Invigilation, kind: str) -> list[Choice]:
    """`kind` is that of a rule's setting, such as 'exams' or 'periods'."""
    return _of_season(problem, kind) if isinstance(problem, Season) else _of_rota(problem, kind)


def _of_rota(problem: Invigilation, kind: str) -> list[Choice]:
    days = {session.post.start.date(): session.post.start for session in problem.sessions}
    match kind:
        case "invigilators":
            return [Choice(p.id, p.label, p.id * bool(p.name)) for p in problem.invigilators]
        case "periods":
            return [Choice(period_of(at), problem.day_name(at)) for at in days.values() if not problem.dated]
        case "dates":
            return [
                Choice(day, problem.day_name(at), str(day.year)) for day, at in days.items() if problem.dated
            ]
        case "weekdays":
            return [Choice(n, WEEKDAYS[n]) for n in sorted({day.weekday() for day in days}) if problem.dated]
    names = {
        "stretch": STRETCHES,
        "department": sorted({person.department for person in problem.invigilators} - {""}),
        **{kind: problem.names(key) for kind, key in (("site", "site"), ("rooms", "room"), ("role", "role"))},
    }
    return [Choice(name, name) for name in names[kind]]


def _of_season(season: Season, kind: str) -> list[Choice]:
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
