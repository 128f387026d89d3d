"""The search for exam timetables."""
