"""The operators on infeasible solutions. These break no hard rule: they lack the exams that would."""

from solver.native.jit import typed_kernel
from solver.native.random import below
from solver.timetabling.kernels.arrays import TOO_DEAR, UNPLACED, Assignment, State
from solver.timetabling.kernels.blockers import list_blockers
from solver.timetabling.kernels.intermarriage import fuse
from solver.timetabling.kernels.placement import lift, place, time_price
from solver.timetabling.thesis.kernels.clones import EXAMS, Scope, any_exam
from solver.timetabling.thesis.kernels.operators import differing_exam


@typed_kernel
def is_whole(state: State, scope: Scope) -> bool:
    return state.roster_size.sum() == scope.counts[EXAMS]


@typed_kernel
def intermarry(state: State, scope: Scope, mate: Assignment) -> None:
    """Thesis 6.6: take each exam that only the mate has, into the same period or else any that is free."""
    exams, periods = scope.exams[: scope.counts[EXAMS]], state.model.periods
    fuse(state, mate, exams)
    for exam in exams:
        if state.now.period[exam] == UNPLACED and mate.period[exam] != UNPLACED:
            first = below(state.stream, periods)
            for offset in range(periods):
                period = (first + offset) % periods
                if time_price(state, exam, period) < TOO_DEAR:
                    if place(state, exam, period):
                        break
                    lift(state, exam)


@typed_kernel
def marry_a_stranger(state: State, scope: Scope, stranger: Assignment) -> None:
    """The stranger is a new chromosome, with exams in random periods."""
    for exam in scope.exams[: scope.counts[EXAMS]]:
        if state.now.period[exam] == UNPLACED:
            stranger.period[exam] = below(state.stream, state.model.periods)
    intermarry(state, scope, stranger)


@typed_kernel
def impose(state: State, exam: int, period: int) -> None:
    """Move an exam, and drop those that it then conflicts with. If that is not enough, drop it too."""
    if state.now.period[exam] != UNPLACED:
        lift(state, exam)
    for rival in state.crowders[: list_blockers(state, exam, period, state.crowders)]:
        lift(state, rival)
    if not place(state, exam, period):
        lift(state, exam)


@typed_kernel
def influence(state: State, scope: Scope, leader: Assignment, degree: int) -> None:
    """Operator 7 (figure 6.4): `degree` exams take the periods that the leader gives them."""
    for _ in range(degree):
        exam = differing_exam(state, scope, leader)
        if exam >= 0:
            impose(state, exam, leader.period[exam])


@typed_kernel
def stray(state: State, scope: Scope) -> None:
    """Turn a feasible solution into a neighbour that need not be: operator 3 without its repair."""
    one, other = any_exam(state, scope), any_exam(state, scope)
    first, second = state.now.period[one], state.now.period[other]
    impose(state, one, second)
    impose(state, other, first)
