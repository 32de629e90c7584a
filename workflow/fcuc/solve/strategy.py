"""Which speed-ups run, and why."""

MOST_ENUMERATED_UNITS = 15
