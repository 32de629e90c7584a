"""Turns a parsed PSS/E case into one hour on a DC network."""

import csv
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import NO_DYNAMICS, Draft
from fcuc.case.importers.psse.dynamics import Dynamics, label, machine_name, on_larger_rating, read_dynamics
from fcuc.case.importers.psse.parse import Parsed, parse
from fcuc.case.readers.network import line_names
from fcuc.case.schema import MAX_INERTIA_S
from fcuc.errors import InputError

RECORDS_FILE = "psse_records.yaml"
_NO_LIMIT_MW = 9999
_TIME = pd.DatetimeIndex(["2000-01-01"])
_UNREAD = (
    "switching device", "two-terminal DC", "VSC DC", "multi-terminal DC", "impedance correction", "FACTS",
    "GNE device", "induction machine",
)  # fmt: skip
"""The sections that can move active power, and that the parser passes over."""
_WMOD = 26
"""The field of a generator's record that marks a wind or solar plant."""


def import_psse(source: Path, out: Path, *, dyr: str | Path | None = None) -> list[str]:
    dyr = None if dyr is None else Path(str(dyr))
    if dyr and not dyr.is_file():
        raise InputError(f"{dyr}: there is no such file. Check the path given as dyr.")
    parsed = parse(source, dyr)
    draft = Draft({"name": source.stem, "nominal_hz": parsed.nominal_hz})
    changes = _unread_records(parsed)
    draft.add_grid(_lines(parsed, changes), _load_mw(parsed))
    machines = draft.on_grid(_machines(parsed, changes), "generators", "p_max_mw")
    dynamics = read_dynamics(dyr or source, parsed.records, machines.index)
    is_converter = machines["is_renewable"] | machines.index.isin(dynamics.converters)
    _add_renewables(draft, machines[is_converter], changes)
    _add_units(draft, machines[~is_converter], dynamics, changes, bool(dyr))
    changes = {text: names for text, names in (changes | dynamics.changes).items() if names}
    for text, names in changes.items():
        draft.note(text, names)
    draft.notes += [
        "Dropped resistance, reactive power, switched shunts, areas and owners, since flows are DC.",
        "Assumed one hour on 2000-01-01, with each load at its bus's stated voltage. Extend demand.csv.",
        "Missing: costs, ramps, minimum times and the initial state. Replace each energy_cost_per_mwh of 0.",
        *([] if dyr else [f"{NO_DYNAMICS} Or give the .dyr file as the option dyr."]),
        f"{RECORDS_FILE} names every record that was dropped or approximated.",
    ]
    return draft.write(out, {RECORDS_FILE: changes})


def _fields(line: str) -> list[str]:
    return [field.strip() for field in next(csv.reader([line], quotechar="'", skipinitialspace=True))]


def _unread_records(parsed: Parsed) -> dict[str, list[str]]:
    changes = {}
    for section in _UNREAD:
        lines = parsed.sections.get(section, [])
        named = [_fields(line)[0] for line in lines if line.startswith("'")]
        numbered = [" ".join(_fields(line)[: 3 if section == "switching device" else 2]) for line in lines]
        changes[f"Warning: Dropped the {section} records, which can change flows and cost"] = (
            named or numbered
        )
    return changes


def _load_mw(parsed: Parsed) -> pd.DataFrame:
    loads, shunts = parsed.tables["PQ"], parsed.tables["Shunt"]
    drawn = pd.concat([loads["u"] * loads["p0"] * parsed.base_mva, shunts["u"] * shunts["g"] * shunts["Sn"]])
    by_bus = drawn.groupby([label(bus) for bus in [*loads["bus"], *shunts["bus"]]]).sum()
    buses = [label(bus) for bus in parsed.tables["Bus"]["idx"]]
    return pd.DataFrame([by_bus.reindex(buses, fill_value=0.0).to_numpy(float)], _TIME, buses)


def _lines(parsed: Parsed, changes: dict[str, list[str]]) -> pd.DataFrame:
    rows = parsed.tables["Line"]
    start, end = (rows[key].map(label).astype(str) for key in ("bus1", "bus2"))
    base_mva = rows["Sn"].where(rows["trans"] != 0, parsed.base_mva)
    lines = pd.DataFrame(
        {
            "line": line_names(start, end),
            "from_bus": start,
            "to_bus": end,
            "x_pu": rows["x"] * rows["tap"] * 100 / base_mva,
            "capacity_mw": rows["rate_a"].where(rows["rate_a"] > 0),
            "phase_shift_deg": np.degrees(rows["phi"].astype(float)).replace(0, np.nan),
        }
    )
    in_service = rows["u"] != 0
    windings = np.flatnonzero(~end.isin([_fields(line)[0] for line in parsed.sections["bus"]]))
    stars = []
    for first, record in zip(windings[::3], _three_winding_records(parsed), strict=True):
        # The parser leaves out these transformers' ratings and status. Status 2, 3 or 4 opens one winding.
        head = _fields(record[0])
        in_service.iloc[first : first + 3] = [head[11] not in ("0", opens) for opens in "423"]
        lines.loc[first : first + 2, "capacity_mw"] = [
            float(_fields(line)[3]) or np.nan for line in record[2:]
        ]
        stars.append(f"{'-'.join(head[:3])} (bus {end[first]})")
    changes["Assumed a star of three lines for the three-winding transformers"] = stars
    changes["Dropped, since they are out of service, branches"] = list(lines["line"][~in_service])
    return lines[in_service]


def _three_winding_records(parsed: Parsed) -> list[list[str]]:
    """A transformer takes four lines, or five if it names a third bus."""
    lines, first, found = parsed.sections["transformer"], 0, []
    while first < len(lines):
        count = 4 if _fields(lines[first])[2] == "0" else 5
        found += [lines[first : first + count]] * (count == 5)
        first += count
    return found


def _machines(parsed: Parsed, changes: dict[str, list[str]]) -> pd.DataFrame:
    rows = pd.concat(
        [table for name in ("Slack", "PV") if len(table := parsed.tables[name])] or [parsed.tables["PV"]]
    )
    rows.index = pd.Index([machine_name(*key) for key in zip(rows["bus"], rows["subidx"], strict=True)])
    low, high, output = ((rows[key] * parsed.base_mva).round(9) for key in ("pmin", "pmax", "p0"))
    unlimited = high >= _NO_LIMIT_MW
    high = high.mask(unlimited, np.maximum(rows["Sn"], output)).clip(lower=0)
    changes["Assumed the larger of MBASE and PG as the maximum output where PT is not set"] = list(
        rows.index[unlimited]
    )
    changes["Assumed p_min_mw = 0 where PB is negative"] = list(rows.index[(low < 0) & (low > -_NO_LIMIT_MW)])
    changes["Assumed to be available, though they are out of service in the power flow"] = list(
        rows.index[rows["u"] == 0]
    )
    records = map(_fields, parsed.sections["generator"])
    renewable = [machine_name(*f[:2]) for f in records if f[_WMOD : _WMOD + 1] not in ([], [""], ["0"])]
    return pd.DataFrame(
        {
            "unit": rows.index,
            "bus": rows["bus"].map(label),
            "p_min_mw": low.clip(0, high),
            "p_max_mw": high,
            "rating_mva": rows["Sn"],
            "output_mw": (output * rows["u"]).clip(0, high),
            "is_renewable": rows.index.isin(renewable),
        }
    ).sort_values("bus", key=pd.to_numeric, kind="stable")


def _add_renewables(draft: Draft, rows: pd.DataFrame, changes: dict[str, list[str]]) -> None:
    draft.add("renewables", rows[["unit", "bus"]].assign(capacity_mw=rows["p_max_mw"]))
    draft.add_series("availability", available_mw=pd.DataFrame([rows["output_mw"]]).set_axis(_TIME))
    changes["Assumed renewables that can give their output in the power flow"] = list(rows.index)


def _add_units(
    draft: Draft, rows: pd.DataFrame, dynamics: Dynamics, changes: dict[str, list[str]], has_dyr: bool
) -> None:
    generating = rows.index[rows["p_max_mw"] > 0]
    governed = generating.intersection(list(dynamics.governors))
    changes["Dropped the governors of condensers and renewables"] = [
        n for n in dynamics.governors if n not in governed
    ]
    inertia_s, rating_mva = pd.Series(dynamics.inertia_s, dtype=float).reindex(rows.index), rows["rating_mva"]
    # The equivalent of a large area often has its whole inertia on 100 MVA.
    rebased = inertia_s > MAX_INERTIA_S
    growth = (inertia_s / MAX_INERTIA_S).where(rebased, 1.0)
    records = {name: on_larger_rating(dynamics.governors[name], growth[name]) for name in governed}
    lost = [name for name in governed if not records[name]]
    changes["Dropped the governors that cannot be restated on a larger rating"] = lost
    governed = governed.drop(lost)
    changes[f"Restated H as {MAX_INERTIA_S} s on a larger rating, with the same energy"] = list(
        rows.index[rebased]
    )
    draft.add(
        "units",
        rows.assign(energy_cost_per_mwh=0.0, inertia_s=inertia_s / growth, rating_mva=rating_mva * growth),
    )
    draft.add("governors", pd.DataFrame([records[name] for name in governed]))
    if has_dyr:
        changes["Missing: a machine model that fcuc knows, and so the inertia, of"] = list(
            rows.index[inertia_s.isna()]
        )
        changes["Missing: a governor that fcuc knows, and so any response, of"] = list(
            generating.difference(governed)
        )
