"""The simulator's inner loop: plain Python that numba compiles on first use."""
