"""The constraints that keep a schedule secure against a trip."""
