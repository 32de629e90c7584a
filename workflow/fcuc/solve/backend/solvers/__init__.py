"""One file for each solver other than HiGHS, each of which turns a programme into that solver's own calls."""
