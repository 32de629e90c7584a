"""Turns a PyPSA network's buses, branches and loads into a grid, and adds its devices."""

import warnings
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import NO_DYNAMICS, Draft
from fcuc.case.importers.pypsa.generators import add_generators
from fcuc.case.importers.pypsa.inputs import Inputs
from fcuc.case.importers.pypsa.storage import add_storage, linked_stores


def import_pypsa(source: Path, out: Path) -> list[str]:
    draft = Draft({"name": source.stem})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)
        inputs = Inputs(source, draft)
    buses, loads = _electric_buses(inputs), inputs.rows["Load"]
    drawn = inputs.series("Load", "p_set", loads.index).fillna(0.0) * -loads["sign"]
    demand = drawn.T.groupby(loads["bus"]).sum().T.reindex(columns=inputs.network.buses.index, fill_value=0.0)
    draft.warn("Dropped the demand for other carriers", demand.drop(columns=buses).abs().max(), "MW at peak")
    stores = linked_stores(inputs, buses)
    links = inputs.rows["Link"].drop([*stores["charger"], *stores["discharger"]])
    # No flow can exceed all that the loads, stores and generators with a finite size could take.
    sizes = pd.concat([inputs.rows[kind]["size"] for kind in ("Generator", "StorageUnit", "Link")])
    sizes = pd.concat([sizes, inputs.rows["Store"]["size"] / inputs.step_h])
    unlimited_mw = demand.abs().sum(axis=1).max() + sizes[np.isfinite(sizes)].sum()
    draft.add_grid(_lines(inputs), demand[buses], _links(draft, links, buses, unlimited_mw))
    add_generators(inputs, unlimited_mw)
    add_storage(inputs, stores)
    _rename_clashes(draft)
    draft.notes += ["Assumed 50 Hz. Set nominal_hz in case.yaml if that is wrong.", NO_DYNAMICS]
    return draft.write(out)


def _electric_buses(inputs: Inputs) -> pd.Index:
    buses = inputs.network.buses
    wired = pd.concat(
        [inputs.rows[kind][end] for kind in ("Line", "Transformer") for end in ("bus0", "bus1")]
    )
    by_carrier = buses["carrier"].str.fullmatch("|ac|dc|elec|electricity|power|low voltage", case=False)
    electric = by_carrier | buses.index.isin(wired)
    return buses.index[electric] if electric.any() else buses.index


def _lines(inputs: Inputs) -> pd.DataFrame:
    lines, transformers = inputs.rows["Line"], inputs.rows["Transformer"]
    clashing = transformers.index.intersection(lines.index)
    branches = pd.concat([lines, transformers.rename({name: f"transformer {name}" for name in clashing})])
    is_dc = branches["bus0"].map(inputs.network.buses["carrier"]) == "DC"
    return pd.DataFrame(
        {
            "line": branches.index,
            "from_bus": branches["bus0"],
            "to_bus": branches["bus1"],
            "x_pu": branches["x_pu_eff"].mask(is_dc, branches["r_pu_eff"]) * 100,  # PyPSA's base is 1 MVA
            "capacity_mw": branches["size"] * branches["s_max_pu"],
            "phase_shift_deg": branches["phase_shift"].replace(0, np.nan),
        }
    )


def _links(draft: Draft, rows: pd.DataFrame, buses: pd.Index, unlimited_mw: float) -> pd.DataFrame:
    electric = rows["bus0"].isin(buses) & rows["bus1"].isin(buses)
    draft.warn("Dropped the links to other carriers", rows["size"][~electric], "MW")
    rows = rows[electric & (rows["size"] > 0)]
    size = rows["size"].replace(np.inf, unlimited_mw)
    low, high = rows["p_min_pu"] * size, rows["p_max_pu"] * size
    draft.warn("Dropped the losses of links", (1 - rows["efficiency"]) * size, "MW at full flow")
    draft.warn("Dropped the marginal cost of links", rows["marginal_cost"] * size, "per hour at full flow")
    draft.warn("Dropped the least flow of links", np.maximum(low, -high).clip(lower=0), "MW")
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
