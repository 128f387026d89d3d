"""The arrays for what only some seasons have: arrangements, parts of rooms, and the rarer room terms."""

from typing import get_args

import numpy as np

from problems.timetabling.arrangements import Requirement, groups, suitable_rooms
from problems.timetabling.overruns import overruns
from problems.timetabling.room_terms import RoomPairs, RoomRelation, Scatter, Staffing, Unsuited
from problems.timetabling.season import Season
from solver.ranking import Ranked, joined, of_kind, rows_by
from solver.timetabling.kernels.arrays import NO_CAP, ExtraArrays


def is_extended(season: Season, ranked: list[Ranked]) -> bool:
    rare = any(isinstance(entry.term, Scatter | Staffing | RoomPairs | Unsuited) for entry in ranked)
    return bool(rare or season.parts_and_wholes or season.virtual.any() or len(overruns(season).exam))


def compile_extra(season: Season, ranked: list[Ranked], levels: int) -> ExtraArrays:
    exams, rooms, late = len(season.exams), len(season.rooms), overruns(season)
    kin = np.array(season.parts_and_wholes, np.int64).reshape(-1, 2)
    kin_start, by_room = rows_by(kin.reshape(-1), rooms)
    unsuited = np.zeros(levels)
    for _, level, weight in of_kind(ranked, Unsuited):
        unsuited[level] += weight
    scatter, staffing = of_kind(ranked, Scatter), of_kind(ranked, Staffing)
    return ExtraArrays(
        virtual=season.virtual,
        most_rooms=season.most_rooms,
        kin_start=kin_start,
        kin=kin[:, ::-1].reshape(-1)[by_room],
        late_start=rows_by(late.exam, exams)[0],
        late_students=late.students,
        late_moment=late.last_moment,
        **_groups(season, groups(season) if unsuited.any() else {}),
        unsuited=unsuited,
        scatter_exams=np.reshape(
            [np.isin(np.arange(exams), e.term.exams) for e in scatter], (len(scatter), exams)
        ),
        cluster=np.reshape([entry.term.cluster for entry in scatter], (len(scatter), rooms)),
        scatter_level=[entry.level for entry in scatter],
        scatter_weight=[entry.weight for entry in scatter],
        staffed=np.reshape([entry.term.rooms for entry in staffing], (len(staffing), rooms)),
        staff_per=[entry.term.per for entry in staffing],
        staff_least=[entry.term.least for entry in staffing],
        staff_limit=np.reshape(
            [entry.term.limit for entry in staffing], (len(staffing), len(season.periods))
        ),
        staff_level=[entry.level for entry in staffing],
        staff_weight=[entry.weight for entry in staffing],
        **_ties(of_kind(ranked, RoomPairs), exams),
    )


def _groups(season: Season, wanted: dict[int, dict[Requirement, int]]) -> dict[str, object]:
    kinds: dict[Requirement, int] = {}
    rows = [(e, size, kinds.setdefault(need, len(kinds))) for e in wanted for need, size in wanted[e].items()]
    exam, size, kind = np.array(rows, np.int64).reshape(-1, 3).T
    cap = np.array([min(need.most_in_room or NO_CAP, NO_CAP) for need in kinds], np.int64)
    return {
        "group_start": rows_by(exam, len(season.exams))[0],
        "group_size": size,
        "group_kind": kind,
        "suits": np.reshape(
            [suitable_rooms(season, need) for need in kinds], (len(kinds), len(season.rooms))
        ),
        "kind_cap": cap,
        "caps": np.unique(cap[cap < NO_CAP]),
        "capped": np.unique(exam[cap[kind] < NO_CAP]),
    }


def _ties(entries: list[Ranked], exams: int) -> dict[str, object]:
    own = joined([side for term, _, _ in entries for side in (term.first, term.second)])
    start, order = rows_by(own, exams)
    ends = [2 * len(entry.term.first) for entry in entries]
    relations = [get_args(RoomRelation).index(entry.term.relation) for entry in entries]
    return {
        "tie_start": start,
        "tie_other": joined([side for term, _, _ in entries for side in (term.second, term.first)])[order],
        "tie_relation": np.repeat(relations, ends)[order],
        "tie_level": np.repeat([entry.level for entry in entries], ends)[order],
        "tie_weight": np.repeat([entry.weight for entry in entries], ends)[order],
    }
