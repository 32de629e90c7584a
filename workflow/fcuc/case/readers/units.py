"""Reads `units.csv` with its cost tables, and checks the columns against one another."""

import math
from collections import defaultdict
from collections.abc import Container
from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd

from fcuc.case.cost_curves import Points, polynomial_curve, smoothed
from fcuc.case.devices import Unit
from fcuc.case.governors import GovernorRecord
from fcuc.case.readers.fuels import COST_PER_GJ, RUNNING_USE
from fcuc.case.readers.tables import Table

_COPIED = {field.name for field in fields(Unit)} - {"p_min_mw", "p_max_mw", "must_run"}


def size_mw(rows: pd.DataFrame) -> pd.Series:
    """The most that each gives or, as a pump, draws."""
    return rows["p_max_mw"].mask(rows["p_min_mw"] < 0, -rows["p_min_mw"])


def check_units(units: Table, derated: pd.Series) -> None:
    """`derated` marks the units that `availability.csv` names."""
    _check_limits(units, derated)
    _check_reservoirs(units)
    _doubt_units(units)
    _restate_droop(units)


def check_costs(
    units: Table, curves: Table | None, startups: Table | None, priced_elsewhere: pd.Series
) -> None:
    rows = units.rows
    curved = rows["unit"].isin(_check_curves(units, curves) if curves else [])
    stepped = rows["unit"].isin(_check_startups(units, startups) if startups else [])
    if curves is None or curves.sound("unit"):
        priced = curved | priced_elsewhere | rows[["quadratic_cost_per_mw2h", "store"]].notna().any(axis=1)
        units.refuse(
            rows["energy_cost_per_mwh"].isna() & ~priced & (rows["p_max_mw"] > 0),
            "energy_cost_per_mwh",
            "no value. Fill it in, or give the unit a curve in cost_curves.csv.",
        )
    for column in ("energy_cost_per_mwh", "quadratic_cost_per_mw2h"):
        units.warn_ignored(column, curved, "cost_curves.csv replaces it")
    units.warn_ignored("startup_cost", stepped, "startup_costs.csv replaces it")


def make_units(
    units: Table,
    curves: Table | None,
    startups: Table | None,
    governors: dict[str, GovernorRecord],
    priced_by_period: Container[str],
) -> tuple[Unit, ...]:
    curve_of, startups_of = _points(curves, "power_mw", "cost_per_h"), _points(startups, "off_h", "cost")
    made = []
    for row in units.records():
        name = row["unit"]
        if name in priced_by_period and row["p_min_mw"] == row["p_max_mw"]:
            row["energy_cost_per_mwh"] = 0.0  # a curve of one point has no slope for the prices to replace
        made.append(_unit(row | {"governor": governors.get(name)}, curve_of[name], startups_of[name]))
    return tuple(made)


def _points(table: Table | None, x: str, y: str) -> dict[str, Points]:
    found = defaultdict[str, list[tuple[float, float]]](list)
    if table:
        rows = table.rows.sort_values(x)
        for name, at, value in zip(rows["unit"], rows[x], rows[y], strict=True):
            found[name].append((at, value))
    return defaultdict(tuple, {name: tuple(points) for name, points in found.items()})


def _cost_curve(row: dict[str, Any], curve: Points) -> Points:
    low, high, no_load = row["p_min_mw"], row["p_max_mw"], row.get("no_load_cost_per_h", 0.0)
    if not curve:
        terms = [no_load, row.get("energy_cost_per_mwh", 0.0), row.get("quadratic_cost_per_mw2h", 0.0)]
        return polynomial_curve(terms, low, high)
    curve = smoothed(curve)
    kept = sorted({low, high, *(mw for mw, _ in curve if low + 1e-6 < mw < high - 1e-6)})
    return tuple(zip(kept, (np.interp(kept, *np.array(curve).T) + no_load).tolist(), strict=True))


def _with_fuel_cost(row: dict[str, Any], curve: Points, startup_costs: Points) -> tuple[Points, Points]:
    if not (price := row.get(COST_PER_GJ)):
        return curve, startup_costs
    of_fuel = polynomial_curve([price * row.get(use, 0.0) for use in RUNNING_USE], curve[0][0], curve[-1][0])
    own_mw = np.array(curve)[:, 0]
    points_mw = sorted([*own_mw.tolist(), *(mw for mw, _ in of_fuel if np.abs(own_mw - mw).min() > 1e-6)])
    costs = np.interp(points_mw, *np.array(curve).T) + np.interp(points_mw, *np.array(of_fuel).T)
    at_start = price * row.get("startup_fuel_gj", 0.0)
    return (
        tuple(zip(points_mw, costs.tolist(), strict=True)),
        tuple((off_h, cost + at_start) for off_h, cost in startup_costs),
    )


def _unit(row: dict[str, Any], curve: Points, startup_costs: Points) -> Unit:
    low, high = row["p_min_mw"], row["p_max_mw"]
    ramp = row.get("ramp_mw_per_h", math.inf)
    given = {"ramp_up_mw_per_h": ramp, "ramp_down_mw_per_h": ramp} | {k: row[k] for k in _COPIED if k in row}
    startup_costs = startup_costs or ((0.0, row.get("startup_cost", 0.0)),)
    curve, startup_costs = _with_fuel_cost(row, _cost_curve(row, curve), startup_costs)
    return Unit(
        name=row["unit"],
        p_min_mw=low,
        p_max_mw=high,
        cost_curve=curve,
        startup_costs=startup_costs,
        must_run=bool(row.get("must_run", False)),
        stored_energy_mws=row.get("inertia_s", 0.0) * row.get("rating_mva", max(high, -low)),
        **given,
    )


def _check_limits(units: Table, derated: pd.Series) -> None:
    rows, refuse = units.rows, units.refuse
    refuse(rows["p_min_mw"] > rows["p_max_mw"], "p_min_mw", "{} is above p_max_mw. Correct one of them.")
    for column in ("startup_limit_mw", "shutdown_limit_mw", "last_output_mw"):
        refuse(rows[column] < rows["p_min_mw"], column, "{} is below p_min_mw. Raise it or leave it blank.")
    state, output = rows["initial_on_h"], rows["initial_mw"]
    refuse(state == 0, "initial_on_h", "{} is neither on nor off. Give hours on, or minus the hours off.")
    refuse(output.notna() & state.isna(), "initial_on_h", "no value, though initial_mw has one. Fill it in.")
    refuse((state < 0) & (output.abs() > 0), "initial_mw", "{} MW from a unit that is off. Write 0.")
    refuse(
        (state > 0) & ((output < rows["p_min_mw"]) | (output > rows["p_max_mw"])),
        "initial_mw",
        "{} is outside p_min_mw to p_max_mw. Correct it or leave it blank.",
    )
    refuse(
        (rows["must_run"] == 1) & (state < 0) & (-state < rows["min_down_h"]) & ~derated,
        "must_run",
        "the unit must run, but its min_down_h keeps it off at first. Change must_run or initial_on_h.",
    )
    refuse(
        rows["starts_in_h"].notna() & ~((state < 0) & (rows["starts_in_h"] <= rows["startup_h"])),
        "starts_in_h",
        "{} needs a unit that is off and a startup_h at least as long. Correct it or leave it blank.",
    )
    refuse(
        (size_mw(rows) == 0) & (rows["inertia_s"] > 0) & rows["rating_mva"].isna(),
        "rating_mva",
        "no value, and a condenser's inertia_s is on its rating. Fill it in.",
    )


def _check_reservoirs(units: Table) -> None:
    """A reservoir with no stated budget starts full."""
    rows = units.rows
    for column in ("energy_budget_mwh", "final_mwh"):
        units.refuse(rows[column] > rows["reservoir_mwh"], column, "{} is above reservoir_mwh. Lower it.")
    rows["energy_budget_mwh"] = rows["energy_budget_mwh"].fillna(rows["reservoir_mwh"])
    if units.sound("energy_budget_mwh", "reservoir_mwh"):
        units.refuse(
            (rows["final_mwh"] > 0) & rows["energy_budget_mwh"].isna(),
            "energy_budget_mwh",
            "no value, though final_mwh has one. Give the energy in store at the start.",
        )


def _restate_droop(units: Table) -> None:
    """A droop on the rating becomes the droop on `p_max_mw` that gives the same MW per Hz."""
    rows, column = units.rows, "droop_on_rating_pu"
    units.refuse(
        rows[column].notna() & rows["droop_pu"].notna(), column, "droop_pu is given too. Remove one."
    )
    restated = rows[column] * size_mw(rows) / rows["rating_mva"].fillna(size_mw(rows))
    units.refuse(
        (restated < 1e-3) | (restated > 1) | (rows[column].notna() & (size_mw(rows) == 0)),
        column,
        "{} is not a droop of 0.001 to 1 on p_max_mw. Check it and rating_mva, or leave it blank.",
    )
    rows["droop_pu"] = rows["droop_pu"].fillna(restated)


def _doubt_units(units: Table) -> None:
    """Values that are possible, but far more often given in the wrong unit."""
    rows, size = units.rows, size_mw(units.rows)
    for column in ("ramp_mw_per_h", "ramp_up_mw_per_h", "ramp_down_mw_per_h"):
        slow = rows[column] < 0.03 * (rows["p_max_mw"] - rows["p_min_mw"])
        units.warn(slow, column, "is only {}. Check that it is in MW per hour. Blank means no limit.")
    odd = (size > 0) & ~(rows["rating_mva"].fillna(size) / size).between(0.2, 100)
    units.warn(odd, "rating_mva", "is {}, far from p_max_mw. Check that it is in MVA.")
    for column in ("droop_pu", "droop_on_rating_pu"):
        units.warn(rows[column] > 0.3, column, "is {}. Check that it is not in percent: 1% is 0.01.")
    cost = rows["energy_cost_per_mwh"]
    units.warn(
        cost.between(0, 1, "neither") & (cost.max() < 1),
        "energy_cost_per_mwh",
        "is only {}. Check that it is not per kWh.",
    )
    units.warn(
        _looks_like_energy(rows), "inertia_s", "is {}. Check that it is H in seconds, not H × rating in MW·s."
    )


def _looks_like_energy(rows: pd.DataFrame) -> pd.Series:
    """A machine's H is rarely above 15 s, and does not grow in step with its size."""
    inertia, size = rows["inertia_s"], rows["rating_mva"].fillna(size_mw(rows))
    known = (inertia > 0) & (size > 0)
    h, mw = np.log(inertia[known]), np.log(size[known])
    in_step = mw.nunique() >= 3 and (h - mw).std() < 0.4 * mw.std()
    return (inertia > 15) | (known & in_step)


def _by_unit(units: Table, table: Table, key: str) -> pd.DataFrame:
    """The rows of `table` that name a unit, sorted by unit and `key`, with that unit's limits."""
    known = units.rows[["unit", "p_min_mw", "p_max_mw"]].drop_duplicates("unit")
    position = table.positions("unit", list(known["unit"]))
    owner = known.iloc[position].set_axis(table.rows.index)
    table.rows["unit"] = owner["unit"].where(position >= 0)
    table.refuse_repeats("unit", key)
    rows = table.rows.join(owner[["p_min_mw", "p_max_mw"]])
    return rows.dropna(subset="unit").sort_values(["unit", key])


def _check_curves(units: Table, curves: Table) -> pd.Series:
    """Returns the names of the units that have a curve."""
    named = _by_unit(units, curves, "power_mw")
    spoilt = named["unit"][named.index.isin(curves.problems.bad_rows(curves.source))]
    rows = named[~named["unit"].isin(spoilt)]
    mw, first, last = rows["power_mw"], ~rows["unit"].duplicated(), ~rows["unit"].duplicated(keep="last")
    if curves.sound("unit"):
        late, early = first & (mw > rows["p_min_mw"] + 1e-6), last & (mw < rows["p_max_mw"] - 1e-6)
        curves.refuse(late, "power_mw", "the curve starts at {}. Add a point at the unit's p_min_mw.")
        curves.refuse(early, "power_mw", "the curve ends at {}. Add a point at the unit's p_max_mw.")
    return named["unit"]


def _check_startups(units: Table, startups: Table) -> pd.Series:
    """Returns the names of the units that have start-up categories."""
    rows = _by_unit(units, startups, "off_h")
    costs = rows.dropna(subset="off_h").groupby("unit")["cost"]
    starts_cold = (costs.cumcount() == 1) & (costs.transform("first") == costs.transform("last"))
    falls = (costs.diff() < 0) & ~starts_cold
    startups.refuse(falls, "cost", "{} is less than after a shorter stop. Raise it.")
    return rows["unit"]
