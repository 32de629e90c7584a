"""Tiny made-up cases, built in memory, and short ways to solve and audit them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.api.auditing import audit_one
from fcuc.api.scenarios import ScenarioSet
from fcuc.api.solving import solve
from fcuc.case.devices import Line, Renewable, Storage, Unit
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Case, Scenario
from fcuc.settings import Settings
from fcuc.settings_layers import merge
from fcuc.validation import validate


def unit(name, low, high, price, no_load=0.0, start=0.0, **fields):
    curve = tuple((float(mw), no_load + price * mw) for mw in dict.fromkeys([low, high]))
    fields = {"cost_curve": curve, "startup_costs": ((0.0, start),)} | fields
    return Unit(name, float(low), float(high), **fields)


def machine(name, low, high, price, no_load=0.0, inertia_s=5.0, **fields):
    """A unit with inertia and a governor."""
    dynamics = {"stored_energy_mws": inertia_s * high, "droop_pu": 0.05, "governor_s": 2.0}
    return unit(name, low, high, price, no_load, **dynamics | fields)


def battery(power=20.0, energy=40.0, **fields):
    return Storage("Battery", power, energy, **{"initial_mwh": energy / 2, "final_mwh": energy / 2} | fields)


def make_case(units, demand, step_h=1.0, wind=None, share=(1.0,), **fields):
    """`wind` is one plant's availability. A series may be given as one number."""
    count = len(demand)
    series = {
        name: np.zeros(count) + fields.pop(name, 0.0)
        for name in ("reserve_mw", "reserve_down_mw", "primary_reserve_mw")
    }
    available = np.zeros((0, count)) if wind is None else np.zeros((1, count)) + wind
    plants = fields.pop("renewables", () if wind is None else (Renewable("Wind", 100.0, "wind"),))
    return Case(
        name="tiny",
        units=tuple(units),
        renewables=plants,
        time=pd.date_range("2021-04-13", periods=count, freq=pd.Timedelta(minutes=round(60 * step_h))),
        step_h=step_h,
        demand_mw=np.array(demand, dtype=float),
        available_mw=available,
        must_take_mw=np.zeros_like(available) + fields.pop("must_take_mw", 0.0),
        demand_share=np.outer(share, np.ones(count)),
        path=Path("tiny"),
        **series,
        **fields,
    )


def island(demand=(70, 100, 85), **fields):
    """Four unlike machines, for which every frequency limit costs something."""
    units = [
        machine("Steam", 10, 80, 40, 200, 6.0, governor_s=5.0, reheat_fraction=0.3),
        machine("Cycle", 10, 70, 55, 150, 7.0, governor_s=2.5, dead_band_hz=0.03),
        machine("Gas", 5, 70, 80, 120, 8.0, governor_s=1.0),
        machine("Diesel", 5, 60, 110, 90, 5.0, governor_s=0.8, droop_pu=0.04),
    ]
    return make_case(units, demand, **fields)


def triangle(units, demand, capacities=(np.inf, np.inf, np.inf), **fields):
    """Buses a, b and c, joined by the equal lines ab, bc and ac. All demand is at c."""
    lines = tuple(Line(n, n[0], n[1], 0.1, mw) for n, mw in zip(("ab", "bc", "ac"), capacities, strict=True))
    return make_case(units, demand, share=(0, 0, 1.0), buses=("a", "b", "c"), lines=lines, **fields)


def with_units(case, **fields):
    return replace(case, units=tuple(replace(one, **fields) for one in case.units))


def outcome(name, probability, *series, low=None, high=None):
    ends = [None if end is None else np.array(end, dtype=float) for end in (low, high)]
    return Scenario(name, probability, np.array(series, dtype=float), *ends)


def dispatch(case, power, on=None, **fields):
    """A hand-made schedule. Unless stated, a unit is on where it has output and the rest give nothing."""
    power, count = np.array(power, dtype=float), len(case.time)
    sizes = {"renewable_mw": case.renewables, "storage_mw": case.storage, "shed_mw": case.buses}
    arrays = {name: np.zeros((len(items), count)) for name, items in sizes.items()}
    arrays |= {name: np.array(values, dtype=float) for name, values in fields.items()}
    return Dispatch(case.forecast(), np.array(power > 0 if on is None else on, dtype=int), power, **arrays)


def settings(*layers):
    """From dotted keys. The gap is small enough to compare costs exactly."""
    return validate(Settings, merge({"solver.gap": 1e-7}, *layers), "test")


def run(case, *layers, scenarios=None, extend=None):
    return solve(case, settings(*layers), ScenarioSet(list(scenarios)) if scenarios else None, extend=extend)


def clean_cost(result):
    """The cost of a solve that ended with a schedule which passes the audit."""
    summary = result.summary
    assert summary["status"] in ("optimal", "feasible"), summary["message"]
    assert summary["violations"] == 0, summary["message"]
    return summary["total_cost"]


def audit_again(case, result, *layers):
    return audit_one(case, result.schedule, settings(*layers))


def grid(result, column="power_mw"):
    """[device, period] of the schedule."""
    table = result.schedule
    return table.pivot(index="unit", columns="time", values=column).loc[table["unit"].unique()].to_numpy()


def prices(result, product="energy", bus=""):
    table = result.prices
    return table.loc[(table["product"] == product) & (table["bus"] == bus), "price"].to_numpy()
