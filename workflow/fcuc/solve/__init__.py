"""Finds the cheapest schedule of a model, or explains why there is none."""
