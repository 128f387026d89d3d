"""Makes a first timetable: increments by intermarriage, and ejection for what is left."""
