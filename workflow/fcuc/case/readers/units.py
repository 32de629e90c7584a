"""Reads `units.csv` with its cost tables, and checks the columns against one another."""

import math
from collections import defaultdict
from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd

from fcuc.case.devices import Unit
from fcuc.case.readers.tables import Table
from fcuc.case.types import Array

Points = tuple[tuple[float, float], ...]
_COPIED = {field.name for field in fields(Unit)} - {"p_min_mw", "p_max_mw", "must_run"}


def check_units(units: Table, curves: Table | None, startups: Table | None, curves_unread: bool) -> None:
    rows = units.rows
    _check_limits(units)
    _doubt_units(units)
    for column in ("governor_s", "reheat_fraction", "dead_band_hz"):
        units.warn_ignored(column, rows["droop_pu"].isna(), "the unit has no droop_pu")
    if not units.sound("unit"):
        return
    curved = rows["unit"].isin(_check_curves(units, curves) if curves else [])
    stepped = rows["unit"].isin(_check_startups(units, startups) if startups else [])
    if not curves_unread and (curves is None or curves.sound("unit")):
        units.refuse(
            rows["energy_cost_per_mwh"].isna() & ~curved & (rows["p_max_mw"] > 0),
            "energy_cost_per_mwh",
            "no value. Fill it in, or give the unit a curve in cost_curves.csv.",
        )
    units.warn_ignored("energy_cost_per_mwh", curved, "cost_curves.csv replaces it")
    units.warn_ignored("startup_cost", stepped, "startup_costs.csv replaces it")


def make_units(units: Table, curves: Table | None, startups: Table | None) -> tuple[Unit, ...]:
    curve_of, startups_of = _points(curves, "power_mw", "cost_per_h"), _points(startups, "off_h", "cost")
    return tuple(
        _unit({k: v for k, v in row.items() if pd.notna(v)}, curve_of[row["unit"]], startups_of[row["unit"]])
        for row in units.rows.to_dict("records")
    )


def _points(table: Table | None, x: str, y: str) -> dict[str, Points]:
    found: dict[str, Points] = defaultdict(tuple)
    if table:
        for name, rows in table.rows.sort_values(x).groupby("unit"):
            found[name] = tuple(zip(rows[x], rows[y], strict=True))
    return found


def _unit(row: dict[str, Any], curve: Points, startup_costs: Points) -> Unit:
    low, high = row["p_min_mw"], row["p_max_mw"]
    kept = sorted({low, high, *(mw for mw, _ in curve if low + 1e-6 < mw < high - 1e-6)})
    costs = (
        np.interp(kept, *np.array(curve).T) if curve else row.get("energy_cost_per_mwh", 0) * np.array(kept)
    )
    ramp = row.get("ramp_mw_per_h", math.inf)
    given = {"ramp_up_mw_per_h": ramp, "ramp_down_mw_per_h": ramp} | {k: row[k] for k in _COPIED if k in row}
    return Unit(
        name=row["unit"],
        p_min_mw=low,
        p_max_mw=high,
        cost_curve=tuple(zip(kept, (costs + row.get("no_load_cost_per_h", 0.0)).tolist(), strict=True)),
        startup_costs=startup_costs or ((0.0, row.get("startup_cost", 0.0)),),
        must_run=bool(row.get("must_run", False)),
        stored_energy_mws=row.get("inertia_s", 0.0) * row.get("rating_mva", high),
        **given,
    )


def _check_limits(units: Table) -> None:
    rows, refuse = units.rows, units.refuse
    refuse(rows["p_min_mw"] > rows["p_max_mw"], "p_min_mw", "{} is above p_max_mw. Correct one of them.")
    for column in ("startup_limit_mw", "shutdown_limit_mw", "last_output_mw"):
        refuse(rows[column] < rows["p_min_mw"], column, "{} is below p_min_mw. Raise it or leave it blank.")
    state, output = rows["initial_on_h"], rows["initial_mw"]
    refuse(state == 0, "initial_on_h", "{} is neither on nor off. Give hours on, or minus the hours off.")
    refuse(output.notna() & state.isna(), "initial_on_h", "no value, though initial_mw has one. Fill it in.")
    refuse((state < 0) & (output > 0), "initial_mw", "{} MW from a unit that is off. Write 0.")
    refuse(
        (state > 0) & ((output < rows["p_min_mw"]) | (output > rows["p_max_mw"])),
        "initial_mw",
        "{} is outside p_min_mw to p_max_mw. Correct it or leave it blank.",
    )
    refuse(
        (rows["must_run"] == 1) & (state < 0) & (-state < rows["min_down_h"]),
        "must_run",
        "the unit must run, but its min_down_h keeps it off at first. Change must_run or initial_on_h.",
    )
    refuse(
        rows["starts_in_h"].notna() & ~((state < 0) & (rows["starts_in_h"] <= rows["startup_h"])),
        "starts_in_h",
        "{} needs a unit that is off and a startup_h at least as long. Correct it or leave it blank.",
    )
    refuse(
        (rows["p_max_mw"] == 0) & (rows["inertia_s"] > 0) & rows["rating_mva"].isna(),
        "rating_mva",
        "no value, and a condenser's inertia_s is on its rating. Fill it in.",
    )


def _doubt_units(units: Table) -> None:
    """Values that are possible, but far more often given in the wrong unit."""
    rows, size = units.rows, units.rows["p_max_mw"]
    for column in ("ramp_mw_per_h", "ramp_up_mw_per_h", "ramp_down_mw_per_h"):
        slow = rows[column] < 0.03 * (size - rows["p_min_mw"])
        units.warn(slow, column, "is only {}. Check that it is in MW per hour. Blank means no limit.")
    odd = (size > 0) & ~(rows["rating_mva"].fillna(size) / size).between(0.2, 100)
    units.warn(odd, "rating_mva", "is {}, far from p_max_mw. Check that it is in MVA.")
    units.warn(rows["droop_pu"] > 0.3, "droop_pu", "is {}. Check that it is not in percent: 1% is 0.01.")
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
    inertia, size = rows["inertia_s"], rows["rating_mva"].fillna(rows["p_max_mw"])
    known = (inertia > 0) & (size > 0)
    h, mw = np.log(inertia[known]), np.log(size[known])
    in_step = mw.nunique() >= 3 and (h - mw).std() < 0.4 * mw.std()
    return (inertia > 15) | (known & in_step)


def bends_down(power_mw: Array, cost_per_h: Array) -> Array:
    """Which points of a sorted curve are followed by a lower marginal cost, beyond rounding."""
    slope = np.diff(cost_per_h) / np.diff(power_mw)
    falls = np.diff(slope) < -1e-6 * (1 + np.abs(slope[1:]))
    return np.r_[False, falls, False][: len(power_mw)]


def _by_unit(units: Table, table: Table, key: str) -> pd.DataFrame:
    """The rows of `table` that name a unit, sorted by unit and `key`, with that unit's limits."""
    known = units.rows.drop_duplicates("unit")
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
    bent = pd.Series(False, index=rows.index)
    for _, points in rows.groupby("unit"):
        bent[points.index] = bends_down(points["power_mw"].to_numpy(), points["cost_per_h"].to_numpy())
    curves.refuse(
        bent,
        "cost_per_h",
        "the marginal cost falls after {}, and curves must be convex. Remove or lower this point.",
    )
    return named["unit"]


def _check_startups(units: Table, startups: Table) -> pd.Series:
    """Returns the names of the units that have start-up categories."""
    rows = _by_unit(units, startups, "off_h")
    falls = rows.dropna(subset="off_h").groupby("unit")["cost"].diff() < 0
    startups.refuse(falls, "cost", "{} is less than after a shorter stop. Raise it.")
    return rows["unit"]
