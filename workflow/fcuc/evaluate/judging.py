"""Judges a day of operation by the audit alone: its cost, its trips, and why any of them is insecure."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fcuc.audit import cost, frequency
from fcuc.audit.devices.catalogue import check_devices
from fcuc.audit.risk import expected_events
from fcuc.audit.schedule import check_departures
from fcuc.audit.shedding import expected_shedding
from fcuc.audit.trips import list_trips
from fcuc.audit.violations import Violations
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, FrequencyStates
from fcuc.evaluate.operation import Operated
from fcuc.evaluate.state import settings_within, starting_from
from fcuc.evaluate.tally import INSECURE_COLUMNS, broken_limits, insecure_table, period_table
from fcuc.settings import Settings

NOT_ENFORCED = "limit not enforced"
BEYOND_START = "frequency beyond the planned start"
OUT_OF_REACH = "no secure dispatch within reach"
APPROXIMATE = "constraints met, but not the limit"
CAUSES = (NOT_ENFORCED, BEYOND_START, OUT_OF_REACH, APPROXIMATE)
"""An insecure trip gets the first of these that applies."""


@dataclass(frozen=True, eq=False)
class AuditedOperation:
    periods: pd.DataFrame
    insecure: pd.DataFrame
    totals: dict[str, float]
    risk: pd.DataFrame | None = None
    """As `expected_events` gives it."""


@dataclass(frozen=True, eq=False)
class OperationAuditor:
    """The plan was made and operated under `settings`, and is held to the limits of `judged_by`."""

    case: Case
    settings: Settings
    judged_by: Settings
    states: FrequencyStates
    plan: Dispatch
    bands: Array

    def __call__(self, operated: Operated, starts_hz: Array) -> AuditedOperation:
        """`starts_hz` is [period]: where frequency stood."""
        case, dispatch = self.case, operated.dispatch
        simulated = self._trips(dispatch, starts_hz) if case.has_inertia else None
        trips = None if simulated is None else frequency.required(case, self.judged_by.security, simulated)
        periods = period_table(case, self.plan, dispatch, trips)
        energies = {
            "unserved_mwh": "unserved_mw",
            "surplus_mwh": "surplus_mw",
            "spilt_mwh": "curtailed_mw",
        }
        totals = {
            "cost": self._cost(dispatch, starts_hz),
            **{name: case.step_h * periods[column].sum() for name, column in energies.items()},
            "fast_starts": periods["fast_starts"].sum(),
            "violations": self._violations(dispatch),
        }
        if trips is None:
            return AuditedOperation(periods, pd.DataFrame(columns=[*INSECURE_COLUMNS, "cause"]), totals)
        insecure = insecure_table(case, self.judged_by.security, trips)
        insecure = insecure.assign(cause=self._causes(operated, starts_hz, trips.loc[insecure.index]))
        totals |= {
            "trips": len(trips),
            "insecure_trips": len(insecure),
            "shed_per_trip_mw": trips["shed_mw"].mean(),
            "lowest_nadir_hz": trips["nadir_hz"].min(),
        }
        risk = expected_events(case, self.judged_by, simulated, {dispatch.scenario.name: 1.0}, np.ones(1))
        return AuditedOperation(periods, insecure, totals, risk)

    def _trips(self, dispatch: Dispatch, starts_hz: Array) -> pd.DataFrame:
        listed = list_trips(self.case, self.judged_by, dispatch, starts_hz[:, None])
        return frequency.simulate_trips(self.case, self.judged_by, [listed])

    def _causes(self, operated: Operated, starts_hz: Array, insecure: pd.DataFrame) -> Array:
        """Where frequency stood beyond the plan's states, the trip is simulated again from the nearest."""
        if insecure.empty:
            return np.zeros(0, dtype=str)
        case, enforced = self.case, self.settings.security
        broken = broken_limits(case, self.judged_by.security, insecure).notna()
        is_enforced = broken.filter(broken_limits(case, enforced, insecure).columns).any(axis=1)
        planned_hz = starts_hz.clip(self.states.hz.min(), max(self.states.hz.max(), case.nominal_hz))
        would_be_secure = np.zeros(len(insecure), dtype=bool)
        if is_enforced.any() and (planned_hz != starts_hz).any():
            would_be_secure = self._trips(operated.dispatch, planned_hz).loc[insecure.index, "secure"]
        is_short = operated.is_short[case.time.get_indexer(insecure["time"])]
        return np.select([~is_enforced, would_be_secure, is_short], CAUSES[:-1], APPROXIMATE)

    def _cost(self, dispatch: Dispatch, starts_hz: Array) -> float:
        """With unserved energy at its value, and with the load shed after trips where that is priced."""
        case, judged_by = self.case, self.judged_by
        value = case.value_of_lost_load or judged_by.evaluation.value_of_lost_load
        parts = cost.running_costs(replace(case, value_of_lost_load=value), self.plan, dispatch, "energy")
        parts |= cost.switching_costs(case, dispatch.on) | {"reserve": cost.booking_costs(case, self.bands)}
        after_trips_mwh = 0.0
        for t in range(len(case.time)) if judged_by.security.steady_state_method == "shedding" else []:
            now = slice(t, t + 1)
            start = FrequencyStates(starts_hz[now], np.ones(1))
            within = settings_within(judged_by, now)
            after_trips_mwh += sum(expected_shedding(case.during(now), within, dispatch.during(now), start))
        return float(sum(part.sum() for part in parts.values()) + value * after_trips_mwh)

    def _violations(self, dispatch: Dispatch) -> int:
        """Of the devices' own limits and notice, which no operator can break. A store may end below its
        aim."""
        case = starting_from(self.case, {name: {"final_mwh": 0.0} for name in self.case.device_position})
        violations = Violations(case.time, dispatch.scenario.name)
        check_departures(violations, case, self.plan, dispatch, "energy")
        check_devices(violations, case, dispatch, self.settings, [None] * len(case.units))
        return len(violations.rows)
