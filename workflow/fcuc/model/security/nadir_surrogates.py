"""Each paper's own linear surrogate for the nadir. None of them is proof of security: the audit decides."""

from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.surrogates import aggregate
from fcuc.dynamics.surrogates.envelope import fit_envelope
from fcuc.dynamics.surrogates.equivalents import asked_mw, first_order
from fcuc.errors import InputError
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.model.security.limits import FrequencyLimits

SAMPLED_SYSTEMS = 1000


def surrogate_constraints(limits: FrequencyLimits) -> list[SecurityConstraint]:
    security = limits.settings.security
    if security.nadir_hz is None or security.nadir_method == "simulation":
        return []
    room_hz = limits.room_hz(security.nadir_hz)
    if security.nadir_method == "governor-ramp":
        return _governor_ramp(limits, room_hz)
    if security.nadir_method == "envelope":
        return [_envelope(limits, room_hz)]
    fleet, rng = limits.fleet, np.random.default_rng([limits.settings.seed, 8])
    systems = aggregate.sample_systems(fleet, limits.case.demand_mw, SAMPLED_SYSTEMS, rng)
    method = aggregate.fit_planes if security.nadir_method == "piecewise" else aggregate.extract_bounds
    return [_plane(limits, room_hz * plane) for plane in method(systems, aggregate.common_time_s(fleet))]


def _plane(limits: FrequencyLimits, plane: Array) -> SecurityConstraint:
    gives = aggregate.contributions(limits.fleet) @ plane
    machine = np.arange(len(gives)) < len(limits.case.units)
    per_demand = plane[0] * limits.fleet.load_inertia + plane[1] * limits.fleet.damping_per_hz
    return SecurityConstraint(
        "nadir", gives * machine, np.ones(1), (gives * ~machine)[:, None], per_demand, per_inertia=plane[0]
    )


def _envelope(limits: FrequencyLimits, room_hz: float) -> SecurityConstraint:
    envelope = fit_envelope(limits.case, limits.settings)
    if envelope.offset_hz >= room_hz:
        raise InputError(
            f"security.nadir_hz: the envelope of {envelope.origin.source} falls {envelope.offset_hz:.2f} Hz "
            "even for the smallest trip. Lower the limit, or add records of small trips."
        )
    # The records' nadirs already had the help of the load's inertia.
    return replace(
        limits.by_inertia("nadir", (room_hz - envelope.offset_hz) / envelope.slope_s), per_demand=0.0
    )


def _governor_ramp(limits: FrequencyLimits, room_hz: float) -> list[SecurityConstraint]:
    """Rebollal et al. (2021, 57) let each governor ramp for 2·M·room/lost seconds.

    Fixing a time that this must not undercut makes the rule linear, and never looser than the paper's.
    """
    fleet = limits.fleet
    room_hz -= fleet.dead_band_hz.max()
    if room_hz <= 0:
        raise InputError("security.nadir_hz lies within a governor's dead band. Lower the limit.")
    given = limits.settings.security.delivery_time_s
    times = np.array([given]) if given else np.geomspace(0.2, 30, 200)
    delivered = np.minimum(_ramps(limits, room_hz, times) * times[:, None], fleet.response_max_mw)
    spans = limits.spans_mw[: len(limits.case.units)]
    in_time = np.minimum(delivered[:, : len(spans)], spans).sum(axis=1)
    best = np.minimum(in_time, 2 * fleet.inertia.sum() * room_hz / times).argmax()  # for the whole fleet
    return [
        limits.by_inertia("nadir", 2 * room_hz / times[best]),
        limits.by_headroom("nadir", delivered[best]),
    ]


def _ramps(limits: FrequencyLimits, room_hz: float, times: Array) -> Array:
    """[time, responder] in MW/s. Where a unit states none, the steepest ramp that its governor matches in
    both power and energy, while frequency falls as the rule assumes."""
    fleet, share = first_order(limits.fleet), np.linspace(0, 1, 41)
    path = fleet.dead_band_hz.max() + room_hz * np.tile(share * (2 - share), (len(times), 1))
    asked = asked_mw(fleet, path, times / 40)
    ramps = np.minimum(asked[..., -1], 2 * np.trapezoid(asked, share)) / times[:, None]
    for g, unit in enumerate(limits.case.units):
        if unit.governor_ramp_mw_per_s is not None:
            ramps[:, g] = unit.governor_ramp_mw_per_s
    return ramps
