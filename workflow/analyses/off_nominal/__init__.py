"""The figures and findings of config/studies/off-nominal.yaml.

Where the model departs from the paper, whose equations are numbered in brackets:

- (4) has its own prices for deployment and spillage. Here deployment costs the scenario's production cost
  plus premiums, which is the same for linear costs and allows curves. Spillage costs the value of lost load,
  the case's only such price.
- (8) and (9) cap the booked reserve, which here is the departure from the plan. No values are printed, so
  only the variation `capped` sets them.
- (31)–(35) have a copy for each outage, and the paper adds one for each solve. Here one copy is the default,
  and `iterated` adds all that a commitment needs at once.
- (34) subtracts shedding bus by bus. Here it is summed and added to the responses.
- Frequency after a trip is worked out afterwards, since a solver leaves a variable with no cost anywhere.
- The three frequency points have a smaller spread than the stated distribution, so five points by its Gauss
  rule are tried too.
- Only the tails cost anything, so the means of 100 equally likely slices replace the 100 random frequencies.
"""

PAPER = (
    "A manuscript on security-constrained stochastic unit commitment with off-nominal frequency before a "
    "trip, on Lanzarote–Fuerteventura. Its authors could not be confirmed."
)
