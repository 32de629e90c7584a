"""Branch and price for island fleets, with one column for each period and set of running units."""
