"""The trip simulator: one frequency for the whole system, and every governor with its own limits."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet, Trips
from fcuc.dynamics.kernel.layout import RESULT, TRIP, Batch, Workspace
from fcuc.dynamics.stages import stage_mw, stage_table
from fcuc.dynamics.steady_state import steady_state

CHUNK = 1000
"""The trips in one call of the kernel. Threads share out the calls, and Ctrl-C is heard between them."""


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


def simulate(
    fleet: Fleet,
    trips: Trips,
    duration_s: float | Array,
    rocof_window_s: float | None = None,
    threads: int = 1,
) -> Response:
    """Without a window, RoCoF is the steepest instantaneous rate."""
    batch = _batch(fleet, trips, duration_s, rocof_window_s)
    _run(batch, threads)
    fall_hz, has_acted = steady_state(fleet, trips, np.isfinite(batch.acts_s))
    acted_mw, relays = batch.stage_mw * has_acted, len(fleet.steps)
    return Response(
        **vars(_transient(batch)),
        steady_state_hz=fleet.nominal_hz - fall_hz,
        shed_mw=acted_mw[:, :relays].sum(axis=1),
        fast_response_mw=acted_mw[:, relays:].sum(axis=1),
    )


def transient(
    fleet: Fleet,
    trips: Trips,
    duration_s: float | Array,
    rocof_window_s: float | None = None,
    threads: int = 1,
    extra: tuple[Array, Array] | None = None,
) -> Transient:
    """`simulate` without the steady state. `extra` is a further loss for each trip, in MW, and its
    instant."""
    batch = _batch(fleet, trips, duration_s, rocof_window_s)
    if extra is not None:
        batch.trips["extra_mw"], batch.trips["extra_s"] = extra
    _run(batch, threads)
    return _transient(batch)


def trace(fleet: Fleet, trips: Trips, times_s: Array) -> Array:
    """[trip, time] in Hz, at rising times that are the same for all trips or given for each."""
    times = _plain(np.broadcast_to(times_s, (len(trips), np.shape(times_s)[-1])))
    # The kernel leaves alone the samples of a trip that loses nothing, and those after a collapse.
    is_still = (times <= 0) | (trips.lost_mw == 0)[:, None]
    falls = np.where(is_still, trips.start_fall_hz[:, None], fleet.nominal_hz * trips.direction[:, None])
    batch = _batch(fleet, trips, times[:, -1])._replace(times_s=times, falls_hz=_plain(falls))
    _run(batch)
    return fleet.nominal_hz - np.clip(batch.falls_hz, -fleet.nominal_hz, fleet.nominal_hz)


def responses_along(fleet: Fleet, trips: Trips, times_s: Array, falls_hz: Array) -> tuple[Array, Array]:
    """What each responder adds to its power, as [trip, responder, time], if frequency is made to follow a
    path. With it comes the power of all triggered stages, as [trip, time].

    The path is straight between its points, which are [trip, time] and begin at 0 s and the trip's start.
    """
    batch = _batch(fleet, trips, times_s[:, -1])._replace(
        is_imposed=True,
        times_s=_plain(times_s),
        falls_hz=_plain(falls_hz),
        powers_mw=np.zeros((*trips.on.shape, times_s.shape[1])),
    )
    _run(batch)
    since_s = times_s[:, None] - batch.acts_s[..., None]
    shares = np.clip(since_s / np.maximum(batch.stages["rise_s"], 1e-9)[:, None], 0, 1)
    return batch.powers_mw - batch.powers_mw[..., :1], (batch.stage_mw[..., None] * shares).sum(axis=1)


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
    given["end_s"] = np.maximum(duration_s, window_s or 0.0)
    return Batch(
        nominal_hz=float(fleet.nominal_hz),
        window_s=float(window_s or 0.0),
        memory_s=float(fleet.table["delay_s"].max(initial=window_s or 0.0)),
        is_imposed=False,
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
