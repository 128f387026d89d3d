"""What every compiled kernel stands on: the compiler, its cache, random numbers and vector code."""
