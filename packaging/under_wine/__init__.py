"""A stand-in for Windows on Linux: Wine, with what it lacks added."""
