"""One analysis for each bundled study."""
