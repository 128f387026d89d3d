"""The search. `solve` runs to its end; `Solver` runs in the background and takes commands."""

from solver.api import solve
from solver.offers import trade_offs
from solver.task import Account, Offer, Settings, Snapshot, Task
from solver.worker import Solver

__all__ = ["Account", "Offer", "Settings", "Snapshot", "Solver", "Task", "solve", "trade_offs"]
