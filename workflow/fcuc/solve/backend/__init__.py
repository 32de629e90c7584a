"""The model as a matrix, and the solvers that take it."""
