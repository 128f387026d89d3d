"""The default method: ICHEA's increments, then annealing level by level."""
