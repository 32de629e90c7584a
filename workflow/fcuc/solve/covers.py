"""The covers that follow from the limits alone, before anything is simulated."""

from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.sensitivity import asked_mw
from fcuc.errors import InputError
from fcuc.model.operation import covers_outages_with_reserve
from fcuc.model.security import Cover
from fcuc.settings import Settings

NADIR_SHARES = (0.2, 0.35, 0.5, 0.7)
"""Where headroom is cut for the nadir, as shares of a governor's settled answer at the limit."""


@dataclass(frozen=True, eq=False)
class Limits:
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

    def by_inertia(self, rule: str, rate_hz_per_s: float) -> Cover:
        fleet = self.fleet
        levels = fleet.virtual_inertia[:, None] * rate_hz_per_s
        return Cover(rule, fleet.inertia * rate_hz_per_s, np.ones(1), levels, per_inertia=rate_hz_per_s)

    def by_headroom(self, rule: str, levels: Array, per_demand: float = 0.0) -> Cover:
        return Cover(rule, np.zeros(len(levels)), np.ones(1), levels[:, None], per_demand)

    def steady_state(self, rule: str, limit_hz: float, key: str) -> Cover:
        return self.by_headroom(
            rule, self.settled_mw(limit_hz), self.fleet.damping_per_hz * self.room_hz(limit_hz, key)
        )


def exact_covers(limits: Limits) -> list[Cover]:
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


def necessary_covers(limits: Limits, edges: Array) -> list[Cover]:
    """Necessary for the nadir, so they may serve the lower bound. The first two are the steady state and
    that some inertia survives.

    By any time τ, the lost energy has come out of inertia, governors and damping. None of them can have given
    more than along the worst path allowed: a fall at the RoCoF limit to the nadir limit, and a stay there.
    """
    fleet, security = limits.fleet, limits.settings.security
    assert security.nadir_hz is not None
    room, slices = limits.room_hz(security.nadir_hz), 60
    largest_mw = max([*limits.case.per_unit("p_max_mw"), *(s.capacity_mw for s in limits.case.storage)])
    masses = fleet.inertia + fleet.virtual_inertia
    enough = 2 * largest_mw * (masses > 0)
    covers = [
        limits.steady_state("nadir", security.nadir_hz, "nadir_hz"),
        Cover("nadir", enough, np.zeros(1), np.zeros((len(masses), 1))),
    ]
    for tau in (
        tau for tau in (1.0, 1.5, 2.0, 3.0, 4.5, 7.0, 12.0) if tau <= limits.settings.simulation.duration_s
    ):
        # The path runs one slice early, so that the straight pieces between its points never cut its corner.
        times = tau / slices * np.r_[0, 0, 2 : slices + 2]
        fall = np.minimum(room, (security.rocof_hz_per_s or 1e9) * times)
        fall[1] = min(room, (security.rocof_hz_per_s or 1e9) * tau / slices)
        levels = asked_mw(fleet, limits.start_fall_hz + fall[None], np.array([tau / slices]))[0, :, 2:]
        stored = masses * room / tau
        cover = Cover(
            "nadir",
            stored,
            np.full(slices, 1 / slices),
            levels,
            fleet.damping_per_hz * fall[2:].mean(),
            per_inertia=room / tau,
        )
        kinks = np.minimum(levels, edges[:, -1:])
        chords = [np.interp(*row) for row in zip(kinks, edges, cover.at(edges), strict=True)]
        covers.append(replace(cover, when_on=stored + (cover.at(kinks) - chords).max(axis=1)))
    return covers


def headroom_edges(limits: Limits, covers: list[Cover]) -> Array:
    """[responder, k]: headroom is cut at each cover's kinks. Repeats of the last edge pad the rows."""
    spans, nadir_hz = limits.spans_mw, limits.settings.security.nadir_hz
    kinks = [np.zeros((len(spans), 2)), *(cover.levels for cover in covers)]
    if nadir_hz and limits.settings.cuts_nadir:
        most = limits.settled_mw(nadir_hz) + limits.fleet.virtual_inertia * limits.room_hz(nadir_hz)
        kinks += [most[:, None] * np.array([*NADIR_SHARES, 1.0]), limits.settled_mw(nadir_hz)[:, None]]
    rows = [np.unique(row.round(6)) for row in np.minimum(np.hstack(kinks), spans[:, None])]
    count = max(2, *map(len, rows))
    return np.array([np.pad(row, (0, count - len(row)), mode="edge") for row in rows])
