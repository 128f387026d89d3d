"""Reads any table that an office saves, and the values in its cells. It knows nothing of exams."""
