"""The search. `solve` runs to its end; `Solver` runs in the background and takes commands."""

from solver.api import solve
from solver.task import Settings, Snapshot, Task
from solver.worker import Solver

__all__ = ["Settings", "Snapshot", "Solver", "Task", "solve"]
