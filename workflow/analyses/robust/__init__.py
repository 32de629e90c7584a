"""The figures and findings of config/studies/robust.yaml.

Where the model departs from the paper, whose equations are numbered in brackets:

- (1)–(4) let the minimisation pick the bad hours, which is optimistic. An adversary does, unless
  `robust.picks=operator`.
- (1) and (22) let q fall below what is available, and supply exceed demand. Here q is all of it, and any
  surplus is spilt wind and PV.
- Wind in (16) and (17) is summed over buses here, since reserve serves the whole system.
- (30) is fitted to the four trips of Tables 5 and 6, since the operator's records are not printed.
- Inertia in (33) is taken in MW·s, to give the constants a common base.
"""

PAPER = "Pérez-Illanes et al. (2016), Robust Unit Commitment Including Frequency Stability Constraints."
