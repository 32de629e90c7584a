"""The constraints behind the lower bound, and the cuts, against simulated trips in both directions."""

from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from builders import battery, settings
from fcuc.case.devices import FastResponse
from fcuc.dynamics.bounds import valve_pulse
from fcuc.dynamics.concave_paths import has_loss_bound
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.sensitivity import largest_safe_loss, rooms, transient_shares
from fcuc.dynamics.simulator import simulate
from fcuc.dynamics.surrogates.equivalents import equivalents_summary
from fcuc.dynamics.trips import FALLING, RISING, Trips
from fcuc.model.security.limits import FrequencyLimits, exact_constraints
from fcuc.model.security.nadir import constraints_against_collapse, energy_constraints, headroom_edges
from fcuc.model.security.nadir_cuts import tangent_cut, valid_cut
from governor_records import NAMES, governed_island, record

OVERSHOOTING = record("GGOV1", KPGOV=2, KIGOV=30, ROPEN=5, TC=0.8)
ROCOF_LIMITS = [{}, {"rocof_hz_per_s": 0.6}, {"rocof_hz_per_s": 0.5, "rocof_window_s": 0.5}]


def limits_of(case, direction, rocof=None, start_fall_hz=0.0):
    chosen = settings({"security": {"nadir_hz": 49.0, **(rocof or {})}})
    chosen = chosen.model_copy(update={"security": chosen.security.model_copy(update={"zenith_hz": 51.0})})
    return FrequencyLimits(case, chosen, Fleet.of(case), start_fall_hz, direction)


def trips_of(limits, on, shares, lost_mw):
    """`shares` of each range are room in the direction of the response."""
    ahead, count = on * shares * limits.spans_mw, len(on)
    room = rooms(limits.direction, ahead, on * limits.spans_mw - ahead)
    return Trips(
        on, *room, np.full(count, 100.0), limits.direction * lost_mw, np.full(count, limits.start_fall_hz)
    )


def right_side(constraint, edges, limits, trips):
    """As a bound's model has it, with chords between the edges."""
    ahead = rooms(limits.direction, trips.headroom_mw, trips.footroom_mw)[0] * (
        1 - limits.least_answer_per_room
    )
    gives = [np.interp(*row) for row in zip(ahead.T, edges, constraint.at(edges), strict=True)]
    return (
        (trips.on * np.transpose(gives)).sum(axis=1)
        + constraint.per_demand * trips.demand_mw
        + constraint.offset
    )


@pytest.mark.parametrize("direction", [FALLING, RISING])
@pytest.mark.parametrize("seed", range(len(NAMES) + 2))
def test_no_secure_trip_breaks_a_necessary_constraint(seed, direction):
    rng, governor = np.random.default_rng(seed), [*NAMES, OVERSHOOTING, None][seed]
    fields = {"load_damping_pu": rng.choice([0, 2.0])}
    if seed % 2:
        fields["storage"] = (battery(8, inertia_s=6, droop_pu=0.03, rise_s=rng.choice([0, 0.3])),)
    if seed % 4 == 0:
        fields["fast_responses"] = (FastResponse("Pumps", 5, 49.6, 0.3, 1.0),)
    case = governed_island([governor, governor, governor, "LAG"], **fields)
    for rocof in ROCOF_LIMITS:
        limits = limits_of(case, direction, rocof, direction * rng.choice([0, 0.1]))
        fleet, shape = limits.fleet, (60, len(limits.spans_mw))
        on = 1.0 * ((rng.random(shape) < 0.7) | (np.arange(shape[1]) == 0))
        trips = trips_of(limits, on, rng.random(shape) ** 2, np.ones(60))
        low, high = np.zeros(60), np.full(60, 80.0)
        for _ in range(12):
            loss = (low + high) / 2
            response = simulate(
                fleet, replace(trips, lost_mw=direction * loss), 13, rocof.get("rocof_window_s")
            )
            extreme = response.nadir_hz if direction == FALLING else response.zenith_hz
            secure = np.maximum(abs(extreme - 50), abs(response.steady_state_hz - 50)) <= 1
            secure &= response.rocof_hz_per_s <= rocof.get("rocof_hz_per_s", np.inf)
            low, high = np.where(secure, loss, low), np.where(secure, high, loss)
        exact = exact_constraints(limits)
        edges = headroom_edges(limits, exact)
        necessary = exact + constraints_against_collapse(limits) + energy_constraints(limits, edges)
        allowed = [right_side(each, edges, limits, trips) for each in necessary]
        allowed = np.min(allowed, axis=0)
        assert (low <= allowed + 1e-3)[low > 0].all()
        assert (low / np.maximum(allowed, 1e-9)).max() > 0.5  # they do bind


@pytest.mark.parametrize("direction", [FALLING, RISING])
@pytest.mark.parametrize("governor", [None, "TGOV1", "HYGOV", "GGOV1", "DEGOV1"])
def test_a_cut_predicts_the_safe_loss_of_nearby_trips(governor, direction):
    limits = limits_of(governed_island([governor, governor, "LAG", "GAST"], load_damping_pu=1.0), direction)
    limit, edges = limits.simulated[0], limits.spans_mw[:, None] * np.linspace(0, 1, 41)
    on = np.vstack([np.ones(4), 1 - 0.1 * np.eye(4), np.ones((4, 4))])
    shares = np.array([0.5, 0.1, 0.15, 0.6]) * np.vstack([np.ones((5, 4)), 1 + 0.2 * np.eye(4)])
    trips = trips_of(limits, on, shares, np.full(9, 90.0))
    safe = largest_safe_loss(limit.measure, trips, limit.measure.simulated(trips)[0], limit.most)
    trip = replace(trips, lost_mw=safe)[:1]
    cut, _ = tangent_cut("nadir", limits, edges, trip, partial(transient_shares, limit.measure, trip))
    per_unit = replace(trips, headroom_mw=trips.headroom_mw / on, footroom_mw=trips.footroom_mw / on)
    predicted = right_side(cut, edges, limits, per_unit)
    assert predicted == pytest.approx(abs(safe), rel=0.012)
    assert np.ptp(abs(safe)) > 0.04 * abs(safe[0])


@pytest.mark.parametrize("direction", [FALLING, RISING])
@pytest.mark.parametrize("seed", range(10))
def test_a_valid_cut_admits_every_secure_trip_and_little_more_at_its_own(seed, direction):
    rng, names = np.random.default_rng(seed), [None, "LAG", "TGOV1", "IEEEG1", "GAST"]
    stores = (battery(8, inertia_s=6, droop_pu=0.03),) if seed % 3 == 0 else ()
    governors = [names[seed % 5], *(names[k] for k in rng.integers(0, 5, 3))]
    case = governed_island(governors, load_damping_pu=rng.choice([0, 2.0]), storage=stores)
    limits = limits_of(case, direction, start_fall_hz=direction * rng.choice([0, 0.1]))
    assert has_loss_bound(limits.fleet)
    limit, shape = limits.simulated[0], (150, len(limits.spans_mw))
    edges = headroom_edges(limits, [])
    on = 1.0 * ((rng.random(shape) < 0.7) | (np.arange(shape[1]) == 0))
    trips = trips_of(limits, on, rng.random(shape) ** 3, np.full(150, 200.0))
    loads_mw, own_loads_mw = (
        [(100.0, 200.0), (0.0, 200.0), (100.0, np.inf)][seed % 3],
        [100, 100, 200, 200, 150],
    )
    trips = replace(trips, demand_mw=np.r_[own_loads_mw, rng.uniform(loads_mw[0], 200, 145)])
    safe = largest_safe_loss(limit.measure, trips, limit.measure.simulated(trips)[0], limit.most)
    trips, ratios = replace(trips, lost_mw=safe), []
    values, when_s = limit.measure.simulated(trips)
    is_secure = values <= limit.most + 1e-3
    assert is_secure.mean() > 0.9
    for own, until_s in enumerate(when_s[:5]):
        allowed = right_side(
            valid_cut(limits, edges, trips[own : own + 1], until_s, loads_mw), edges, limits, trips
        )
        assert (abs(safe) <= allowed * 1.001 + 1e-3)[is_secure].all()
        ratios.append(allowed[own] / abs(safe[own]))
    # It credits the room that an off-nominal start has used up, and virtual inertia that has no room.
    assert min(ratios) < 1.15 if stores or limits.start_fall_hz else np.median(ratios) < 1.08


@pytest.mark.parametrize("direction", [FALLING, RISING])
@pytest.mark.parametrize("seed", range(10))
def test_a_valid_cut_admits_every_secure_trip_of_governors_that_overshoot_or_fall_back(seed, direction):
    rng, names = (
        np.random.default_rng(seed),
        ["HYGOV", "GGOV1", "DEGOV1", OVERSHOOTING, record("TGOV1", T2=9)],
    )
    stores = (battery(8, inertia_s=6, droop_pu=0.03, rise_s=0.3),) if seed % 3 == 0 else ()
    governors = [names[seed % 5], *(names[k] for k in rng.integers(0, 5, 2)), "LAG"]
    case = governed_island(governors, load_damping_pu=rng.choice([0, 2.0]), storage=stores)
    limits = limits_of(case, direction, start_fall_hz=direction * rng.choice([0, 0.1, 0.3]))
    limit, shape, edges = limits.simulated[0], (80, len(limits.spans_mw)), headroom_edges(limits, [])
    on = 1.0 * ((rng.random(shape) < 0.7) | (np.arange(shape[1]) == 3))
    trips = trips_of(limits, on, rng.random(shape) ** 3, np.full(80, 200.0))
    safe = largest_safe_loss(limit.measure, trips, limit.measure.simulated(trips)[0], limit.most)
    trips = replace(trips, lost_mw=safe)
    values, when_s = limit.measure.simulated(trips)
    is_secure, shares = values <= limit.most + 1e-3, []
    for own, until_s in enumerate(when_s[:5]):
        cut = valid_cut(limits, edges, trips[own : own + 1], until_s, (100.0, 100.0))
        shares.append((abs(safe) / (right_side(cut, edges, limits, trips) + 1e-3))[is_secure].max())
    assert 0.7 < max(shares) <= 1.001


@pytest.mark.parametrize("droop", [0.07, 0.0])
def test_a_diesel_governors_closed_loop_is_the_models(droop):
    """Without T1 and T5, the throttle's step response is that of a first-order lag, or else a ramp."""
    given = record("DEGOV1", R=droop, K=2, T1=0, T2=0, T3=0, T4=0, T5=0)
    governor, _ = Fleet.of(governed_island([given, "LAG", "LAG", "LAG"])).described[0]
    time_s = 0.1 * np.arange(1, 51)
    expected = (1 - np.exp(-2 * droop * time_s)) / droop if droop else 2 * time_s
    assert governor.gain * valve_pulse(governor.envelope, 0.1, 50).cumsum() == pytest.approx(expected)


def test_a_response_that_a_relay_sets_off_gets_no_valid_cut():
    case = governed_island(["LAG"] * 4, fast_responses=(FastResponse("Pumps", 5, 49.6, 0.3, 1.0),))
    assert not has_loss_bound(limits_of(case, FALLING).fleet)


def test_a_first_order_governor_is_its_own_equivalent_and_a_hydro_unit_is_not():
    lag, steam, hydro = equivalents_summary(governed_island(["LAG", record("TGOV1", T1=0), "HYGOV"]))
    assert (lag["governor_s"], lag["reheat_fraction"], lag["fit_error"]) == pytest.approx(
        (3, 0.3, 0), abs=0.02
    )
    assert (steam["governor_s"], steam["reheat_fraction"]) == pytest.approx((7, 0.3), rel=0.01)
    assert (hydro["unit"], hydro["model"]) == ("Gas", "HYGOV")
    assert hydro["fit_error"] > 0.1
