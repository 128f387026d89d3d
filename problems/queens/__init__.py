"""N-Queens: one queen in each column of a square board (thesis 6.2)."""
