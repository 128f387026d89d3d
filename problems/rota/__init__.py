"""Invigilation: who is on duty in each session."""
