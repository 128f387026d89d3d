"""The compiled loops that only the annealer uses."""
