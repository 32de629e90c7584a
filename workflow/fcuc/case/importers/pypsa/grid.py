"""Turns a PyPSA network's buses, branches and loads into a grid, and adds its devices."""

import warnings
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import NO_DYNAMICS, Draft
from fcuc.case.importers.losses import Drop, Losses
from fcuc.case.importers.pypsa.fuels import fuel_buses, fuelled_plants
from fcuc.case.importers.pypsa.generators import add_plants
from fcuc.case.importers.pypsa.inputs import ActiveNetwork
from fcuc.case.importers.pypsa.shedding import add_value_of_lost_load, take_shedding
from fcuc.case.importers.pypsa.storage import add_storage, linked_stores
from fcuc.case.types import BASE_MVA

_BRANCH = "bus0 bus1 x r s_max_pu type length num_parallel v_ang_max"


def import_pypsa(source: Path, out: Path, *, drop: Drop = None) -> list[str]:
    losses = Losses(source, drop)
    draft = Draft({"name": source.stem}, losses)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)
        inputs = ActiveNetwork(source, draft, losses)
    shedding, buses = take_shedding(inputs), _electric_buses(inputs)
    stores, fuels = linked_stores(inputs, buses), fuel_buses(inputs, buses)
    buses = buses.difference([*fuels, *inputs.rows["Store"]["bus"][stores.index]], sort=False)
    demand_mw = _demand_mw(inputs, buses)
    # No flow can exceed all that the loads, stores and generators with a finite size could take.
    sizes = pd.concat([inputs.untaken(kind)["size"] for kind in ("Generator", "StorageUnit", "Link")])
    sizes = pd.concat([sizes, inputs.rows["Store"]["size"] / inputs.step_h])
    unlimited_mw = demand_mw.abs().sum(axis=1).max() + sizes[np.isfinite(sizes)].sum()
    draft.add_grid(_lines(inputs), demand_mw, _links(inputs, buses, unlimited_mw))
    add_plants(inputs, fuelled_plants(inputs, fuels, buses, unlimited_mw), buses, unlimited_mw)
    add_storage(inputs, stores, buses, unlimited_mw)
    add_value_of_lost_load(inputs, shedding, demand_mw)
    inputs.report_the_rest()
    _rename_clashes(draft)
    draft.notes += ["Assumed 50 Hz. Set nominal_hz in case.yaml if that is wrong.", NO_DYNAMICS]
    return draft.write(out)


def _electric_buses(inputs: ActiveNetwork) -> pd.Index:
    buses = inputs.network.buses
    wired = pd.concat(
        [inputs.rows[kind][end] for kind in ("Line", "Transformer") for end in ("bus0", "bus1")]
    )
    by_carrier = buses["carrier"].str.fullmatch("|ac|dc|elec|electricity|power|low voltage", case=False)
    electric = by_carrier | buses.index.isin(wired)
    return buses.index[electric] if electric.any() else buses.index


def _demand_mw(inputs: ActiveNetwork, buses: pd.Index) -> pd.DataFrame:
    """[time, bus]"""
    loads = inputs.untaken("Load")
    loads = inputs.take("Load", loads.index[loads["bus"].isin(buses)], "bus sign", "p_set")
    drawn = inputs.series("Load", "p_set", loads.index).fillna(0.0) * -loads["sign"]
    return drawn.T.groupby(loads["bus"]).sum().T.reindex(columns=buses, fill_value=0.0)


def _lines(inputs: ActiveNetwork) -> pd.DataFrame:
    lines = inputs.take("Line", inputs.rows["Line"].index, _BRANCH)
    taps = "tap_ratio tap_side tap_position phase_shift"
    transformers = inputs.take("Transformer", inputs.rows["Transformer"].index, f"{_BRANCH} {taps}")
    lopsided = np.isfinite(transformers["v_ang_max"]) & (transformers["phase_shift"] != 0)
    inputs.lose(
        "Transformer", "v_ang_max", "an angle limit beside a phase shift", transformers.index[lopsided]
    )
    clashing = transformers.index.intersection(lines.index)
    branches = pd.concat(
        [
            lines.assign(v_ang_max=lines["v_ang_max"].where(lines["carrier"] == "AC")),
            transformers.assign(v_ang_max=transformers["v_ang_max"].mask(lopsided)).rename(
                {name: f"transformer {name}" for name in clashing}
            ),
        ]
    )
    is_dc = branches["bus0"].map(inputs.network.buses["carrier"]) == "DC"
    x_pu = branches["x_pu_eff"].mask(is_dc, branches["r_pu_eff"])  # PyPSA's base is 1 MVA
    at_angle_limit_mw = np.radians(branches["v_ang_max"]) / x_pu.abs()
    return pd.DataFrame(
        {
            "line": branches.index,
            "from_bus": branches["bus0"],
            "to_bus": branches["bus1"],
            "x_pu": x_pu * BASE_MVA,
            "capacity_mw": np.fmin(branches["size"] * branches["s_max_pu"], at_angle_limit_mw),
            "phase_shift_deg": branches["phase_shift"].replace(0, np.nan),
        }
    )


def _links(inputs: ActiveNetwork, buses: pd.Index, unlimited_mw: float) -> pd.DataFrame:
    rows = inputs.untaken("Link")
    electric = rows["bus0"].isin(buses) & rows["bus1"].isin(buses)
    rows = inputs.take("Link", rows.index[electric], "bus0 bus1 p_min_pu p_max_pu")
    rows = rows[rows["size"] > 0]
    size = rows["size"].replace(np.inf, unlimited_mw)
    low, high = rows["p_min_pu"] * size, rows["p_max_pu"] * size
    inputs.draft.lose("Link.p_min_pu", "the least flow of links", np.maximum(low, -high).clip(lower=0), "MW")
    return pd.DataFrame(
        {
            "link": rows.index,
            "from_bus": rows["bus0"],
            "to_bus": rows["bus1"],
            "capacity_mw": high.clip(lower=0),
            "reverse_mw": (-low).clip(lower=0),
        }
    )


def _rename_clashes(draft: Draft) -> None:
    """PyPSA keeps names apart only within one kind of component. The generators keep theirs."""
    taken = {
        name
        for kind in ("units", "renewables", "interconnectors", "storage")
        for name in draft.tables.get(kind, {}).get("unit", [])
    }
    for table, column in (("links", "link"), ("lines", "line")):
        if table in draft.tables:
            names = draft.tables[table][column]
            draft.note(
                f"Put '{column}' before the names that another component has too", names[names.isin(taken)]
            )
            draft.tables[table][column] = names.mask(names.isin(taken), f"{column} " + names)
            taken |= set(draft.tables[table][column])
