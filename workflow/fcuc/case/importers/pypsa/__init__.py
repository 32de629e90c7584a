"""Imports a PyPSA network from a netCDF file or a folder of CSV files.

- Lines and transformers become lines, with their tap ratio, phase shift and `v_ang_max`. Links between
  electric buses become lossless links.
- Committable generators become units, with their ramps, minimum times and initial state. With `p_nom_mod`,
  there is one for each module.
- Generators whose carrier is `load`, or whose carrier or name says load shedding, lost load, unserved or
  VOLL, become `value_of_lost_load`, at the highest of their prices.
- Generators that can draw power become interconnectors.
- Other generators with no ramp limit, cost curve or `e_sum_max` become renewables if they have a wind or
  solar carrier, or a varying `p_max_pu` and no cost. The remaining ones become must-run units.
- A link from a bus that one generator or store supplies with fuel becomes a unit, whose cost includes the
  fuel and any price on its emissions.
- `p_min_pu`, `p_max_pu`, `p_set` and `marginal_cost` by snapshot go to `availability.csv` and `costs.csv`.
- Piecewise and quadratic costs become cost curves, and `e_sum_max` becomes an energy budget.
- Storage units, and stores on an electric bus or behind a charging and a discharging link, become storage
  with its inflow, which never charges and discharges at once.
- Extendable capacities of a solved network take `p_nom_opt` and the like, without their capital cost.

The names for `drop` are:

- Any other input that is set and has a bearing, such as `StorageUnit.standing_loss`, `Generator.e_sum_min` or
  `Generator.p_nom_extendable`. A series that the case holds as one value becomes its mean.
- `GlobalConstraint`, `Process`, and `other_carriers` for all that is neither electricity nor a plant's fuel.
- `cyclic`: a cyclic state of charge, which becomes half full at both ends.
- `start_stop_output` and `derating`, two rules of PyPSA alone: `ramp_limit_up` and `ramp_limit_down` also set
  a least output at a stop and a start, and its ramps and minimum up times hold against a derating.
- Special cases, which the refusal describes: `snapshot_weightings`, `initial_energy`, `load_shedding`,
  `fuel_limit`, `fuel_store`, `p_nom_mod`, `drawing_generators`, `p_min_pu`, `p_init`, `ramp_limit_start_up`,
  `ramp_limit_shut_down` and `marginal_cost`.
"""

from fcuc.case.importers.pypsa.grid import import_pypsa

__all__ = ["import_pypsa"]
