"""Every variable and constraint of the unit commitment, in Pyomo."""
