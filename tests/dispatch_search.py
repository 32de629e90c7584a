"""The reference for the simulation method: every commitment of a few units, for one hour."""

import itertools

import numpy as np

from builders import settings
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import simulate
from fcuc.dynamics.trips import OperatingPoints, trips_at


def running_sets(case):
    """[set, unit]. A unit that runs alone cannot be lost, and none can run below its minimum."""
    sets = np.array([*itertools.product((0, 1), repeat=len(case.units))])
    return sets[(sets.sum(axis=1) > 1) & (sets @ case.per_unit("p_min_mw") <= case.demand_mw[0])]


def searched_costs(case, *layers, start_hz=50.0):
    """For each running set, the cheapest secure dispatch that a random search on a shrinking radius finds."""
    chosen, demand, sets = settings(*layers), case.demand_mw[0], running_sets(case)
    rng, fleet, tries, security = np.random.default_rng(0), Fleet.of(case), 30, chosen.security
    low, high = case.per_unit("p_min_mw"), case.per_unit("highest_mw")
    base, top = (np.array([one.cost_curve[end][1] for one in case.units]) for end in (0, -1))
    on = sets.repeat(tries, axis=0).astype(float)
    best, score = (
        sets * demand / sets.sum(axis=1, keepdims=True),
        np.full(len(sets), np.inf),
    )
    for radius in np.geomspace(10, 0.03, 20):
        above = on * (
            np.maximum(best.repeat(tries, axis=0) + rng.normal(0, radius, on.shape) - low, 0) + 1e-9
        )
        power = on * low + above * ((demand - on @ low) / above.sum(axis=1))[:, None]
        point, tripped = np.nonzero(on)
        points = OperatingPoints(on, power, on * high - power, power - on * low, np.full(len(on), demand))
        trips = trips_at(fleet, points, point, tripped, np.full(len(point), start_hz))
        response = simulate(fleet, trips, chosen.simulation.duration_s, security.rocof_window_s)
        misses = [
            (security.nadir_hz or 0) - np.minimum(response.nadir_hz, response.steady_state_hz),
            (security.steady_state_hz or 0) - response.steady_state_hz,
            response.rocof_hz_per_s - (security.rocof_hz_per_s or np.inf),
        ]
        miss = np.bincount(point, np.maximum(misses, 0).sum(axis=0)) + np.maximum(power - high, 0).sum(axis=1)
        cost = (on * base + (power - on * low) * (top - base) / (case.per_unit("p_max_mw") - low)).sum(axis=1)
        found = np.where(miss > 0, 1e6 * (1 + miss), cost).reshape(-1, tries)
        better = found.min(axis=1) < score
        best[better] = power[np.arange(len(best)) * tries + found.argmin(axis=1)][better]
        score = np.minimum(score, found.min(axis=1))
    return np.where(score < 1e6, score, np.inf)
