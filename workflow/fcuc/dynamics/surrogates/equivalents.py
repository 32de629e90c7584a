"""First-order equivalents of the other governors, for the papers' surrogates, which know no other kind.

Each other governor and each slow converter is replaced by one with the same settled gain, fitted by least
squares to the first 10 s of a small step at half its rating. The fit's error is its root mean square
difference, as a share of the response. It is large for hydro units, whose first dip no lag can follow.
Virtual inertia that comes late is left out.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet, past_dead_band
from fcuc.dynamics.simulator import responses_along
from fcuc.dynamics.trips import Trips

FIT_S = 10.0
"""The part of the step response that is fitted. A nadir usually comes within it."""
STEP_HZ = 0.01
"""Small enough to meet no limit."""
TIMES_S = np.geomspace(0.02, 500, 1000)


@dataclass(frozen=True)
class Equivalent:
    """gain · (1 + s·reheat_fraction·governor_s) / (1 + s·governor_s), with the governor's own settled
    gain."""

    governor_s: float
    reheat_fraction: float
    fit_error: float
    """The root mean square difference of the two step responses, as a share of the governor's own."""


@lru_cache(maxsize=4)
def fit_equivalents(fleet: Fleet) -> dict[int, Equivalent]:
    """By position, from each one's step response at half its rating, and without its dead band."""
    fitted = [g for g in fleet.governors if fleet.gain[g] > 0]
    if not fitted:
        return {}
    # The valve limits are lifted, since they may lie anywhere.
    lifted: dict[str, Any] = {"valve_max": np.inf, "valve_min": -np.inf, "settled_max": np.inf}
    free = replace(
        fleet,
        governors={g: (replace(governor, **lifted), base) for g, (governor, base) in fleet.governors.items()},
        dead_band_hz=np.zeros_like(fleet.dead_band_hz),
        response_max_mw=np.inf,
        least_output_mw=0.0,
    )
    half_mw, zero = free.table["base_mw"][None] / 2, np.zeros(1)
    times_s = np.r_[0, 1e-3, (np.arange(200) + 0.5) * FIT_S / 200]
    trip = Trips(np.ones_like(half_mw), half_mw, half_mw, zero, zero, zero)
    powers_mw, _ = responses_along(free, trip, times_s[None], STEP_HZ * (times_s > 0)[None])
    return {g: _fit(times_s[2:], powers_mw[0, g, 2:] / (fleet.gain[g] * STEP_HZ)) for g in fitted}


def _fit(times_s: Array, response: Array) -> Equivalent:
    """For each time constant, the best delayed share follows by least squares."""
    decays = np.exp(-times_s / TIMES_S[:, None])
    delayed = np.clip(decays @ (1 - response) / (decays**2).sum(axis=1), 0, 1)
    errors = np.linalg.norm(1 - delayed[:, None] * decays - response, axis=1) / np.linalg.norm(response)
    best = errors.argmin()
    return Equivalent(float(TIMES_S[best]), float(1 - delayed[best]), float(errors[best]))


def first_order(fleet: Fleet) -> Fleet:
    """The fleet as the surrogates see it. Virtual inertia that comes late is left out."""
    if not fleet.governors:
        return fleet
    time_s, prompt_share = fleet.time_s.copy(), fleet.prompt_share.copy()
    for g, equivalent in fit_equivalents(fleet).items():
        time_s[g], prompt_share[g] = equivalent.governor_s, equivalent.reheat_fraction
    virtual = fleet.instant_virtual_inertia
    return replace(fleet, time_s=time_s, prompt_share=prompt_share, virtual_inertia=virtual, governors={})


def equivalents_summary(case: Case) -> list[dict[str, str | float]]:
    """One entry for each fitted device, in plain types. It is empty if all are first-order already."""
    fleet = Fleet.of(case)
    return [
        {"unit": case.devices[case.responders[g]].name, "model": fleet.governors[g][0].model}
        | {"gain_mw_per_hz": float(fleet.gain[g]), **vars(equivalent)}
        for g, equivalent in fit_equivalents(fleet).items()
    ]


def asked_mw(fleet: Fleet, fall_hz: Array, slice_s: Array) -> Array:
    """[trip, responder, time]: the uncapped rise in each response along a fall that is linear in slices."""
    signal = past_dead_band(fall_hz[:, None, :], fleet.dead_band_hz[:, None])
    signal = signal - signal[..., :1]
    ratio = np.maximum(slice_s[:, None] / fleet.time_s, 1e-9)
    decay, lag = np.exp(-ratio), np.zeros_like(signal)
    for i in range(1, signal.shape[-1]):
        lag[..., i] = decay * lag[..., i - 1] - np.expm1(-ratio) / ratio * (
            signal[..., i] - signal[..., i - 1]
        )
    return fleet.gain[:, None] * (signal - (1 - fleet.prompt_share[:, None]) * lag)
