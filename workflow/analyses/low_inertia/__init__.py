"""The figures and findings of config/studies/low-inertia.yaml.

Where the model departs from the paper, whose equations are numbered in brackets:

- (4a) holds only below critical damping, which the paper's own units exceed. The closed form here covers any
  damping.
- (6) and (7) are for one loss, whereas planes through the origin hold for any. That loss is not printed, and
  is taken as the unit's maximum output (`security.unit_loss=capacity`), since the paper's Figure 3 is for the
  loss of the largest unit.
- (7) takes the least values among safe commitments, which can admit unsafe ones and does not scale. The model
  uses a safe corner, fitted to a sample.
- (12)–(14) are a slow mixed-integer quadratic fit, so the model fits by turns of least squares and
  regrouping. The study also tries the printed (7), and this fit with tangents in place of its squares, which
  HiGHS cannot take.
- (8)–(10) leave out double failures, so the probabilities are scaled to add up to 1.
- (11a), (11m) and (11n) are treated like (4), (8) and (9) in `off_nominal/__init__.py`.
- (11d) and (11e) check only one later hour. Here minimum times hold throughout.
- (11v) gives each unit damping, which is under a fortieth of the governors' gain. A unit has no such column,
  so it is the load's.
- (11x) has a converter's droop in place of its gain Kd / Rd, and (11y) omits the governors' gain, which (5c)
  has. Both are mended.
"""

PAPER = "Paturet et al. (2020), Stochastic Unit Commitment in Low-Inertia Grids."
