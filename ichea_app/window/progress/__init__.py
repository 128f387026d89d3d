"""What the search is doing and has done: curves, stored partial solutions and moves."""
