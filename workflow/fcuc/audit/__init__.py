"""Checks a schedule again, with no code of the model."""
