"""The trip simulator: one frequency for the whole system, and every governor with its own limits."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.kernel.layout import FIXED_TIME, LONGEST_S, RESULT, TRIP, UNTIL_SETTLED, Batch, Workspace
from fcuc.dynamics.protection import as_one_trip, disconnected_mw, protected_mw, relay_shares, responders_lost
from fcuc.dynamics.stages import relief_mw, stage_mw, stage_table
from fcuc.dynamics.steady_state import after_cascade
from fcuc.dynamics.trips import Trips

CHUNK = 1000
"""The trips in one call of the kernel. Threads share out the calls, and Ctrl-C is heard between them."""
PROBE = 0.005
"""A loss of less than this share of the load may stir an unstable grid too little for its swing to be seen.
Whether such a trip oscillates is judged at this size."""


@dataclass(frozen=True, eq=False)
class Transient:
    """One value for each trip. A collapse reads 0 Hz, and a runaway twice the nominal frequency."""

    rocof_hz_per_s: Array
    """The steepest change in the direction of the loss, as a magnitude."""
    rocof_s: Array
    """When it occurs, or when its window ends."""
    nadir_hz: Array
    nadir_s: Array
    zenith_hz: Array
    zenith_s: Array


@dataclass(frozen=True, eq=False)
class Response(Transient):
    steady_state_hz: Array
    shed_mw: Array
    fast_response_mw: Array
    swing_hz: Array
    period_s: Array
    """The last swing, from crest to trough, and the period of an oscillation that grows or does not die away.
    Both are 0 if there is none. Only `outcome` looks for one."""
    disconnects_s: Array
    """[trip, relay]: when each relay of the protection acts, or infinity. One that acts only on a slide that
    outlasts the simulation has `LONGEST_S`."""
    disconnected_mw: Array


def simulate(
    fleet: Fleet,
    trips: Trips,
    duration_s: float | Array,
    rocof_window_s: float | None = None,
    threads: int = 1,
) -> Response:
    """For a fixed time. Without a window, RoCoF is the steepest instantaneous rate."""
    return _response(fleet, trips, _batch(fleet, trips, duration_s, rocof_window_s), threads)


def outcome(
    fleet: Fleet, trips: Trips, least_s: float, rocof_window_s: float | None = None, threads: int = 1
) -> Response:
    """What each trip comes to, which is what a schedule is judged by. It is followed for at least `least_s`,
    and then until frequency has settled. A trip that leaves no inertia is a collapse, whatever it loses."""

    def until_settled(trips: Trips) -> Response:
        batch = _batch(fleet, trips, LONGEST_S, rocof_window_s)._replace(ending=UNTIL_SETTLED)
        batch.trips["least_s"] = least_s
        return _response(fleet, trips, batch, threads)

    found, collapses = until_settled(trips), ~leaves_inertia(fleet, trips)
    found.rocof_hz_per_s[collapses] = np.inf
    found.nadir_hz[collapses & (trips.lost_mw == 0)] = 0.0
    found.steady_state_hz[collapses] = np.where(trips.lost_mw < 0, 2 * fleet.nominal_hz, 0.0)[collapses]
    if (has_disconnected := np.isfinite(found.disconnects_s)).any():
        none_left = ~leaves_inertia(fleet, as_one_trip(fleet, trips, has_disconnected)) & ~collapses
        found.rocof_hz_per_s[none_left] = np.inf
        found.nadir_hz[none_left] = found.steady_state_hz[none_left] = 0.0
    probe_mw = PROBE * trips.demand_mw
    if fleet.may_oscillate and (is_slight := np.abs(trips.lost_mw) < probe_mw).any():
        probed = until_settled(replace(trips, lost_mw=trips.direction * probe_mw)[is_slight])
        found.swing_hz[is_slight], found.period_s[is_slight] = probed.swing_hz, probed.period_s
    return found


def leaves_inertia(fleet: Fleet, trips: Trips) -> Array:
    return trips.on @ (fleet.inertia + fleet.instant_virtual_inertia) > 0


def _response(fleet: Fleet, trips: Trips, batch: Batch, threads: int) -> Response:
    _run(batch, threads)
    fall_hz, has_acted, has_disconnected = after_cascade(
        fleet, trips, np.isfinite(batch.acts_s), np.isfinite(batch.disconnects_s)
    )
    acted_mw, relays = batch.stage_mw * has_acted, len(fleet.steps)
    return Response(
        **vars(_transient(batch)),
        steady_state_hz=fleet.nominal_hz - fall_hz,
        shed_mw=acted_mw[:, :relays].sum(axis=1),
        fast_response_mw=acted_mw[:, relays:].sum(axis=1),
        swing_hz=batch.results["swing_hz"].copy(),
        period_s=batch.results["period_s"].copy(),
        disconnects_s=np.where(has_disconnected, np.minimum(batch.disconnects_s, LONGEST_S), np.inf),
        disconnected_mw=disconnected_mw(fleet, trips, has_disconnected),
    )


def transient(
    fleet: Fleet,
    trips: Trips,
    duration_s: float | Array,
    rocof_window_s: float | None = None,
    threads: int = 1,
    extra: tuple[Array, Array] | None = None,
    ending: int = FIXED_TIME,
) -> Transient:
    """`simulate` without the steady state. `extra` is a further loss for each trip, in MW, and its
    instant."""
    batch = _batch(fleet, trips, duration_s, rocof_window_s)._replace(ending=ending)
    if extra is not None:
        batch.trips["extra_mw"], batch.trips["extra_s"] = extra
    _run(batch, threads)
    return _transient(batch)


def trace(fleet: Fleet, trips: Trips, times_s: Array) -> Array:
    """[trip, time] in Hz, at rising times that are the same for all trips or given for each."""
    times = _plain(np.broadcast_to(times_s, (len(trips), np.shape(times_s)[-1])))
    # The kernel leaves alone the samples of a trip that loses nothing, and those after a collapse.
    is_still = (times <= 0) | ((trips.lost_mw == 0) & leaves_inertia(fleet, trips))[:, None]
    falls = np.where(is_still, trips.start_fall_hz[:, None], fleet.nominal_hz * trips.direction[:, None])
    batch = _batch(fleet, trips, times[:, -1])._replace(times_s=times, falls_hz=_plain(falls))
    _run(batch)
    return fleet.nominal_hz - np.clip(batch.falls_hz, -fleet.nominal_hz, fleet.nominal_hz)


def responses_along(fleet: Fleet, trips: Trips, times_s: Array, falls_hz: Array) -> tuple[Array, Array]:
    """What each responder adds to its power, as [trip, responder, time], if frequency is made to follow a
    path. With it comes the power of all triggered stages, as [trip, time].

    The path is straight between its points, which are [trip, time] and begin at 0 s and the trip's start.
    No protection acts.
    """
    batch = _batch(fleet.without_protection(), trips, times_s[:, -1])._replace(
        is_imposed=True,
        times_s=_plain(times_s),
        falls_hz=_plain(falls_hz),
        powers_mw=np.zeros((*trips.on.shape, times_s.shape[1])),
    )
    _run(batch)
    since_s = times_s[:, None] - batch.acts_s[..., None]
    shares = np.clip(since_s / np.maximum(batch.stages["rise_s"], 1e-9)[:, None], 0, 1)
    triggered_mw = (relief_mw(fleet, trips, falls_hz) * shares).sum(axis=1)
    return batch.powers_mw - batch.powers_mw[..., :1], triggered_mw


def disconnected_along(fleet: Fleet, trip: Trips, times_s: Array, responses_mw: Array) -> Array:
    """[time]: the power that protection has removed after one trip, with its part of the [responder, time]
    responses."""
    has_acted = simulate(fleet, trip, times_s[-1]).disconnects_s <= times_s[:, None]
    copies = trip[np.zeros(len(times_s), dtype=int)]
    responses_lost_mw = (responders_lost(fleet, copies, has_acted) * responses_mw.T).sum(axis=1)
    return disconnected_mw(fleet, copies, has_acted) + responses_lost_mw


def load_kernel(fleet: Fleet) -> None:
    """The first run after installing compiles the kernel, which should not count against a time limit."""
    ones = np.ones((1, len(fleet.gain)))
    transient(fleet, Trips(ones, ones, ones, np.ones(1), np.ones(1), np.zeros(1)), 1e-3)


def _plain(values: Array) -> Array:
    """Any other layout or type would be compiled for anew."""
    return np.require(values, np.float64, ["C", "W"])


def _batch(fleet: Fleet, trips: Trips, duration_s: float | Array, window_s: float | None = None) -> Batch:
    count, given, stages = len(trips), np.zeros(len(trips), TRIP), stage_table(fleet)
    given["lost_mw"], given["start_fall_hz"] = trips.lost_mw, trips.start_fall_hz
    given["damping"] = fleet.damping_per_hz * trips.demand_mw
    given["load_inertia"] = fleet.load_inertia * trips.demand_mw
    given["end_s"] = np.maximum(duration_s, window_s or 0.0)
    return Batch(
        nominal_hz=float(fleet.nominal_hz),
        window_s=float(window_s or 0.0),
        memory_s=float(fleet.table["delay_s"].max(initial=window_s or 0.0)),
        is_imposed=False,
        ending=FIXED_TIME,
        responders=fleet.table,
        stages=stages,
        trips=given,
        on=_plain(trips.on),
        headroom_mw=_plain(trips.headroom_mw),
        footroom_mw=_plain(trips.footroom_mw),
        stage_mw=_plain(stage_mw(fleet, trips)),
        times_s=np.zeros((count, 0)),
        falls_hz=np.zeros((count, 0)),
        powers_mw=np.zeros((count, 0, 0)),
        acts_s=np.full((count, len(stages)), np.inf),
        relays=fleet.relays,
        protected_mw=_plain(protected_mw(fleet, trips)),
        relay_share=_plain(relay_shares(fleet, trips)),
        disconnects_s=np.full((count, len(fleet.relays)), np.inf),
        results=np.zeros(count, RESULT),
    )


def _run(batch: Batch, threads: int = 1) -> None:
    """A trip that loses nothing stays where it is, and one that leaves no inertia collapses at once."""
    trips, results, responders = batch.trips, batch.results, batch.responders
    results["deepest_hz"] = results["highest_hz"] = trips["start_fall_hz"]
    if not batch.is_imposed:
        has_inertia = batch.on @ (responders["inertia"] + responders["virtual_inertia"]) > 0
        results["rocof_hz_per_s"][~has_inertia & (trips["lost_mw"] != 0)] = np.inf
        results["deepest_hz"][~has_inertia & (trips["lost_mw"] > 0)] = batch.nominal_hz
        results["highest_hz"][~has_inertia & (trips["lost_mw"] < 0)] = -batch.nominal_hz
        trips["end_s"][~has_inertia | (trips["lost_mw"] == 0)] = 0
    if not trips["end_s"].any():
        return
    from fcuc.dynamics.kernel.compiler import kernel

    size = min(CHUNK, max(-(-len(trips) // threads), CHUNK // 10))

    def run_chunk(first: int) -> None:
        kernel(batch, Workspace.fitting(responders), first, min(first + size, len(trips)))

    firsts = range(0, len(trips), size)
    if threads == 1 or len(firsts) == 1:
        for first in firsts:
            run_chunk(first)
    else:
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(run_chunk, firsts))


def _transient(batch: Batch) -> Transient:
    results, f0 = batch.results, batch.nominal_hz
    return Transient(
        rocof_hz_per_s=results["rocof_hz_per_s"].copy(),
        rocof_s=results["rocof_s"].copy(),
        nadir_hz=f0 - np.minimum(results["deepest_hz"], f0),
        nadir_s=results["deepest_s"].copy(),
        zenith_hz=f0 - np.maximum(results["highest_hz"], -f0),
        zenith_s=results["highest_s"].copy(),
    )
