"""Shedding after a trip, in its three forms, against (4)–(35) of the off-nominal model as printed."""

import numpy as np
import pytest

from builders import clean_cost, dispatch, machine, make_case, outcome, run, settings
from enumeration import Dispatching, Programme, optimum
from fcuc.audit.shedding import chance_at_limit
from fcuc.case.types import FrequencyStates

STATES, SYSTEM_DROOP, ALLOWED_HZ, LOST_LOAD = {49.9: 0.25, 50.0: 0.5, 50.1: 0.25}, 60.0, 0.5, 1000.0


def printed(case, scenarios, on):
    lp = Programme(420)
    plan, cost = Dispatching(lp, case, on), lp.zero
    for served, demand in zip(plan.served, case.demand_mw, strict=True):
        lp.equal(served, demand)  # (5)
    booked = {cell: (lp.variable(), lp.variable()) for cell in zip(*np.nonzero(on), strict=True)}
    for (g, _), (up, down) in booked.items():
        cost = (
            cost + case.units[g].reserve_up_cost_per_mwh * up + case.units[g].reserve_down_cost_per_mwh * down
        )
    for scenario in scenarios:
        real = Dispatching(lp, case, on, scenario.values)
        running = real.cost
        for (g, t), capacities in booked.items():
            up, down = lp.variable(), lp.variable()
            lp.at_most(up, capacities[0])  # (17)
            lp.at_most(down, capacities[1])  # (18)
            lp.equal(real.power[g, t], plan.power[g, t] + up - down)  # (19)
            running = running + case.units[g].redispatch_up_cost_per_mwh * up
            running = running + case.units[g].redispatch_down_cost_per_mwh * down
        for t in range(len(case.time)):
            for hz, chance in STATES.items():
                running = running + chance * LOST_LOAD * unserved(lp, case, real, t, hz - 50)
        cost = cost + scenario.probability * running
    return lp.minimum(cost)


def unserved(lp, case, real, t, deviation):
    units = {g: case.units[g] for g in np.flatnonzero(real.on[:, t])}
    gain = {g: unit.p_max_mw / unit.droop_pu / 50 for g, unit in units.items()}
    before = {g: lp.variable(*sorted([0, -gain[g] * deviation])) for g in units}  # (27), (28)
    shed, spilt = lp.variable(), lp.variable()
    lp.equal(sum(before.values(), shed - spilt), -SYSTEM_DROOP * deviation)  # (29)
    lp.at_most(spilt, real.wind[t])  # (30)
    expected = shed + spilt
    for out in [None, *units]:
        change, shed = lp.variable(-ALLOWED_HZ - deviation, ALLOWED_HZ - deviation), lp.variable()  # (35)
        balance = shed
        for g, unit in units.items():
            if g == out:
                balance = balance - real.power[g, t] - before[g]  # (33)
                continue
            after = lp.variable()
            lp.at_most(after, -gain[g] * change)  # (31)
            lp.at_most(real.power[g, t] + before[g] + after, unit.p_max_mw)  # (32)
            lp.at_most(-real.power[g, t] - before[g] - after, -unit.p_min_mw)
            balance = balance + after
        lp.equal(balance, 0)  # (34)
        expected = expected + (0 if out is None else units[out].outage_probability) * shed
    return expected


@pytest.mark.parametrize(
    "seed", [*range(1), *(pytest.param(n, marks=pytest.mark.slow) for n in range(1, 25))]
)
def test_every_form_costs_what_the_printed_model_does(seed):
    rng = np.random.default_rng(seed)
    units = [
        machine(
            f"G{g}",
            rng.uniform(5, 15),
            rng.uniform(35, 70),
            rng.uniform(30, 120),
            rng.uniform(0, 300),
            start=100,
            droop_pu=rng.uniform(0.02, 0.05),
            ramp_up_mw_per_h=25,
            outage_probability=rng.uniform(0.005, 0.08),
            reserve_up_cost_per_mwh=rng.uniform(1, 9),
            reserve_down_cost_per_mwh=rng.uniform(1, 9),
            redispatch_up_cost_per_mwh=5,
            redispatch_down_cost_per_mwh=3,
        )
        for g in range(3)
    ]
    case = make_case(
        units, rng.uniform(60, 125, 2), wind=rng.uniform(10, 50, 2), value_of_lost_load=LOST_LOAD
    )
    scenarios = [outcome(f"s{k}", 0.5, *case.series * rng.uniform(0.8, 1.2, (2, 2))) for k in range(2)]
    best = optimum(case, lambda on: printed(case, scenarios, on))
    chosen = {
        "model.uncertainty": "stochastic",
        "security": {"steady_state_hz": 50 - ALLOWED_HZ, "steady_state_method": "shedding"},
        "frequency": {"start_hz": list(STATES), "probabilities": list(STATES.values())},
        "frequency.system_droop_mw_per_hz": SYSTEM_DROOP,
    }
    for form in ("compact", "iterated", "extensive"):
        result = run(case, chosen, {"security.outage_form": form}, scenarios=scenarios)
        assert clean_cost(result) == pytest.approx(best, rel=2e-6), form
        assert result.summary["bound"] == pytest.approx(best, rel=2e-6), form


def test_the_chance_of_reaching_the_limit_counts_the_states_in_which_droop_falls_short():
    """The survivor's 40 MW/Hz cover 20 MW from 50 Hz, and 16 MW from 49.9 Hz."""
    case = make_case([machine(name, 0, 100, 10) for name in "AB"], [28])
    limits = settings({"security.steady_state_hz": 49.5, "security.steady_state_method": "shedding"})
    states = FrequencyStates(np.array([49.9, 50.0]), np.array([0.3, 0.7]))
    assert chance_at_limit(case, limits, dispatch(case, [[18], [10]]), states) == pytest.approx([0.3, 0])
