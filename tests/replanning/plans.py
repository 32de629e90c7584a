"""Small cases and plans in force, from which the tests plan again."""

from dataclasses import replace

import pandas as pd

import builders
from builders import make_case, unit
from fcuc.api.auditing import audit_one

EXACT = {"solver.gap": 1e-7, "solver.strategy": "plain"}


def three_units(demand=(120, 80, 80, 80, 80, 80), **peak):
    """Mid runs in the first hour only, and must then rest until 04:00."""
    units = [
        unit("Base", 10, 100, 10, initial_on_h=5),
        unit("Mid", 10, 60, 30, start=100, min_down_h=3, initial_on_h=5),
        unit("Peak", 5, 80, 80, **{"initial_on_h": -5} | peak),
    ]
    return make_case(units, demand)


def next_day(case):
    return replace(case, time=case.time + len(case.time) * pd.Timedelta(hours=case.step_h))


def rows(table):
    return [(f"{time:%H:%M}", *rest) for time, *rest in table.itertuples(index=False)]


def planned_by_hand(case, power_mw, settings=EXACT):
    """A plan in force that no solver chose."""
    power = pd.DataFrame(power_mw, case.time).rename_axis(index="time", columns="unit").stack()
    schedule = power.reset_index(name="power_mw").assign(on=lambda table: 1 * (table["power_mw"] != 0))
    return audit_one(case, schedule, builders.settings(settings))
