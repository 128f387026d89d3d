"""Continuous problems: variables, an objective and constraints, all written as formulas."""
