"""Generates the sample university. `python -m problems.timetabling.sample FILE` saves it as a project."""
