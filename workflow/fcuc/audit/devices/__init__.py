"""One file for each kind of device: its own limits, and the reserve that it could really deliver."""
