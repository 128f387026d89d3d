"""How the `tuned` method improves a timetable: annealing, level by level."""
