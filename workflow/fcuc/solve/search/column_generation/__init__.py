"""Column generation over each period's whole commitments."""
