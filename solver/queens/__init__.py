"""The search for N-Queens."""
