"""Checks an electrolyser's power, and that it took its energy."""

import numpy as np

from fcuc.audit.violations import Violations
from fcuc.case.devices import CustomDevice
from fcuc.case.types import Array, Case

PARAMETERS = ("capacity_mw", "energy_mwh")


def check(violations: Violations, case: Case, plant: CustomDevice, power_mw: Array) -> None:
    taken = -power_mw
    beyond_range = np.maximum(taken - plant.parameters["capacity_mw"], -taken)
    violations.check("electrolyser power", beyond_range, [plant.name])
    missing = np.zeros(len(taken))
    missing[-1] = plant.parameters["energy_mwh"] - case.step_h * taken.sum()
    violations.check("hydrogen order", missing, [plant.name], "MWh")
