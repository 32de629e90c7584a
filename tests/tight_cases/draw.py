"""A tight case from a seed, with its settings, its scenarios and perhaps an extension."""

from dataclasses import replace

import numpy as np
import pyomo.core as pyo

from brute_force.draw import Dice
from brute_force.equipment import with_limits
from brute_force.trial import Trial
from builders import machine, make_case, outcome
from fcuc.case.devices import Group, Interconnector, Line, Link, Renewable, Storage
from fcuc.case.governors import GovernorRecord
from fcuc.case.types import Profiles
from tight_cases.plant import with_island_plant


def draw(seed):
    """The trial, and its extension or None."""
    dice = Dice(seed, 29)
    periods, security = dice.one_of(3, 3, 3, 4, 4, 6), _security(dice)
    units = [_unit(dice, f"G{g}") for g in range(dice.one_of(3, 4, 4, 5, 5, 6))]
    if dice.chance(0.2):
        units[1] = replace(units[0], name="G1")
    # Demand lies near what some of the cheapest units can give, and a dear, flexible unit keeps it feasible.
    ladder = np.cumsum([unit.p_max_mw for unit in sorted(units, key=lambda unit: unit.dearest_mwh)])
    demand = np.round(ladder[dice.one_of(*range(len(units) - 1))] * dice.number(0.8, 1.02, periods))
    units.append(machine("Dear", 2, 200, dice.number(70, 120), dice.number(100, 600), 8.0))
    fields = dice.some(0.5, reserve_mw=dice.number(8, 40, periods)) | dice.some(
        0.15,
        reserve_down_mw=dice.number(0, 12, periods),
        primary_reserve_mw=dice.number(4, 20, periods),
        load_damping_pu=dice.number(0.5, 2),
        value_of_lost_load=dice.one_of(150.0, 3000.0),
        reserve_deployment_min=dice.one_of(10.0, 30.0),
    )
    case = _with_equipment(dice, make_case(units, demand, **fields))
    case = _on_two_buses(dice, case) if dice.chance(0.2) else case
    case = with_limits(Dice(seed, 30), case, 0.15)
    case = with_island_plant(Dice(seed, 31), case)
    settings = {f"security.{key}": value for key, value in security.items()} | dice.one_of(
        {}, *[{"solver.speed_ups.by_period": True}] * 3
    )
    if dice.chance(0.15) and not (case.profiles.available_mw or case.profiles.must_take_mw):
        formulation = dice.one_of("energy-trajectories", "power")
        settings |= {} if case.plants or case.machines else {"model.formulation": formulation}
    trial = _uncertain(dice, Trial(case, settings))
    return trial, _extension(dice, case) if dice.chance(0.2) else None


def _security(dice):
    limits = dice.some(
        0.3, n_1="units", rocof_hz_per_s=dice.number(0.8, 2.5), steady_state_hz=dice.number(48, 49.2)
    )
    limits |= dice.some(
        0.08,
        min_inertia_mws=dice.number(600, 1800),
        max_loss_mw=dice.number(60, 110),
        max_non_synchronous_share=dice.number(0.05, 0.4),
    )
    return limits | (dice.some(0.15, outages=["units"], periods=[1, 3]) if limits else {})


def _unit(dice, name):
    high = dice.number(30, 90)
    low, ramp = round(high * dice.number(0.5, 0.9)), dice.number(3, 15)
    price, no_load, start = dice.number(10, 40), dice.number(0, 150), dice.number(0, 400)
    fields = dice.some(
        0.25,
        ramp_up_mw_per_h=ramp,
        ramp_down_mw_per_h=ramp,
        min_up_h=dice.one_of(2.0, 3.0),
        min_down_h=dice.one_of(2.0, 3.0),
        initial_on_h=dice.one_of(-1.0, -6.0, 1.0, 6.0),
        startup_costs=((0.0, start), (2.0, start + dice.number(50, 400))),
        notice_h=dice.one_of(0.25, 1.0),
    ) | dice.some(
        0.05,
        startup_limit_mw=low + 2.0,
        shutdown_cost=dice.number(10, 90),
        startup_h=1.0,
        energy_budget_mwh=2.5 * high,
        reserve_up_cost_per_mwh=dice.number(1, 6),
        non_spinning_mw=float(low),
    )
    if dice.chance(0.1):
        governor = GovernorRecord("TGOV1", {"R": 0.05, "VMAX": round((low + high) / 2 / high, 2)})
        fields |= {"governor": governor, "droop_pu": np.inf, "governor_s": None}
    return machine(name, low, high, price, no_load, dice.number(2, 9), start=start, **fields)


def _with_equipment(dice, case):
    periods, first, second = len(case.time), *case.units[:2]
    if dice.chance(0.5):
        power, energy = dice.number(8, 30), dice.number(20, 70)
        fields = dice.some(0.3, efficiency=0.8, charge_mw=dice.number(4, 30), inertia_s=5.0, droop_pu=0.03)
        case = replace(case, storage=(Storage("Store", power, energy, energy / 2, energy / 2, **fields),))
    if dice.chance(0.35):
        wind = Renewable("Wind", 40, trip_share=dice.one_of(None, 0.0, 0.4), **dice.some(0.2, inertia_s=3.0))
        available = dice.number(0, 30, (1, periods))
        must_take = available * dice.one_of(0, 0, 0.5)
        case = replace(case, renewables=(wind,), available_mw=available, must_take_mw=must_take)
    derated = {first.name: np.round(first.p_max_mw * dice.number(0.4, 1.4, periods))}
    return replace(
        case,
        **dice.some(
            0.1,
            interconnectors=(
                Interconnector("Tie", dice.number(5, 30), dice.number(0, 20), dice.number(15, 50)),
            ),
            groups=(Group("Station", (first.name, second.name), dice.chance(0.5), dice.one_of(0, 1)),),
            profiles=Profiles(
                **dice.some(0.6, available_mw=derated, cost_factor={"G2": dice.number(0.5, 2, periods)})
            ),
        ),
    )


def _on_two_buses(dice, case):
    placed = {
        kind: tuple(replace(device, bus=dice.one_of("a", "b")) for device in getattr(case, kind))
        for kind in ("units", "renewables", "storage", "interconnectors")
    }
    share = dice.one_of(0.0, 0.3, 0.5)
    return replace(
        case,
        buses=("a", "b"),
        lines=(Line("cable", "a", "b", 0.1, dice.number(40, 160), trips=dice.chance(0.5)),),
        links=(Link("DC", "a", "b", dice.number(5, 25), 10.0),) * dice.chance(0.4),
        demand_share=np.outer([1 - share, share], np.ones(len(case.time))),
        **placed,
    )


def _uncertain(dice, trial):
    series, kind = trial.case.series, dice.one_of("none", "none", "none", "stochastic", "robust")
    if kind == "none":
        return trial
    spread = series * np.array([[0.08], *[[0.5]] * len(trial.case.renewables)])
    if kind == "stochastic":
        drawn = (np.round(series + spread * dice.number(-1, 1, series.shape)) for _ in range(2))
        scenarios = [
            outcome(name, chance, *one) for name, chance, one in zip("ab", (0.7, 0.3), drawn, strict=True)
        ]
    else:
        width = np.floor(spread * dice.number(0, 1, series.shape))
        scenarios = [outcome("wide", 1.0, *series, low=series - width, high=series + width)]
    return Trial(trial.case, trial.settings | {"model.uncertainty": kind}, tuple(scenarios))


def _extension(dice, case):
    first, second, cap_mwh = case.units[0].name, case.units[1].name, dice.number(40, 200)

    def nothing(model):
        pass

    def cap_energy(model):
        def capped(_, scenario):
            return sum(model.power_mw[scenario, first, t] for t in model.periods) <= cap_mwh

        model.energy_cap = pyo.Constraint(model.scenarios, rule=capped)

    def pay_for_the_second_unit(model):
        model.total_cost.expr -= 9 * sum(model.power_mw["forecast", second, t] for t in model.periods)

    def never_both(model):
        def apart(_, t):
            return model.is_on[first, t] + model.is_on[second, t] <= 1

        model.apart = pyo.Constraint(model.periods, rule=apart)

    return dice.one_of(nothing, cap_energy, pay_for_the_second_unit, never_both)
