"""Makes the hard rules hold again after a change, with as few moves as it can."""
