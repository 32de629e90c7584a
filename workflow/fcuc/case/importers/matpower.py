"""Imports a MATPOWER case: one period on a DC network."""

import re
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial

from fcuc.case.cost_curves import Points, polynomial_curve
from fcuc.case.importers.draft import NO_DYNAMICS, STRAIGHT_SEGMENTS, Draft, optional_library
from fcuc.case.readers.network import line_names
from fcuc.errors import InputError
from fcuc.files import read_text

_WIDTHS = {"bus": 13, "gen": 10, "branch": 11}
_ISOLATED, _PIECEWISE = 4, 1
_RAMPS_PER_HOUR = {"RAMP_30": 2, "RAMP_10": 6, "RAMP_AGC": 60}
"""The first that a generator has gives its ramp rate."""


def import_matpower(source: Path, out: Path, *, all_on: bool = False) -> list[str]:
    """With `all_on`, every unit must run, as in an optimal power flow."""
    if not isinstance(all_on, int):
        raise InputError(f"all_on is {all_on!r}. Write true or false.")
    draft = Draft({"name": source.stem})
    mpc = _read(source, draft)
    bus = mpc.bus.set_axis(_names(mpc.bus["BUS_I"]))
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
    draft.add_grid(_lines(draft, mpc, bus.index), load, _links(source, draft, mpc, bus.index))
    _add_units(source, draft, mpc, draft.on_grid(generators, "generators", "p_max_mw"), bool(all_on))
    draft.notes += [
        "Dropped resistance, reactive power and voltage limits, since flows are DC.",
        "Assumed 50 Hz and one hour on 2000-01-01. Set nominal_hz in case.yaml, and extend demand.csv.",
        "Missing: minimum up and down times and the initial state, so none applies.",
        NO_DYNAMICS,
    ]
    return draft.write(out)


def _lines(draft: Draft, mpc: Any, buses: pd.Index) -> pd.DataFrame:
    start, end = _names(mpc.branch["F_BUS"]), _names(mpc.branch["T_BUS"])
    branch = mpc.branch.assign(from_bus=start, to_bus=end).set_axis(line_names(start, end))
    in_service = (branch["BR_STATUS"] > 0) & branch["from_bus"].isin(buses) & branch["to_bus"].isin(buses)
    draft.note("Dropped, since they are out of service, branches", branch.index[~in_service])
    branch = branch[in_service]
    x_pu = branch["BR_X"] * branch["TAP"].replace(0, 1) * 100 / float(mpc.baseMVA)
    rating = branch["RATE_A"].where(branch["RATE_A"] > 0, np.inf)
    # In a DC flow, a limit on the angle across a branch is a limit on its flow in that direction.
    angles = branch.reindex(columns=["ANGMIN", "ANGMAX"]).fillna(0.0)
    angles = angles.mask((angles == 0).all(axis=1), np.nan, axis=0).where(angles.abs() < 360)
    mw_per_degree = 100 * np.pi / 180 / x_pu.abs()
    forward = np.fmin(rating, (angles["ANGMAX"] - branch["SHIFT"]) * mw_per_degree)
    backward = np.fmin(rating, (branch["SHIFT"] - angles["ANGMIN"]) * mw_per_degree)
    narrower = np.minimum(forward, backward)[forward != backward]
    draft.warn(
        "Dropped the tighter of two unequal angle limits", narrower.abs().clip(lower=1e-6), "MW of limits"
    )
    return branch[["from_bus", "to_bus"]].assign(
        line=branch.index,
        x_pu=x_pu,
        capacity_mw=np.maximum(forward, backward),
        phase_shift_deg=branch["SHIFT"].replace(0, np.nan),
    )


def _links(source: Path, draft: Draft, mpc: Any, buses: pd.Index) -> pd.DataFrame | None:
    if "dcline" not in mpc.attributes:
        return None
    columns = ["F_BUS", "T_BUS", "BR_STATUS", "PMIN", "PMAX", "LOSS0", "LOSS1"]
    rows = mpc.dcline.reindex(columns=columns).apply(pd.to_numeric, errors="coerce")
    if (bad := rows.isna().any(axis=1)).any():
        raise InputError(f"{source}, mpc.dcline, row {bad.argmax() + 1}: it needs 17 numbers. Correct it.")
    rows = rows.assign(from_bus=_names(rows["F_BUS"]), to_bus=_names(rows["T_BUS"]))
    rows = rows.set_axis([f"DC{row + 1}" for row in range(len(rows))])
    in_service = (rows["BR_STATUS"] > 0) & rows["from_bus"].isin(buses) & rows["to_bus"].isin(buses)
    draft.note("Dropped, since they are out of service, DC lines", rows.index[~in_service])
    rows = rows[in_service]
    draft.warn(
        "Dropped the losses of DC lines", rows["LOSS0"] + rows["LOSS1"] * rows["PMAX"], "MW at full flow"
    )
    draft.warn(
        "Dropped the least flow of DC lines", np.maximum(rows["PMIN"], -rows["PMAX"]).clip(lower=0), "MW"
    )
    return rows[["from_bus", "to_bus"]].assign(
        link=rows.index, capacity_mw=rows["PMAX"].clip(lower=0), reverse_mw=(-rows["PMIN"]).clip(lower=0)
    )


def _names(numbers: pd.Series) -> pd.Series:
    return numbers.astype(int).astype(str)


def _read(source: Path, draft: Draft) -> Any:
    library = optional_library("matpowercaseframes")
    text = re.sub(r"%.*", "", read_text(source))
    if statement := re.search(r"^[ \t]*mpc\.(bus|gen|branch|gencost)[ \t]*\(.*=", text, re.MULTILINE):
        line = text.count("\n", 0, statement.start()) + 1
        raise InputError(
            f"{source}, line {line}: this code changes the tables, and it cannot be run here. "
            "Load the case in MATPOWER and save it with savecase."
        )
    # The library takes only ASCII, one row a line and spaces between cells.
    plain = re.sub(r"\[[^\[\]]*\]", lambda m: m[0].replace(",", " ").replace(";", ";\n"), text)
    try:
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            (Path(folder) / "case.m").write_bytes(plain.encode("ascii", "replace"))
            mpc = library.CaseFrames(str(Path(folder) / "case.m"))
        tables = {name: getattr(mpc, name) for name in _WIDTHS}
        base = float(mpc.baseMVA)
    except (AttributeError, IndexError, TypeError, ValueError):
        raise InputError(
            f"{source}: this is not a MATPOWER case with mpc.baseMVA, mpc.bus, mpc.gen and mpc.branch in "
            "rows of equal length. Save it with savecase, in version 2."
        ) from None
    if not base > 0:
        raise InputError(f"{source}, mpc.baseMVA: it is {base:g}. Give a positive base, such as 100.")
    for name, table in tables.items():
        numbers = table.apply(pd.to_numeric, errors="coerce")
        bad = numbers.iloc[:, : _WIDTHS[name]].isna().any(axis=1) | (numbers.shape[1] < _WIDTHS[name])
        if bad.any():
            row = bad.argmax() + 1
            raise InputError(
                f"{source}, mpc.{name}, row {row}: it needs {_WIDTHS[name]} numbers. Correct it."
            )
        setattr(mpc, name, numbers.reset_index(drop=True))
    for name, column in (("gen", "GEN_BUS"), ("branch", "F_BUS"), ("branch", "T_BUS")):
        unknown = ~getattr(mpc, name)[column].isin(mpc.bus["BUS_I"])
        if unknown.any():
            where = f"{source}, mpc.{name}, row {unknown.argmax() + 1}, column {column}"
            raise InputError(f"{where}: this bus is not in mpc.bus. Correct it.")
    if (repeated := mpc.bus["BUS_I"].duplicated()).any():
        raise InputError(f"{source}, mpc.bus, row {repeated.argmax() + 1}: its number repeats. Correct it.")
    fields = dict.fromkeys(re.findall(r"^[ \t]*mpc\.(\w+)", text, re.MULTILINE))
    draft.note(
        "Dropped the fields",
        [f for f in fields if f not in {"version", "baseMVA", "gencost", "dcline", *_WIDTHS}],
    )
    return mpc


def _generators(draft: Draft, mpc: Any, demand_mw: pd.Series) -> pd.DataFrame:
    """One that can draw power becomes that load, `drawn_mw`, and a unit that makes up the difference."""
    gen = mpc.gen.assign(row=mpc.gen.index, bus=_names(mpc.gen["GEN_BUS"]))
    gen = gen.set_axis([f"G{row + 1}" for row in gen.index])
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
    ramps = gen.reindex(columns=list(_RAMPS_PER_HOUR)) * list(_RAMPS_PER_HOUR.values())
    return gen[["row", "bus"]].assign(
        unit=gen.index,
        drawn_mw=drawn,
        p_min_mw=low + drawn,
        p_max_mw=high + drawn,
        ramp_mw_per_h=ramps.where(ramps > 0).bfill(axis=1).iloc[:, 0],
    )


def _add_units(source: Path, draft: Draft, mpc: Any, units: pd.DataFrame, all_on: bool) -> None:
    must_run = (units["drawn_mw"] > 0) | all_on
    units = units.assign(must_run=np.where(must_run, 1, np.nan))
    no_load = pd.Series(0.0, units.index)
    if "gencost" in mpc.attributes:
        costs = (
            mpc.gencost.apply(pd.to_numeric, errors="coerce").reset_index(drop=True).reindex(mpc.gen.index)
        )
        found = {name: _cost(source, costs.loc[unit["row"]], unit) for name, unit in units.iterrows()}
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
    model, startup, shutdown, count, *terms = row
    low, high, drawn = unit["p_min_mw"], unit["p_max_mw"], unit["drawn_mw"]
    wanted = 2 * count if model == _PIECEWISE else count
    used = np.array(terms[: int(wanted)] if 0 < wanted <= len(terms) else [np.nan])
    if not np.isfinite(used).all() or (
        model == _PIECEWISE and (count < 2 or (np.diff(used[::2]) <= 0).any())
    ):
        raise InputError(f"{source}, mpc.gencost, row {unit['row'] + 1}: the cost is incomplete. Correct it.")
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
