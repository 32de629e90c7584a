"""What every schedule that keeps the nadir limit must meet, whatever its simulation says."""

from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.sensitivity import asked_mw
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.model.security.limits import FrequencyLimits

NADIR_SHARES = (0.2, 0.35, 0.5, 0.7)
"""Where headroom is cut for the nadir, as shares of a governor's settled answer at the limit."""


def necessary_constraints(limits: FrequencyLimits, edges: Array) -> list[SecurityConstraint]:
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
        SecurityConstraint("nadir", enough, np.zeros(1), np.zeros((len(masses), 1))),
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
        cover = SecurityConstraint(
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


def headroom_edges(limits: FrequencyLimits, covers: list[SecurityConstraint]) -> Array:
    """[responder, k]: headroom is cut at each cover's kinks. Repeats of the last edge pad the rows."""
    spans, nadir_hz = limits.spans_mw, limits.settings.security.nadir_hz
    kinks = [np.zeros((len(spans), 2)), *(cover.levels for cover in covers)]
    if nadir_hz and limits.settings.cuts_nadir:
        most = limits.settled_mw(nadir_hz) + limits.fleet.virtual_inertia * limits.room_hz(nadir_hz)
        kinks += [most[:, None] * np.array([*NADIR_SHARES, 1.0]), limits.settled_mw(nadir_hz)[:, None]]
    rows = [np.unique(row.round(6)) for row in np.minimum(np.hstack(kinks), spans[:, None])]
    count = max(2, *map(len, rows))
    return np.array([np.pad(row, (0, count - len(row)), mode="edge") for row in rows])
