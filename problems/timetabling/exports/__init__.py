"""Timetables to publish: .csv, .xlsx, .html and .ics."""

from problems.timetabling.exports.by_extension import export
from problems.timetabling.exports.timetable_csv import read_timetable_csv

__all__ = ["export", "read_timetable_csv"]
