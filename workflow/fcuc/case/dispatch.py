"""A schedule for one scenario: what a solve finds, and what the audit checks."""

from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.types import Array, Scenario, cut_to_periods


@dataclass(frozen=True, eq=False)
class Dispatch:
    """What everything does in one scenario. Arrays are [device, period]; an unstated reserve is None."""

    scenario: Scenario
    on: Array
    power_mw: Array
    renewable_mw: Array
    storage_mw: Array
    """Discharge less charge."""
    shed_mw: Array
    """[bus, period]"""
    reserve_up_mw: Array | None = None
    reserve_down_mw: Array | None = None
    non_spinning_mw: Array | None = None
    other_mw: Array | None = None
    """The power of `Case.other_devices`."""
    link_mw: Array | None = None
    """[link, period]"""
    added_mw: Array | None = None
    """[bus, period]: the power that an extension of the model adds."""

    @property
    def output_mw(self) -> Array:
        """Laid out as `Case.devices`."""
        others = [] if self.other_mw is None else [self.other_mw]
        return np.vstack([self.power_mw, self.renewable_mw, self.storage_mw, *others])

    @property
    def supplied_mw(self) -> Array:
        """[period]: all the power that reaches the demand."""
        return self.output_mw.sum(axis=0) + (0 if self.added_mw is None else self.added_mw.sum(axis=0))

    @property
    def in_service(self) -> Array:
        """`on`, less the scenario's failed unit."""
        running = self.on.astype(float)
        if self.scenario.failure:
            unit, period = self.scenario.failure
            running[unit, period:] = 0
        return running

    def during(self, periods: slice) -> "Dispatch":
        return replace(cut_to_periods(self, periods), scenario=self.scenario.during(periods))
