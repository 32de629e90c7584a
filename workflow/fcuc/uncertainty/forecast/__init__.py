"""Paths of tomorrow's demand and renewables, drawn from history."""
