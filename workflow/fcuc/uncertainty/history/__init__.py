"""Measured and synthetic series of demand and renewables."""
