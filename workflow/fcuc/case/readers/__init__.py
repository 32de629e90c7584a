"""Reads and checks a case's tables, however they were saved."""
