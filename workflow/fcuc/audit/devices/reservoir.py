"""Checks the units that can generate only what they have in store."""

import numpy as np

from fcuc.audit.violations import Violations
from fcuc.case.devices import Unit
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case


def reservoir_levels(case: Case, unit: Unit, power_mw: Array) -> tuple[Array, Array]:
    """By period: what is in store at its end if only an overflow is spilt, and what was drawn beyond that."""
    level, levels, overdrawn = unit.energy_budget_mwh, [], []
    for gain in case.step_h * (case.inflow_mw(unit) - power_mw):
        overdrawn.append(max(-(level + gain), 0.0))
        level = min(max(level + gain, 0.0), unit.reservoir_mwh)
        levels.append(level)
    return np.array(levels), np.array(overdrawn)


def check_reservoirs(violations: Violations, case: Case, dispatch: Dispatch) -> None:
    for unit, power_mw in zip(case.units, dispatch.power_mw, strict=True):
        if np.isfinite(unit.energy_budget_mwh):
            levels, overdrawn = reservoir_levels(case, unit, power_mw)
            violations.check("energy budget", overdrawn, [unit.name], "MWh")
            short = np.r_[np.zeros(len(levels) - 1), unit.final_mwh - levels[-1]]
            violations.check("final stored energy", short, [unit.name], "MWh")
