"""Names the hard rules that cannot hold together. It reads their terms, so a new rule needs nothing here.

`model` restates the rules as sets, `proofs` holds the arguments, and `minimal_set` pares what they find.
"""

from solver.timetabling.conflicts.prover import prove_conflict
from solver.timetabling.conflicts.unproved import unproved_conflict

__all__ = ["prove_conflict", "unproved_conflict"]
