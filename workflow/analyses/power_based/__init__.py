"""The figures and findings of config/studies/power-based.yaml.

Where the model departs from the paper, whose equations are numbered in brackets:

- The sum in (14) is made to start at t − TD + 1, as in (37).
- (11), (12) and (32)–(35) give way to the start-up and shut-down limits in a run's first and last period,
  since a case states those apart from its ramps.
- (40) binds a unit that is called. Here it binds any that holds non-spinning reserve, which needs no binary
  for each outage.
- Line outages that split the grid have no flow factors, so they are skipped and listed unless they are named.
"""

PAPER = (
    "Nycander, Morales-España and Söder (2021), Security Constrained Unit Commitment with Continuous "
    "Time-Varying Reserves."
)
