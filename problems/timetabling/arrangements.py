"""What students and exams ask of their rooms."""

from collections import Counter, defaultdict
from typing import NamedTuple

from problems.phrases import counted, listed
from problems.timetabling.season import Exam, Room, Season, Student


class Requirement(NamedTuple):
    """What one student asks of a room, beyond what their exam does."""

    site: str = ""
    needs: tuple[str, ...] = ()
    most_in_room: int = 0

    def suits(self, room: Room) -> bool:
        """Whatever the number of people in it."""
        return self.site in ("", room.site) and all(need in room.features for need in self.needs)

    def is_met(self, room: Room, people: int) -> bool:
        return self.suits(room) and people <= (self.most_in_room or people)

    def in_words(self) -> str:
        """Such as 'on North, with step-free, in a room alone'."""
        company = "in a room alone" if self.most_in_room == 1 else f"among at most {self.most_in_room}"
        parts = (
            self.site and f"on {self.site}",
            self.needs and f"with {listed(self.needs)}",
            self.most_in_room and company,
        )
        return ", ".join(str(part) for part in parts if part)


ORDINARY = Requirement()


def site_for(season: Season, student: Student, exam: Exam) -> str:
    """Where a student sits an exam; empty if that is left to the choice of rooms."""
    if len(exam.sites) == 1:
        return exam.sites[0]
    return student.site if student.site in (exam.sites or season.sites) else ""


def requirement_of(season: Season, student: Student, exam: Exam) -> Requirement:
    if exam.roomless or not (student.site or student.needs or student.most_in_room):
        return ORDINARY
    own_site = site_for(season, student, exam) if len(exam.sites) != 1 and has_sites(season) else ""
    needs = tuple(sorted(set(student.room_needs).difference(exam.needs)))
    return Requirement(own_site, needs, student.most_in_room)


def has_sites(season: Season) -> bool:
    """Sites bind rooms only if rooms say where they are."""
    return season.remember("has sites", lambda: any(room.site for room in season.rooms))


def suitable_rooms(season: Season, requirement: Requirement) -> list[bool]:
    return season.remember(
        ("suitable rooms", requirement), lambda: list(map(requirement.suits, season.rooms))
    )


def groups(season: Season) -> dict[int, dict[Requirement, int]]:
    """For each exam with any, how many students have each requirement. The choosiest come first."""

    def gather() -> dict[int, dict[Requirement, int]]:
        found: dict[int, Counter[Requirement]] = defaultdict(Counter)
        for student in season.students:
            for name in (
                season.exams_sat(student) if student.site or student.needs or student.most_in_room else ()
            ):
                if (wanted := requirement_of(season, student, season.exam(name))) != ORDINARY:
                    found[season.exam_index[name]][wanted] += 1
        return {
            exam: {r: found[exam][r] for r in sorted(found[exam], key=choosiness)} for exam in sorted(found)
        }

    return season.remember("groups", gather)


def choosiness(requirement: Requirement) -> tuple[object, ...]:
    return requirement.most_in_room or 10**9, -len(requirement.needs), not requirement.site, requirement


def arrangements_of(student: Student) -> list[str]:
    """In words, for the office."""
    found = []
    for what, minutes, percent in (
        ("extra time", student.extra_minutes, student.extra_percent),
        ("of rest breaks", student.rest_minutes, student.rest_percent),
    ):
        amounts = [f"{round(percent, 1):g}%"] * bool(percent) + [counted(minutes, "minute")] * bool(minutes)
        found += [f"{' and '.join(amounts)} {what}"] * bool(amounts)
    most = student.most_in_room
    return [
        *found,
        *student.needs,
        *["a room alone" if most == 1 else f"at most {most} in the room"] * bool(most),
    ]
