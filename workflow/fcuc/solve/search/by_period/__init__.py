"""Searches for island fleets that price each period alone: branch and price, and the cost tables."""
