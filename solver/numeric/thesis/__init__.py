"""Continuous ICHEA as published."""
