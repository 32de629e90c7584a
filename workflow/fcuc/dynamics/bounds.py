"""The most that each responder can give, on any path that only moves away from its start and keeps to a
limit.

Each governor's `Envelope` bounds its valve, and its turbine passes the valve's movement on with weights that
are never negative. Every array over time holds the value at the end of each slice. Since all of them only
grow, that errs on the high side.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.linalg import companion, expm

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet, past_dead_band
from fcuc.dynamics.pump_shedding import most_relief_mw, shed_during
from fcuc.dynamics.trips import FALLING
from fcuc.governors.description import Envelope, Stages

SLICES, SAMPLES = 240, 4
"""A closed loop is sampled so many times in each slice."""


@dataclass(frozen=True, eq=False)
class MostResponse:
    """A responder's mean power over the horizon is at most  fixed_mw + Σ weights · min(room, valve_mw)."""

    valve_mw: Array
    weights: Array
    """Both are [responder, slice]."""
    fixed_mw: Array
    triggered_mw: float
    """The mean power of all fast response."""
    change_hz: float
    """The mean change of frequency."""

    def at(self, room_mw: Array) -> Array:
        """For [responder, k] rooms."""
        opened_mw = np.minimum(room_mw[..., None], self.valve_mw[:, None])
        return self.fixed_mw[:, None] + np.einsum("gks,gs->gk", opened_mw, self.weights)

    def at_kinks(self) -> Array:
        """The same as `at(valve_mw)`, without its square array."""
        later = self.weights.sum(axis=1, keepdims=True) - self.weights.cumsum(axis=1)
        return self.fixed_mw[:, None] + (self.weights * self.valve_mw).cumsum(axis=1) + later * self.valve_mw


def most_response(
    fleet: Fleet, direction: int, start_fall_hz: float, changes_hz: Array, horizon_s: float, spans_mw: Array
) -> MostResponse:
    """`changes_hz` is the furthest that frequency may be from its start, by the end of each of `SLICES`.

    The inertia of machines, of the load and of converters that act at once is not included.
    """
    slice_s, f0 = horizon_s / SLICES, fleet.nominal_hz
    ends_s, falls_hz = slice_s * np.arange(1, SLICES + 1), start_fall_hz + direction * changes_hz
    bands_hz = fleet.dead_band_hz[:, None]
    signals_hz = direction * (
        past_dead_band(falls_hz, bands_hz) - past_dead_band(np.r_[start_fall_hz], bands_hz)
    )
    valves, weights = np.zeros((2, len(fleet.gain), SLICES))
    fixed_mw = most_by_speed(fleet, start_fall_hz, float(changes_hz[-1]), spans_mw)
    for g, (governor, base_mw) in enumerate(fleet.described):
        if not base_mw:
            continue
        envelope = governor.envelope
        valves[g] = base_mw * valve_rate_per_s(envelope, direction) * ends_s
        if (pulse := valve_pulse(envelope, slice_s, SLICES)) is not None:
            valves[g] = np.minimum(valves[g], fleet.gain[g] * np.convolve(pulse, signals_hz[g])[:SLICES])
        valves[g] += base_mw * envelope.per_change * changes_hz / f0
        # A movement of the valve during one slice is felt from that slice's start, less the dead time.
        felt = sum(share * _step_response(stages, slice_s) for share, stages in envelope.turbine)
        dead = min(int(governor.delay_s / slice_s), SLICES)
        weights[g, : SLICES - dead] = np.asarray(felt)[: SLICES - dead][::-1] / SLICES
        fixed_mw[g] += envelope.per_span * spans_mw[g]
    if direction == FALLING and fleet.sheds_pump.any():
        slices_before = np.searchsorted(falls_hz + 1e-9, fleet.relays["fall_hz"])
        earliest_s = slice_s * slices_before
        fixed_mw += most_relief_mw(fleet, shed_during(fleet, earliest_s, np.r_[0.0, horizon_s])[:, 0])
    reach_mw = np.minimum(spans_mw, cap_from_start(fleet, direction, start_fall_hz))
    return MostResponse(
        np.minimum(valves, reach_mw[:, None]),
        weights,
        fixed_mw,
        _most_triggered_mw(fleet, falls_hz, slice_s) if direction == FALLING else 0.0,
        float(changes_hz.mean()),
    )


def most_by_speed(fleet: Fleet, start_fall_hz: float, change_hz: float, spans_mw: Array) -> Array:
    """[responder]: the most that a turbine adds through its speed alone, at whichever output favours it.

    What an engine loses is not counted, since frequency may stay near its start.
    """
    table, per_output = fleet.table, fleet.table["damping_per_output"]
    output_mw = fleet.least_output_mw + spans_mw * (per_output > 0)
    settled = table["base_mw"] * table["damping"] + per_output * output_mw
    damping = np.maximum(
        settled, [base_mw * governor.envelope.damping for governor, base_mw in fleet.described]
    )
    return (damping * change_hz + np.abs(start_fall_hz * per_output) * spans_mw) / fleet.nominal_hz


def cap_from_start(fleet: Fleet, direction: int, start_fall_hz: float) -> Array | float:
    """The cap counts from the schedule, so a start on the other side of nominal leaves further to go."""
    return fleet.response_max_mw * (2 if direction * start_fall_hz < 0 else 1)


def through(stages: Stages, signal: Array, slice_s: float) -> Array:
    """A lead that exceeds its lag is taken at its first, highest gain."""
    for lead_s, lag_s in stages:
        if lag_s > 0:
            decay = np.exp(-slice_s / lag_s * np.arange(len(signal) + 1))
            lagged = np.convolve(signal, -np.diff(decay))[: len(signal)]
            signal = lead_s / lag_s * signal + max(1 - lead_s / lag_s, 0.0) * lagged
    return signal


def valve_rate_per_s(envelope: Envelope, direction: int) -> float:
    return envelope.opening_per_s if direction == FALLING else envelope.closing_per_s


@lru_cache(maxsize=4096)
def valve_pulse(envelope: Envelope, slice_s: float, slices: int) -> Array | None:
    """The most that a signal of one slice asks of the valve, over the gain. None if nothing bounds that.

    A closed loop is taken at the highest that its step response has yet been. Once its valve has met the far
    limit, this asks for more than the room. A loop that swings back past its start might meet the near one.
    """
    if envelope.valve is not None:
        return through(envelope.valve, np.eye(1, slices)[0], slice_s)
    if envelope.loop is None:
        return None
    numerator, denominator = envelope.loop
    advance = expm(companion([*denominator, 0.0]) * slice_s / SAMPLES)
    states = [np.eye(len(advance))[0]]
    for _ in range(SAMPLES * slices):
        states.append(advance @ states[-1])
    step = np.array(states)[:, -len(numerator) :] @ numerator / denominator[0]
    return np.diff(np.maximum.accumulate(step)[::SAMPLES]) if step.min() >= 0 else None


@lru_cache(maxsize=4096)
def _step_response(stages: Stages, slice_s: float) -> Array:
    return through(stages, np.ones(SLICES), slice_s)


def _most_triggered_mw(fleet: Fleet, falls_hz: Array, slice_s: float) -> float:
    total_mw, ends_s = 0.0, slice_s * np.arange(1, SLICES + 1)
    for fast in fleet.fast_responses:
        is_called = falls_hz >= fleet.nominal_hz - fast.frequency_hz
        if is_called.any():
            since_s = ends_s - slice_s * is_called.argmax() - fast.delay_s
            total_mw += fast.power_mw * np.clip(since_s / max(fast.rise_s, 1e-9), 0, 1).mean()
    return float(total_mw)
