"""How severe a trip is, by each measure that has a limit. All grow with the loss, in either direction."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.kernel.layout import ONE_SWING
from fcuc.dynamics.simulator import Response, Transient, transient
from fcuc.dynamics.trips import Trips


@dataclass(frozen=True, eq=False)
class Measure:
    """An `extreme` is the nadir's or the zenith's distance from nominal frequency, and `settled` is the
    steady state's. Both are in Hz, and `rocof` is in Hz/s."""

    quantity: Literal["extreme", "settled", "rocof"]
    fleet: Fleet
    duration_s: float
    window_s: float | None = None
    threads: int = 1

    def before(self, trips: Trips) -> Array:
        """Its value if nothing is lost."""
        return np.zeros(len(trips)) if self.quantity == "rocof" else trips.direction * trips.start_fall_hz

    def read(self, trips: Trips, response: Transient) -> tuple[Array, Array]:
        """Each trip's value, and the instant that decides it."""
        if self.quantity == "rocof":
            return response.rocof_hz_per_s, response.rocof_s
        if self.quantity == "settled":
            assert isinstance(response, Response)
            frequency_hz, when_s = response.steady_state_hz, np.full(len(trips), np.inf)
        else:
            frequency_hz = np.where(trips.lost_mw < 0, response.zenith_hz, response.nadir_hz)
            when_s = np.where(trips.lost_mw < 0, response.zenith_s, response.nadir_s)
        return trips.direction * (self.fleet.nominal_hz - frequency_hz), when_s

    def simulated(
        self, trips: Trips, until_s: Array | None = None, extra: tuple[Array, Array] | None = None
    ) -> tuple[Array, Array]:
        return self.read(trips, self.transient(trips, until_s, extra))

    def transient(
        self, trips: Trips, until_s: Array | None = None, extra: tuple[Array, Array] | None = None
    ) -> Transient:
        """It ends once frequency is back past its start: later swings need not shrink with the loss."""
        end_s = self.duration_s if until_s is None else until_s
        return transient(self.fleet, trips, end_s, self.window_s, self.threads, extra, ONE_SWING)
