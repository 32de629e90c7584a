"""Answers to a planner's questions: why a unit is on, and how large a device must be."""
