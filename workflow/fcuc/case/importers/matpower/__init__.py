"""Imports a MATPOWER case from its .m file.

- PD and GS become demand, of either sign.
- Branches become lines with their tap ratio and phase shift, and `mpc.dcline` becomes lossless links.
- RATE_A is a line's limit, unless its angle limit allows less. RATE_B, or else RATE_C, is `emergency_mw`.
- Piecewise and polynomial costs become cost curves.
- RAMP_30, or else RAMP_10, or else RAMP_AGC, is the ramp rate.
- An infinite PMAX becomes all that the grid can take.
- A negative PMIN, as of a pump, becomes a fixed load of that size, and a must-run unit that makes up the
  difference.

The names for `drop` are `code`, `dcline.LOSS`, `dcline.PMIN`, `ANGMIN` (unequal angle limits),
`extra_columns`, and any further field, such as `mpc.if` or `mpc.reserves`.
"""

from fcuc.case.importers.matpower.grid import import_matpower

__all__ = ["import_matpower"]
