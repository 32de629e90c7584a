"""Turns the tables of a MATPOWER case into one period on a DC network."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial

from fcuc.case.cost_curves import Points, polynomial_curve
from fcuc.case.importers.draft import NO_DYNAMICS, STRAIGHT_SEGMENTS, Draft
from fcuc.case.importers.losses import Drop, Losses
from fcuc.case.importers.matpower.tables import MatpowerTables, read_tables
from fcuc.case.readers.network import line_names
from fcuc.errors import InputError

_ISOLATED = 4
_PIECEWISE, _POLYNOMIAL = 1, 2
_RAMPS_PER_HOUR = {"RAMP_30": 2, "RAMP_10": 6, "RAMP_AGC": 60}
"""The first that a generator has gives its ramp rate."""


def import_matpower(source: Path, out: Path, *, all_on: bool = False, drop: Drop = None) -> list[str]:
    """With `all_on`, every unit must run, as in an optimal power flow."""
    if not isinstance(all_on, int):
        raise InputError(f"all_on is {all_on!r}. Write true or false.")
    losses = Losses(source, drop)
    draft, mpc = Draft({"name": source.stem}, losses), read_tables(source, losses)
    bus = _named(draft, mpc.bus, _names(mpc.bus["BUS_I"]))
    isolated = bus["BUS_TYPE"] == _ISOLATED
    draft.note("Dropped with their demand and devices, since they are isolated, buses", bus.index[isolated])
    bus = bus[~isolated]
    draft.note(
        "Assumed a demand at nominal voltage for the shunt conductance at buses", bus.index[bus["GS"] != 0]
    )
    demand = bus["PD"] + bus["GS"]
    generators = _generators(draft, mpc, demand)
    demand = demand.add(generators["drawn_mw"].groupby(generators["bus"]).sum(), fill_value=0)[bus.index]
    load = pd.DataFrame([demand.to_numpy(float)], pd.DatetimeIndex(["2000-01-01"]), list(bus.index))
    draft.add_grid(_lines(draft, mpc, bus.index), load, _links(draft, mpc, bus.index))
    _add_units(source, draft, mpc, draft.on_grid(generators, "generators", "p_max_mw"), bool(all_on))
    draft.notes += [
        "Dropped resistance, reactive power and voltage limits, since flows are DC.",
        "Assumed 50 Hz and one hour on 2000-01-01. Set nominal_hz in case.yaml, and extend demand.csv.",
        "Missing: minimum up and down times and the initial state, so none applies.",
        NO_DYNAMICS,
    ]
    return draft.write(out)


def _lines(draft: Draft, mpc: MatpowerTables, buses: pd.Index) -> pd.DataFrame:
    start, end = _names(mpc.branch["F_BUS"]), _names(mpc.branch["T_BUS"])
    branch = _named(draft, mpc.branch.assign(from_bus=start, to_bus=end), line_names(start, end))
    in_service = (branch["BR_STATUS"] > 0) & branch["from_bus"].isin(buses) & branch["to_bus"].isin(buses)
    draft.note("Dropped, since they are out of service, branches", branch.index[~in_service])
    branch = branch[in_service]
    x_pu = branch["BR_X"] * branch["TAP"].replace(0, 1) * 100 / mpc.base_mva
    rating = branch["RATE_A"].where(branch["RATE_A"] > 0, np.inf)
    short_term = branch["RATE_B"].where(branch["RATE_B"] > 0, branch["RATE_C"])
    # In a DC flow, a limit on the angle across a branch is a limit on its flow in that direction.
    angles = branch[["ANGMIN", "ANGMAX"]]
    angles = angles.mask((angles == 0).all(axis=1), np.nan, axis=0).where(angles.abs() < 360)
    mw_per_degree = 100 * np.pi / 180 / x_pu.abs()
    forward = ((angles["ANGMAX"] - branch["SHIFT"]) * mw_per_degree).fillna(np.inf)
    backward = ((branch["SHIFT"] - angles["ANGMIN"]) * mw_per_degree).fillna(np.inf)
    wider, narrower = np.maximum(forward, backward), np.minimum(forward, backward)
    capacity = np.minimum(rating, wider)
    emergency = np.minimum(short_term.where(short_term > 0, rating), wider)
    tighter = narrower[narrower < np.maximum(capacity, emergency)].abs().clip(lower=1e-6)
    draft.lose("ANGMIN", "the tighter of two unequal angle limits", tighter, "MW of limits")
    return branch[["from_bus", "to_bus"]].assign(
        line=branch.index,
        x_pu=x_pu,
        capacity_mw=capacity,
        emergency_mw=emergency.where(emergency != capacity),
        phase_shift_deg=branch["SHIFT"].replace(0, np.nan),
    )


def _links(draft: Draft, mpc: MatpowerTables, buses: pd.Index) -> pd.DataFrame:
    rows = mpc.dcline.assign(from_bus=_names(mpc.dcline["F_BUS"]), to_bus=_names(mpc.dcline["T_BUS"]))
    rows = _named(draft, rows, [f"DC{row + 1}" for row in rows.index])
    in_service = (rows["BR_STATUS"] > 0) & rows["from_bus"].isin(buses) & rows["to_bus"].isin(buses)
    draft.note("Dropped, since they are out of service, DC lines", rows.index[~in_service])
    rows = rows[in_service]
    lost_mw = rows["LOSS0"].abs() + (rows["LOSS1"] * rows[["PMIN", "PMAX"]].abs().max(axis=1)).abs().fillna(0)
    draft.lose("dcline.LOSS", "the losses of DC lines", lost_mw, "MW at full flow")
    least_mw = np.maximum(rows["PMIN"], -rows["PMAX"]).clip(lower=0)
    draft.lose("dcline.PMIN", "the least flow of DC lines", least_mw, "MW")
    return rows[["from_bus", "to_bus"]].assign(
        link=rows.index, capacity_mw=rows["PMAX"].clip(lower=0), reverse_mw=(-rows["PMIN"]).clip(lower=0)
    )


def _names(numbers: pd.Series) -> pd.Series:
    return numbers.astype(int).astype(str)


def _named(draft: Draft, rows: pd.DataFrame, names: Iterable[str]) -> pd.DataFrame:
    """The rows under their names in the case, by which a message can then find their lines."""
    rows = rows.set_axis(list(names))
    if draft.losses:
        draft.losses.line_of |= rows["file_line"].to_dict()
    return rows


def _generators(draft: Draft, mpc: MatpowerTables, demand_mw: pd.Series) -> pd.DataFrame:
    """One that can draw power becomes that load, `drawn_mw`, and a unit that makes up the difference."""
    gen = mpc.gen.assign(row=mpc.gen.index, bus=_names(mpc.gen["GEN_BUS"]))
    gen = _named(draft, gen, [f"G{row + 1}" for row in gen.index])
    in_service = (gen["GEN_STATUS"] > 0) & gen["bus"].isin(demand_mw.index)
    draft.note("Dropped, since they are out of service, generators", gen.index[~in_service])
    gen = gen[in_service]
    limits = gen[["PMIN", "PMAX"]].replace([np.inf, -np.inf], np.nan)
    most_supply = limits["PMAX"].clip(lower=0).sum() - demand_mw.clip(upper=0).sum()
    low = limits["PMIN"].fillna(-most_supply)
    most_demand = demand_mw.clip(lower=0).sum() - low.clip(upper=0).sum()
    high = limits["PMAX"].fillna(low.clip(lower=most_demand))
    draft.note(
        "Assumed all that the grid can take or give, for the infinite limits of",
        gen.index[limits.isna().any(axis=1)],
    )
    drawn = (-low).clip(lower=0)
    draft.note(
        "Assumed a fixed load of -PMIN and a must-run unit of PMAX - PMIN in place of", gen.index[drawn > 0]
    )
    ramps = gen[list(_RAMPS_PER_HOUR)] * list(_RAMPS_PER_HOUR.values())
    return gen[["row", "bus"]].assign(
        unit=gen.index,
        drawn_mw=drawn,
        p_min_mw=low + drawn,
        p_max_mw=high + drawn,
        ramp_mw_per_h=ramps.where(ramps > 0).bfill(axis=1).iloc[:, 0],
    )


def _add_units(source: Path, draft: Draft, mpc: MatpowerTables, units: pd.DataFrame, all_on: bool) -> None:
    must_run = (units["drawn_mw"] > 0) | all_on
    units = units.assign(must_run=np.where(must_run, 1, np.nan))
    no_load = pd.Series(0.0, units.index)
    if len(mpc.gencost):
        if len(mpc.gencost) < len(mpc.gen):  # any further rows are the costs of reactive power
            raise InputError(
                f"{source}, line {mpc.gencost.index[0]}, mpc.gencost: it has {len(mpc.gencost)} rows. Give "
                f"one for each of the {len(mpc.gen)} generators."
            )
        found = {name: _cost(source, mpc.gencost.iloc[unit["row"]], unit) for name, unit in units.iterrows()}
        curves = {name: cost.pop("curve") for name, cost in found.items() if "curve" in cost}
        draft.note(STRAIGHT_SEGMENTS, [name for name, cost in found.items() if cost.get("is_bent")])
        draft.add_curves(curves)
        units = units.join(pd.DataFrame.from_dict(found, orient="index"))
        no_load[:] = [
            curves[name][0][1] if name in curves else found[name]["no_load_cost_per_h"] for name in found
        ]
    else:
        draft.notes.append("Missing: mpc.gencost. Assumed no costs; fill in energy_cost_per_mwh.")
        units["energy_cost_per_mwh"] = 0.0
    free = "Assumed that units may be off, unlike in an optimal power flow; set all_on=true to keep their"
    draft.warn(f"{free} minimum output", units["p_min_mw"][~must_run], "MW")
    idling = ~must_run & (units["p_min_mw"] == 0)
    draft.warn(f"{free} cost at no load", no_load[idling].clip(lower=0), "per hour")
    draft.tables["units"] = units


def _cost(source: Path, row: pd.Series, unit: pd.Series) -> dict[str, Any]:
    """The unit's columns of cost, or its `curve`, against its output plus `drawn_mw`."""
    model, startup, shutdown, count, *terms = row.reindex(range(max(len(row), 4)))
    where = f"{source}, line {row.name}, mpc.gencost, row {unit['row'] + 1}"
    if model not in (_PIECEWISE, _POLYNOMIAL):
        raise InputError(f"{where}: its model is {model:g}. Write 1 for points, or 2 for a polynomial.")
    low, high, drawn = unit["p_min_mw"], unit["p_max_mw"], unit["drawn_mw"]
    wanted = 2 * count if model == _PIECEWISE else count
    used = np.array(terms[: int(wanted)] if 0 < wanted <= len(terms) else [np.nan])
    if not np.isfinite(used).all() or (
        model == _PIECEWISE and (count < 2 or (np.diff(used[::2]) <= 0).any())
    ):
        raise InputError(f"{where}: the cost is incomplete. Correct it.")
    cost = {"startup_cost": startup or np.nan, "shutdown_cost": shutdown or np.nan}
    if model == _PIECEWISE:
        return cost | {"curve": _extended(used[::2] + drawn, used[1::2], low, high)}
    rising = Polynomial(used[::-1])(Polynomial([-drawn, 1])).coef
    if rising[3:].any():
        return cost | {"is_bent": True, "curve": polynomial_curve(rising.tolist(), low, high)}
    no_load, slope, square = [*rising, 0.0, 0.0][:3]
    columns = {
        "no_load_cost_per_h": no_load,
        "energy_cost_per_mwh": slope,
        "quadratic_cost_per_mw2h": square or np.nan,
    }
    return cost | columns | {"is_bent": square != 0}


def _extended(mw: np.ndarray, cost: np.ndarray, low: float, high: float) -> Points:
    """MATPOWER carries a curve's end segments on beyond its points."""
    kept = np.unique([low, high, *mw[(mw > low) & (mw < high)]])
    segment = np.clip(np.searchsorted(mw, kept) - 1, 0, len(mw) - 2)
    costs = cost[segment] + (np.diff(cost) / np.diff(mw))[segment] * (kept - mw[segment])
    return tuple(zip(kept, costs, strict=True))
