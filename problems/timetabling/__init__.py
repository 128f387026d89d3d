"""Exam timetabling: the season, its rules and its timetables."""
