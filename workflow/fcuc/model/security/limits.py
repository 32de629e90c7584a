"""The covers that follow from the limits alone, before anything is simulated."""

from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet
from fcuc.errors import InputError
from fcuc.model.operation import covers_outages_with_reserve
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.settings import Settings


@dataclass(frozen=True, eq=False)
class FrequencyLimits:
    """A case's dynamics, seen from the lowest frequency at which a trip may start."""

    case: Case
    settings: Settings
    fleet: Fleet
    start_fall_hz: float

    @property
    def spans_mw(self) -> Array:
        """The most headroom that each responder can have."""
        case = self.case
        return np.r_[
            case.per_unit("p_max_mw") - case.per_unit("p_min_mw"),
            [plant.capacity_mw for plant in case.supporting_renewables],
            [2 * store.capacity_mw for store in case.storage],
        ]

    def room_hz(self, limit_hz: float, key: str = "nadir_hz") -> float:
        start = self.case.nominal_hz - self.start_fall_hz
        if limit_hz >= start:
            raise InputError(
                f"security.{key} is {limit_hz:g}, but frequency may stand at {start:g} Hz before any trip. "
                "Lower the limit, or narrow the frequency states."
            )
        return start - limit_hz

    def settled_mw(self, limit_hz: float) -> Array:
        return self.fleet.settled_mw(self.case.nominal_hz - limit_hz) - self.fleet.settled_mw(
            self.start_fall_hz
        )

    def by_inertia(self, rule: str, rate_hz_per_s: float) -> SecurityConstraint:
        fleet = self.fleet
        levels = fleet.virtual_inertia[:, None] * rate_hz_per_s
        return SecurityConstraint(
            rule, fleet.inertia * rate_hz_per_s, np.ones(1), levels, per_inertia=rate_hz_per_s
        )

    def by_headroom(self, rule: str, levels: Array, per_demand: float = 0.0) -> SecurityConstraint:
        return SecurityConstraint(rule, np.zeros(len(levels)), np.ones(1), levels[:, None], per_demand)

    def steady_state(self, rule: str, limit_hz: float, key: str) -> SecurityConstraint:
        return self.by_headroom(
            rule, self.settled_mw(limit_hz), self.fleet.damping_per_hz * self.room_hz(limit_hz, key)
        )


def exact_constraints(limits: FrequencyLimits) -> list[SecurityConstraint]:
    """Every secure schedule meets these."""
    case, security, covers = limits.case, limits.settings.security, []
    if security.n_1 != "none" and not covers_outages_with_reserve(case, limits.settings):
        levels = np.r_[
            [np.inf] * len(case.units), [0] * len(case.supporting_renewables), [np.inf] * len(case.storage)
        ]
        covers.append(replace(limits.by_headroom("dynamic reserve", levels), offset=-security.margin_mw))
    if security.rocof_hz_per_s:
        covers.append(limits.by_inertia("RoCoF", security.rocof_hz_per_s))
    if security.steady_state_hz and security.steady_state_method == "limit":
        covers.append(limits.steady_state("steady state", security.steady_state_hz, "steady_state_hz"))
    return covers
