"""The timetable as chips in periods, and the inspector of one exam."""
