"""A substitute, built from RTS-GMLC, for the unprinted system of Paturet et al. (2020), section VI."""

import datetime
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import Draft
from fcuc.case.importers.low_inertia_paper import as_wind_farms, plant_columns, start_draft
from fcuc.case.importers.rts_gmlc import CREDIT, THERMAL, Tables, cost_points, startup_steps
from fcuc.case.write import long_table

START = datetime.date(2020, 11, 12)
"""Two days before a windy Saturday evening."""
FARM_MW = 100.0
FARM_BUSES = [f"{area}{bus:02}" for area in (1, 2) for bus in (3, 5, 7, 14, 16, 19, 21, 23)]
_NEAREST_TYPE = {"NUCLEAR": "nuclear", "STEAM": "nuclear", "CC": "ccgt", "CT": "ocgt"}
_ASSUMED = {
    "plants": "units of one type at one bus form a plant, with a straight cost line and cold-start costs",
    "plant types": "coal plants take the dynamics of the nuclear type, the only steam turbine in Table II",
    "wind farms": f"{len(FARM_BUSES)} of {FARM_MW:g} MW at spread buses, taking the wind series in turn",
    "days": f"five from {START}, since the third has a windy evening with low demand",
}


def import_low_inertia(source: Path, out: Path) -> list[str]:
    data = Tables(source, areas=(1, 2), start=START, days=5)
    draft = start_draft("RTS-GMLC areas 1 and 2 with low inertia", CREDIT, _ASSUMED)
    lines, links = data.lines(), data.links()
    draft.note("Dropped the ties to other areas", lines.index[lines["ends_inside"] == 1])
    draft.note("Dropped the DC links", links.index[links["ends_inside"] > 0])
    draft.add_grid(lines[lines["ends_inside"] == 2], data.load_mw())
    rows = data.generators
    thermal, oil = rows["Unit Type"].isin(THERMAL), rows["Fuel"] == "Oil"
    draft.note("Dropped the small oil-fired units", rows.index[thermal & oil])
    draft.notes.append(
        "Dropped all PV, hydro, solar thermal, storage and condensers, and the original wind farms."
    )
    draft.notes.append("Missing: the initial state, so the first period is free.")
    plants = [_plant(units) for _, units in rows[thermal & ~oil].groupby(["Bus ID", "Unit Type"])]
    draft.tables["units"] = pd.DataFrame(plants)
    _add_wind(draft, data)
    return draft.write(out)


def _plant(units: pd.DataFrame) -> dict[str, str | float]:
    bus, unit_type = units["Bus ID"].iloc[0], units["Unit Type"].iloc[0]
    curves = [cost_points(unit) for _, unit in units.iterrows()]
    (low, at_low), (high, at_high) = (np.sum([curve[end] for curve in curves], axis=0) for end in (0, -1))
    slope = (at_high - at_low) / (high - low) if high > low else 0.0
    # The nuclear unit's heat rate is all in its first point, which would make its redispatch free.
    slope = slope or at_high / high
    return {
        "unit": f"{bus}_{unit_type}",
        "kind": unit_type.lower(),
        "bus": bus,
        "p_min_mw": units["PMin MW"].sum(),
        "p_max_mw": units["PMax MW"].sum(),
        "energy_cost_per_mwh": round(slope, 4),
        "no_load_cost_per_h": round(at_high - slope * high, 2),
        "om_cost_per_mwh": np.average(units["VOM"], weights=units["PMax MW"]),
        "startup_cost": round(sum(startup_steps(unit)[-1][1] for _, unit in units.iterrows()), 2),
        "min_up_h": units["Min Up Time Hr"].max(),
        "min_down_h": units["Min Down Time Hr"].max(),
        "ramp_mw_per_h": units["Ramp Rate MW/Min"].sum() * 60,
        **plant_columns(_NEAREST_TYPE[unit_type], slope),
    }


def _add_wind(draft: Draft, data: Tables) -> None:
    sites = data.all_generators["PMax MW"][data.all_generators["Unit Type"] == "WIND"]
    factors = (data.series("wind", list(sites.index)) / sites).clip(upper=1).to_numpy().T
    farms = pd.DataFrame({"bus": FARM_BUSES, "capacity_mw": FARM_MW})
    farms = as_wind_farms(farms, with_inertia=np.s_[::5], with_droop=np.s_[3::9])
    farms["unit"] = farms["bus"] + "_WIND"
    available = FARM_MW * factors[np.arange(len(farms)) % len(sites)]
    draft.tables["renewables"] = farms
    draft.tables["availability"] = long_table(
        data.time, "unit", list(farms["unit"]), available_mw=available.round(3)
    )
