"""Invigilations and rotas as plain JSON values, for project files."""

from typing import Any

from problems.rota.invigilation import Invigilation, Post, Session
from problems.rota.rota import Rota
from problems.timetabling.formats.plain_data import (
    invigilator_from_data,
    invigilator_to_data,
    moment_from_data,
)
from problems.timetabling.records import Journey


def invigilation_to_data(problem: Invigilation) -> dict[str, Any]:
    return {
        "invigilators": list(map(invigilator_to_data, problem.invigilators)),
        "sessions": [[_post_to_data(s.post), s.needed, s.exams, s.examiners] for s in problem.sessions],
        **{key: getattr(problem, key) for key in ("travel", "name", "dated", "time_zone", "calendar_key")},
    }


def invigilation_from_data(data: dict[str, Any]) -> Invigilation:
    sessions = (
        Session(_post_from_data(post), int(needed), tuple(map(str, exams)), tuple(map(str, examiners)))
        for post, needed, exams, examiners in data["sessions"]
    )
    return Invigilation(
        tuple(map(invigilator_from_data, data["invigilators"])),
        tuple(sessions),
        tuple(Journey(str(a), str(b), int(minutes)) for a, b, minutes in data["travel"]),
        *(str(data["name"]), bool(data["dated"]), str(data["time_zone"]), str(data["calendar_key"])),
    )


def rota_to_data(rota: Rota) -> list[Any]:
    return [[_post_to_data(post), people] for post, people in rota.items()]


def rota_from_data(data: list[Any]) -> Rota:
    posts = ((_post_from_data(post), people) for post, people in data)
    return Rota((str(person), post) for post, people in posts for person in people)


def _post_to_data(post: Post) -> list[str]:
    return [post.start.isoformat(), post.end.isoformat(), post.site, post.room, post.role]


def _post_from_data(data: list[str]) -> Post:
    start, end, site, room, role = data
    return Post(moment_from_data(start), moment_from_data(end), str(site), str(room), str(role))
