"""The compiled inner loops of the timetable search."""
