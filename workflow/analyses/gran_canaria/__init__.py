"""The figures and findings of config/studies/gran-canaria.yaml.

Where the model departs from the paper, whose equations are numbered in brackets:

- (31) has a governor with no limit. Here it stops at its unit's maximum, except in the test of the paper's
  claims.
- (32) reverses the sign of headroom. It also replaces the static reserve of 5%, which here is part of the
  case and stays.
- (47)–(57) make the allowed fall negative. Here it is nominal frequency less the limit and the dead band, and
  the misprinted limit of 49.85 Hz is 48.95 Hz.
- (57) divides by the lost power, which is a decision. Two linear rows with a fixed delivery time imply it.
"""

PAPER = (
    "Rebollal et al. (2021), Endogenous Approach of a Frequency-Constrained Unit Commitment in Islanded "
    "Microgrid Systems."
)
