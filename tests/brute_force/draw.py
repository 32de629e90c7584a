"""A trial from a seed. Every fifth seed is built to probe the adversary."""

import bisect
from dataclasses import replace

import numpy as np

from brute_force.outcomes import Outcome
from brute_force.reference import Reference
from brute_force.trial import Trial
from builders import machine, make_case, outcome
from fcuc.case.devices import Line, Renewable, Storage

UNCERTAINTY = ("none", "none", "stochastic", "failures", "robust", "adversary", "operator")


class Dice:
    def __init__(self, *seed):
        self.rng = np.random.default_rng(seed)

    def chance(self, share):
        return bool(self.rng.random() < share)

    def number(self, low, high, size=None):
        """Rounded, so that a failing case can be worked by hand."""
        drawn = np.round(self.rng.uniform(low, high, size), 0 if high - low >= 8 else 2)
        return drawn if size else float(drawn)

    def one_of(self, *options):
        return options[self.rng.integers(len(options))]

    def some(self, share, **fields):
        """Each of the fields, with that chance."""
        return {name: value for name, value in fields.items() if self.chance(share)}

    def subset(self, options):
        return [option for option in options if self.chance(0.6)] or [self.one_of(*options)]


def draw(seed):
    dice, probes = Dice(seed), seed % 5 == 4
    uncertainty = "adversary" if probes else dice.one_of(*UNCERTAINTY)
    has_network = dice.chance(0.3)
    settings = _limits(dice, 0.08 if probes else 0.25, has_network and uncertainty != "adversary")
    sizes = (
        [(3, 2), (3, 2), (2, 3)]
        if settings.get("security.n_1") == "all"
        else [(3, 3), (3, 3), (4, 2), (2, 4), (3, 2), (2, 3)]
    )
    units, periods = dice.one_of(*(size for size in sizes if size[0] > 2 or not settings))
    case = _system(dice, units, periods, bool(settings), probes, uncertainty != "none")
    case = _on_a_network(dice, case, bool(settings)) if has_network else case
    if settings and dice.chance(0.25):
        names = [device.name for device in (*case.units, *case.storage)]
        lines = [
            line.name for line in case.lines if line.name != "spur" and settings.get("security.n_1") == "all"
        ]
        settings["security.outages"] = dice.subset(names) + (dice.subset(lines) if lines else [])
    if settings and dice.chance(0.15):
        settings["security.periods"] = dice.subset(list(range(1, periods + 1)))
    if uncertainty not in ("failures", "operator") and not probes and dice.chance(0.12):
        case = replace(case, units=tuple(_with_reserve_prices(dice, unit) for unit in case.units))
    trial = _uncertain(dice, Trial(case, settings), uncertainty)
    trial = _with_a_trap(dice, trial) if probes and dice.chance(0.7) else trial
    if not probes and dice.chance(0.2):
        settings = {"horizon.window_h": case.step_h * dice.one_of(*range(1, periods))}
        settings |= {"horizon.look_ahead_h": case.step_h} if dice.chance(0.3) else {}
        trial = replace(trial, settings=trial.settings | settings)
    return replace(trial, settings=trial.settings | ({"solver.screening": False} if dice.chance(0.1) else {}))


def _limits(dice, share, may_lose_lines):
    limits = dice.some(
        share, n_1="units", rocof_hz_per_s=dice.number(1.2, 3.5), steady_state_hz=dice.number(48.5, 49.4)
    )
    if may_lose_lines and dice.chance(0.4):
        limits["n_1"] = "all"
    if "n_1" in limits and dice.chance(0.2):
        limits["margin_mw"] = dice.number(1, 6)
    return {f"security.{name}": value for name, value in limits.items()}


def _system(dice, count, periods, is_secured, probes, is_uncertain):
    step_h = dice.one_of(1.0, 1.0, 1.0, 0.5, 2.0)
    units = [_unit(dice, f"G{g}", step_h, 0.7 if probes else 0.3) for g in range(count)]
    if dice.chance(0.15):  # twins, which the solver may aggregate
        units[1] = replace(units[0], name="G1")
    capacity = sum(unit.p_max_mw for unit in units)
    demand = np.round(capacity * dice.number(*(0.25, 0.5) if is_secured else (0.3, 0.8), periods))
    fields = dice.some(
        0.15,
        reserve_mw=dice.number(0, 20, periods),
        reserve_down_mw=dice.number(0, 12, periods),
        primary_reserve_mw=dice.number(0, 12, periods),
        load_damping_pu=dice.number(0.5, 2),
        ramp_limits_reserve=False,
    )
    if dice.chance(0.8 if probes else 0.4):
        fields["value_of_lost_load"] = dice.one_of(90.0, 500.0, 3000.0, 10000.0)
    if dice.chance(0.35):
        fields["storage"] = tuple(_store(dice, f"S{k}") for k in range(dice.one_of(1, 1, 1, 1, 2)))
    case = make_case(units, demand, step_h, **fields)
    plants = dice.one_of(1, 1, 1, 2 if periods == 2 else 1, 0) if is_uncertain else dice.one_of(0, 1, 2)
    available = dice.number(3, 0.4 * demand.mean() + 8, (plants, periods))
    return replace(
        case,
        renewables=tuple(Renewable(f"W{k}", 200.0, "wind", **_converter(dice, 0.15)) for k in range(plants)),
        available_mw=available,
        must_take_mw=np.round(available * dice.number(0, 1, available.shape)) * dice.chance(0.2),
    )


def _unit(dice, name, step_h, ramp_share):
    high = dice.number(40, 90)
    low, price, start = (
        dice.one_of(0.0, dice.number(4, 14), dice.number(8, 0.45 * high)),
        dice.number(10, 100),
        dice.number(0, 400),
    )
    fields = dice.some(
        ramp_share,
        ramp_up_mw_per_h=dice.number(8, 40) / step_h,
        ramp_down_mw_per_h=dice.number(8, 40) / step_h,
    )
    fields |= dice.some(
        0.2,
        min_up_h=step_h * dice.one_of(1.5, 2, 3),
        min_down_h=step_h * dice.one_of(1.5, 2, 3),
        startup_limit_mw=dice.number(low, high),
        shutdown_limit_mw=dice.number(low, high),
        shutdown_cost=dice.number(0, 150),
        startup_costs=((0.0, start), (step_h * dice.one_of(1.5, 2, 3), start + dice.number(50, 400))),
        dead_band_hz=dice.number(0, 0.2),
        primary_max_mw=dice.number(2, 12),
    )
    fields |= dice.some(
        0.08, must_run=True, last_output_mw=dice.number(low, high), om_cost_per_mwh=dice.number(0, 9)
    )
    if dice.chance(0.5):
        is_on = "must_run" in fields or dice.chance(0.6)
        fields["initial_on_h"] = step_h * dice.one_of(1, 2, 5) * (1 if is_on else -1)
        fields |= dice.some(0.7 * is_on, initial_mw=dice.number(low, (low + 2 * high) // 3))
    fields |= {"droop_pu": dice.one_of(0.03, 0.04, 0.05), "inertia_s": dice.number(3, 9)}
    unit = machine(name, low, high, price, dice.number(0, 400), start=start, **fields)
    return with_kink(dice, unit, dice.number(5, 40)) if dice.chance(0.25) else unit


def with_kink(dice, unit, change):
    """Somewhere along its last segment, the marginal cost changes by that much."""
    *before, (x0, y0), (x1, y1) = unit.cost_curve
    x = x0 + dice.number(0.3, 0.7) * (x1 - x0)
    kink = x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return replace(unit, cost_curve=(*before, (x0, y0), kink, (x1, y1 + change * (x1 - x))))


def _with_reserve_prices(dice, unit):
    names = (f"{kind}_{way}_cost_per_mwh" for kind in ("reserve", "redispatch") for way in ("up", "down"))
    return replace(unit, **dice.some(0.5, **{name: dice.number(1, 15) for name in names}))


def _converter(dice, share):
    return dice.some(share, inertia_s=dice.number(1, 6), droop_pu=0.05, damping_pu=dice.number(1, 10))


def _store(dice, name):
    energy = dice.number(8, 50)
    initial = dice.one_of(0.0, energy, dice.number(0, energy), dice.number(0, energy))
    fields = dice.some(
        0.5,
        efficiency=dice.number(0.5, 0.95),
        cost_per_mwh=dice.number(0, 10),
        response_h=dice.one_of(0.0, 1.0),
    )
    final = dice.one_of(initial, initial, 0.0, dice.number(0, energy))
    return Storage(name, dice.number(5, 25), energy, initial, final, **fields, **_converter(dice, 0.4))


def _on_a_network(dice, case, is_secured):
    """A triangle, at times with a second circuit or a spur."""
    ends = {"ab": "ab", "bc": "bc", "ac": "ac"} | dice.some(0.2, second="ba", spur="cd")
    buses, peak = tuple(sorted(set("".join(ends.values())))), case.demand_mw.max()
    lines = tuple(
        Line(
            name,
            *pair,
            dice.number(0.05, 0.3),
            **dice.some(0.75, capacity_mw=round(peak * dice.number(0.2, 0.6 + 0.4 * is_secured))),
        )
        for name, pair in ends.items()
    )
    weights = np.array([[dice.one_of(0, 1, 1, 3)] for _ in buses]) + np.zeros(len(case.time))
    weights[2] += dice.number(1, 3, len(case.time)) if dice.chance(0.3) else 1

    def placed(devices):
        return tuple(replace(device, bus=dice.one_of(*buses)) for device in devices)

    on_buses = {kind: placed(getattr(case, kind)) for kind in ("units", "renewables", "storage")}
    return replace(case, buses=buses, lines=lines, demand_share=weights / weights.sum(axis=0), **on_buses)


def _uncertain(dice, trial, kind):
    case, settings, periods = trial.case, dict(trial.settings), len(trial.case.time)
    series = np.vstack([case.demand_mw, case.available_mw])
    spread = np.array([[0.2], *[[0.9]] * len(case.renewables)])

    def near(name, probability):
        return outcome(name, probability, *np.round(series * (1 + spread * dice.number(-1, 1, series.shape))))

    def interval(name):
        middle = series if dice.chance(0.6) else np.round(series * dice.number(0.9, 1.1, series.shape))
        width = np.floor(middle * spread * dice.number(0, 1, series.shape))
        width[0] *= dice.chance(0.5) or not case.renewables
        return outcome(name, 1.0, *middle, low=middle - width, high=middle + width)

    if kind == "none":
        return trial
    if kind in ("stochastic", "failures"):
        settings["model.uncertainty"] = "stochastic"
        chances = dice.one_of((1.0,), (0.7, 0.3), (0.5, 0.4, 0.1) if kind == "stochastic" else (1.0,))
        scenarios = [near(f"s{k}", chance) for k, chance in enumerate(chances)]
    else:
        settings["model.uncertainty"] = "robust"
        scenarios = [interval("wide")]
        if dice.chance(0.25):
            scenarios.append(dice.one_of(interval("second"), near("point", 1.0)))
    if kind == "failures":
        names = [unit.name for unit in case.units]
        failing = [name for name in names if name in settings.get("security.outages", dice.subset(names))]
        units = [
            replace(unit, mttf_h=dice.number(10, 80)) if unit.name in failing else unit for unit in case.units
        ]
        case = replace(case, units=tuple(units))
        if failing:
            settings["scenarios.failures"] = True
            settings.setdefault("security.periods", dice.subset(list(range(1, periods + 1)))[-2:])
    if kind == "adversary":
        settings["robust.budget_down"] = dice.one_of(1, 1, 1, 1, 2, 2 if periods < 4 else 1, 0)
    if kind == "operator":
        settings["robust.picks"] = "operator"
        budgets = dice.some(0.8, budget_down=dice.one_of(0, 1, 1, 2), budget_up=dice.one_of(0, 1, 2))
        settings |= {f"robust.{name}": value for name, value in budgets.items()}
    return Trial(case, settings, tuple(scenarios))


def _with_a_trap(dice, trial):
    """One period's interval is narrow, but straddles the most that capacity, ramps, stores and lines can
    serve without a dear standby unit. The worst case is then not the widest move, and its MW is worth far
    more than any fuel."""
    case, periods = trial.case, len(trial.case.time)
    *others, last = case.units
    standby = machine(last.name, 5, last.p_max_mw, dice.number(60, 110), dice.number(200, 1200), bus=last.bus)
    tight, row = dice.one_of(*range(periods)), dice.one_of(*range(1 + len(case.renewables)))
    width = np.zeros((1 + len(case.renewables), periods))
    width[row] = np.minimum(dice.number(12, 24, periods), np.floor(0.3 * case.demand_mw))
    width[row, tight] = dice.one_of(1, 2, 3, 5)
    case = replace(case, units=(*others, standby), available_mw=np.maximum(case.available_mw, width[1:]))
    on, series = (
        np.ones((len(case.units), periods), dtype=int),
        np.vstack([case.demand_mw, case.available_mw]),
    )
    on[-1, tight] = 0
    unshed = Reference(Trial(replace(case, value_of_lost_load=None), trial.settings, trial.scenarios))

    def is_served(demand_mw):
        series[0, tight] = demand_mw
        return unshed.dispatch_cost(on, Outcome(series), range(periods)) < np.inf

    served = next(
        (mw for mw in np.round(case.demand_mw[tight] * np.array([1, 0.7, 0.4])) if is_served(mw)), None
    )
    if served is None:
        return trial
    served += bisect.bisect(range(1, 512), False, key=lambda more: not is_served(served + more))
    series[0, tight] = served - np.floor(width[row, tight] * dice.number(0, 0.7))
    trap = outcome("trap", 1.0, *series, low=series - width, high=series + width)
    return Trial(replace(case, demand_mw=series[0]), trial.settings | {"robust.budget_down": 1}, (trap,))
