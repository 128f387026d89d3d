"""Scenarios, publishing, and what to do when rules conflict."""
