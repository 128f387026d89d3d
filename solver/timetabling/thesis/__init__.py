"""The `thesis` method for timetables: discrete ICHEA as published (thesis 6.3 and 6.4)."""

from solver.timetabling.thesis.evolution import build, improve

__all__ = ["build", "improve"]
