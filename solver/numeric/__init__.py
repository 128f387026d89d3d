"""Continuous ICHEA (thesis chapters 3 to 5)."""
