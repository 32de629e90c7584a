"""Imports a MATPOWER case: one period on a DC network."""

import re
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import CURVE_SEGMENTS, NO_DYNAMICS, Draft, optional_library, sample_points
from fcuc.case.readers.network import line_names
from fcuc.errors import InputError
from fcuc.files import read_text

_WIDTHS = {"bus": 13, "gen": 10, "branch": 11}
_ISOLATED, _PIECEWISE = 4, 1


def import_matpower(source: Path, out: Path) -> list[str]:
    draft = Draft({"name": source.stem})
    mpc = _read(source, draft)
    bus, branch = mpc.bus, mpc.branch
    names = _names(bus["BUS_I"])
    live = names[bus["BUS_TYPE"] != _ISOLATED]
    draft.note(
        "Dropped with their demand and devices, since they are isolated, buses", names.drop(live.index)
    )
    start, end = _names(branch["F_BUS"]), _names(branch["T_BUS"])
    lines = pd.DataFrame(
        {
            "line": line_names(start, end),
            "from_bus": start,
            "to_bus": end,
            "x_pu": branch["BR_X"] * branch["TAP"].replace(0, 1) * 100 / float(mpc.baseMVA),
            "capacity_mw": branch["RATE_A"].where(branch["RATE_A"] > 0),
        }
    )
    in_service = (branch["BR_STATUS"] > 0) & start.isin(live) & end.isin(live)
    draft.note("Dropped, since they are out of service, branches", lines["line"][~in_service])
    draft.note("Dropped the phase shift of", lines["line"][in_service & (branch["SHIFT"] != 0)])
    draft.note("Dropped the shunt conductance at buses", names[bus["GS"] != 0])
    load = pd.DataFrame([bus["PD"][live.index].to_numpy(float)], pd.DatetimeIndex(["2000-01-01"]), list(live))
    _add_units(source, draft, mpc, draft.add_grid(lines[in_service], load))
    draft.notes += [
        "Dropped resistance, reactive power, voltage and angle limits, since flows are DC.",
        "Assumed 50 Hz and one hour on 2000-01-01. Set nominal_hz in case.yaml, and extend demand.csv.",
        "Missing: minimum up and down times, ramp rates and the initial state, so none applies.",
        NO_DYNAMICS,
    ]
    return draft.write(out)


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
        numbers = table.reindex(columns=table.columns[: _WIDTHS[name]]).apply(pd.to_numeric, errors="coerce")
        bad = numbers.isna().any(axis=1) | (numbers.shape[1] < _WIDTHS[name])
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
        "Dropped the fields", [f for f in fields if f not in {"version", "baseMVA", "gencost", *_WIDTHS}]
    )
    return mpc


def _add_units(source: Path, draft: Draft, mpc: Any, buses: list[str]) -> None:
    gen = mpc.gen
    units = pd.DataFrame({"bus": _names(gen["GEN_BUS"]), "p_min_mw": gen["PMIN"], "p_max_mw": gen["PMAX"]})
    units["unit"] = [f"G{row + 1}" for row in units.index]
    off, is_load = gen["GEN_STATUS"] <= 0, (gen["PMAX"] <= 0) & (gen["PMIN"] < 0)
    draft.note("Dropped, since they are out of service, generators", units["unit"][off])
    draft.note("Dropped, since they are dispatchable loads", units["unit"][is_load & ~off])
    units = units[~off & ~is_load & units["bus"].isin(buses)]
    draft.note("Assumed p_min_mw = 0 where it is negative", units["unit"][units["p_min_mw"] < 0])
    units["p_min_mw"] = units["p_min_mw"].clip(lower=0)
    if "gencost" not in mpc.attributes:
        draft.notes.append("Missing: mpc.gencost. Assumed no costs; fill in energy_cost_per_mwh.")
        draft.tables["units"] = units.assign(energy_cost_per_mwh=0.0)
        return
    costs = mpc.gencost.apply(pd.to_numeric, errors="coerce").reset_index(drop=True).reindex(gen.index)
    curves, sampled = {}, []
    for row, name, low, high in units[["unit", "p_min_mw", "p_max_mw"]].itertuples():
        model, startup, shutdown, count, *terms = costs.loc[row]
        wanted = 2 * count if model == _PIECEWISE else count
        used = np.array(terms[: int(wanted)] if 0 < wanted <= len(terms) else [np.nan])
        if np.isnan(used).any() or (model == _PIECEWISE and (count < 2 or (np.diff(used[::2]) <= 0).any())):
            raise InputError(f"{source}, mpc.gencost, row {row + 1}: the cost is incomplete. Correct it.")
        units.loc[row, ["startup_cost", "shutdown_cost"]] = startup or np.nan, shutdown or np.nan
        if model == _PIECEWISE:
            curves[name] = _extended(used[::2], used[1::2], low, high)
        elif used[:-2].any():
            curves[name] = [(mw, float(np.polyval(used, mw))) for mw in sample_points(low, high)]
            sampled.append(name)
        else:
            units.loc[row, ["energy_cost_per_mwh", "no_load_cost_per_h"]] = np.r_[0, used][-2:]
    draft.note(f"Assumed {CURVE_SEGMENTS} straight segments for the polynomial costs of", sampled)
    draft.add_curves(curves)
    draft.tables["units"] = units


def _extended(mw: np.ndarray, cost: np.ndarray, low: float, high: float) -> list[tuple[float, float]]:
    """MATPOWER carries a curve's end segments on beyond its points."""
    kept = np.unique([low, high, *mw[(mw > low) & (mw < high)]])
    segment = np.clip(np.searchsorted(mw, kept) - 1, 0, len(mw) - 2)
    costs = cost[segment] + (np.diff(cost) / np.diff(mw))[segment] * (kept - mw[segment])
    return list(zip(kept, costs, strict=True))
