"""Replays trips in ANDES, an independent dynamics tool, to check the simulator against it."""
