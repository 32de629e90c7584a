"""One file for each kind of device: its variables, limits and cost."""
