"""One day of a schedule, hour by hour. Where periods are shorter, an hour shows its mean output, its least
reserve and its worst trip."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from fcuc.audit.devices.catalogue import check_devices
from fcuc.audit.energy import energy_totals
from fcuc.audit.losses import losses_mw
from fcuc.audit.violations import TOLERANCE_MW, Violations
from fcuc.case.contingencies import Disturbance, disturbances, simulated_contingencies
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import FORECAST, Array, Case
from fcuc.report.schedule.view import View
from fcuc.report.sheet.standby import Standby, StandbyOrders


@dataclass(frozen=True, eq=False)
class SheetDay:
    view: View
    plan: Dispatch
    """Over the whole horizon, with no stated reserves."""
    first: int
    """The position of the day's first period."""

    @property
    def case(self) -> Case:
        return self.view.known_case

    @cached_property
    def periods(self) -> Array:
        """Until the clock shows the same time again."""
        clock = self.case.time.tz_localize(None)
        return np.arange(self.first, np.count_nonzero(clock < clock[self.first] + pd.Timedelta(days=1)))

    @cached_property
    def hours(self) -> list[Array]:
        """The periods of each column."""
        begins = self.case.time[self.periods]
        hour = (begins - pd.to_timedelta(begins.minute, "min")).factorize()[0]
        return np.split(self.periods, np.flatnonzero(np.diff(hour)) + 1)

    def by_hour(self, values: Array, reduce: str = "mean") -> Array:
        """From [..., period] to [..., hour]."""
        return np.stack([getattr(values[..., hour], reduce)(axis=-1) for hour in self.hours], axis=-1)

    @cached_property
    def reserve_mw(self) -> Array:
        """[device, period]: what each could add within its ramp and its stored energy. A renewable counts
        only if it has a droop."""
        case, unused = self.case, Violations(self.case.time, FORECAST)
        held = check_devices(unused, case, self.plan, self.view.settings, [None] * len(case.units)).up
        has_droop = np.array([plant.droop_pu < np.inf for plant in case.renewables], bool)[:, None]
        held[case.positions(case.renewables)] = has_droop * (case.available_mw - self.plan.renewable_mw)
        return np.maximum(held, 0)

    @property
    def curtailed_mw(self) -> Array:
        """[hour]"""
        means = []
        for hour in (slice(periods[0], periods[-1] + 1) for periods in self.hours):
            case = self.case.during(hour)
            totals = energy_totals(case, self.view.settings, [self.plan.during(hour)])
            means.append(totals["curtailed_mwh"] / (len(case.time) * case.step_h))
        return np.array(means)

    @cached_property
    def trips(self) -> list[Disturbance]:
        return disturbances(self.case, simulated_contingencies(self.case, self.view.settings.security))

    @cached_property
    def lost_mw(self) -> Array:
        """[trip, period]"""
        return losses_mw(self.case, self.plan, self.trips)

    @cached_property
    def replacements(self) -> dict[Disturbance, list[StandbyOrders | None]]:
        """For each trip that ever loses generation, and each hour in which it does."""
        standby, found = Standby(self.case, self.plan), {}
        for trip, lost_mw in zip(self.trips, self.lost_mw, strict=True):
            worst = [hour[lost_mw[hour].argmax()] for hour in self.hours]
            row = [standby.after(trip, t, lost_mw[t]) if lost_mw[t] > TOLERANCE_MW else None for t in worst]
            if any(row):
                found[trip] = row
        return found

    @cached_property
    def worst_trips(self) -> pd.DataFrame:
        """A row for each hour that has a trip: the one nearest to a limit, or else the largest loss."""
        hour_of = {t: i for i, hour in enumerate(self.hours) for t in hour}
        if len(self.view.trips):
            trips = self.view.trips[self.view.trips["scenario"] == FORECAST]
            order = ["required", "beyond", "used"]
        else:
            k, t = np.nonzero(self.lost_mw > TOLERANCE_MW)
            names = [self.trips[i].name for i in k]
            trips = pd.DataFrame({"period": t, "outage": names, "lost_mw": self.lost_mw[k, t], "state": ""})
            order = ["lost_mw"]
        trips = trips.assign(hour=trips["period"].map(hour_of)).dropna(subset="hour")
        worst = trips.sort_values(order, ascending=False, kind="stable").drop_duplicates("hour")
        return worst.set_index(worst["hour"].astype(int))
