"""The compiled inner loops of the N-Queens search."""
