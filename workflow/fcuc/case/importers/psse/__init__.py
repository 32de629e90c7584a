"""Imports a PSS/E power flow (.raw) and its dynamics (.dyr).

From the .raw file:

- Loads, less their own generation, and shunts become demand. A load's voltage-dependent parts are taken at
  its bus's stated voltage.
- Branches and switching devices become lines. The first rating is `capacity_mw`, and the second
  `emergency_mw`.
- Transformers, with any CW, CZ and NOMV, become lines whose reactance includes both ratios and any impedance
  correction. Three windings become a star.
- PB, PT and MBASE give the output range and the rating. Where PT is 9999, the larger of MBASE and PG stands
  in.
- A negative PG becomes that demand, and a must-run unit with inertia and no output.
- A machine with WMOD set, or with a converter model such as REGCA1, becomes a renewable that can give its PG,
  with no frequency response.
- A BASLOD of 2 means no governor.

docs/importing.md lists the models of the .dyr file. IEESGO's limit acts inside the servo of its IEEEG1. A
`Trate` becomes the unit's rating, with the same stored energy. A cross-compound IEEEG1's governors are on
both machines' MBASE together, and with no second machine, K2, K4, K6 and K8 do not count. In the load's
damping, each load counts by its size. A shedding stage's delay includes the breaker's time.

Areas, zones, owners, switched shunts, blocked DC lines, exciters, stabilisers and converters' current
controls have no bearing.

A record that is unknown or only partly usable is dropped by its model's name, such as `WEHGOV`, `REPCA1` or
`WSIEG1`. The other names for `drop` are `damping`, `infinite_bus`, `dbH`, `BASLOD`, `PB`, `WMOD`,
`two_terminal_dc`, `vsc_dc`, `multi_terminal_dc`, `facts`, `COD`, `ZCOD`, `induction_machine`, `gne_device`,
`substation`, `repeated_models`, `extra_fields` and `extra_sections`.
"""

from fcuc.case.importers.psse.grid import import_psse

__all__ = ["import_psse"]
