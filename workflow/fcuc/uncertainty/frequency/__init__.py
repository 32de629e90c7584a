"""Where frequency stands just before a trip."""
