"""The default method: ICHEA's increments, then annealing level by level."""

from solver.timetabling.tuned.building import build
from solver.timetabling.tuned.improving import improve

__all__ = ["build", "improve"]
