"""Finds the constraints that a solution violates, for the loop to add."""
