"""Turns PyPSA's storage units, and its stores with their chargers, into storage."""

import numpy as np
import pandas as pd

from fcuc.case.importers.pypsa.inputs import ActiveNetwork

_STORAGE_UNIT = (
    "bus p_min_pu p_max_pu max_hours efficiency_store efficiency_dispatch marginal_cost "
    "state_of_charge_initial cyclic_state_of_charge"
)


def linked_stores(inputs: ActiveNetwork, electric: pd.Index) -> pd.DataFrame:
    """The stores that stand alone on a bus of their own, with one link from the grid and one back to it."""
    stores, links = inputs.rows["Store"], inputs.rows["Link"]
    occupants = pd.concat(
        [inputs.untaken(kind)["bus"] for kind in ("Store", "StorageUnit", "Generator", "Load")]
    )
    alone = stores["bus"].map(occupants.value_counts()) == 1
    found = {}
    for name, bus in stores["bus"][alone].items():
        into, out = links[links["bus1"] == bus], links[links["bus0"] == bus]
        if len(into) == len(out) == 1 and into["bus0"].iloc[0] == out["bus1"].iloc[0]:
            wired = any(
                (inputs.rows[kind][["bus0", "bus1"]] == bus).any(axis=None)
                for kind in ("Line", "Transformer")
            )
            one_way = into["p_min_pu"].iloc[0] == out["p_min_pu"].iloc[0] == 0
            if one_way and not wired and out["bus1"].iloc[0] in electric:
                found[name] = into.index[0], out.index[0]
    linked = pd.DataFrame(list(found.values()), pd.Index(list(found), dtype=str), ["charger", "discharger"])
    inputs.take("Link", pd.Index(linked["charger"]), "bus0 bus1 p_max_pu efficiency")
    inputs.take("Link", pd.Index(linked["discharger"]), "bus0 bus1 p_max_pu efficiency marginal_cost")
    return linked


def add_storage(inputs: ActiveNetwork, linked: pd.DataFrame, electric: pd.Index, unlimited_mw: float) -> None:
    draft, tanks = inputs.draft, inputs.rows["Store"]
    most_mwh = tanks["e_initial"] + unlimited_mw * inputs.step_h * len(inputs.time)
    tanks["size"] = tanks["size"].mask(np.isinf(tanks["size"]), most_mwh)
    units, stores = _storage_units(inputs, electric), _stores(inputs, linked, electric)
    taken = [*inputs.rows["Generator"].index, *draft.tables.get("units", {}).get("unit", [])]
    units = units.assign(unit=units.index.where(~units.index.isin(taken), "storage " + units.index))
    stores = stores.assign(
        unit=stores.index.where(~stores.index.isin([*taken, *units["unit"]]), "store " + stores.index)
    )
    rows = pd.concat([units, stores]).set_index("unit", drop=False)
    rows = draft.on_grid(rows[(rows["power_mw"] > 0) | (rows["charge_mw"] > 0)], "storage", "power_mw")
    cyclic = rows["cyclic"].astype(bool)
    draft.lose(
        "cyclic",
        "a cyclic state of charge, in place of which a store is half full at both ends",
        rows["energy_mwh"][cyclic],
        "MWh",
    )
    draft.lose(
        "StorageUnit.marginal_cost",
        "a negative cost of discharging",
        rows["cost_per_mwh"].clip(upper=0) * rows["power_mw"],
        "per hour at full power",
    )
    initial = rows["initial_mwh"].clip(rows["min_mwh"], rows["energy_mwh"])
    draft.lose(
        "initial_energy",
        "an initial energy outside the store's limits",
        (initial - rows["initial_mwh"])[~cyclic],
        "MWh",
    )
    draft.note(
        "Assumed, unlike PyPSA, no charging while discharging, which pays only at negative prices, for",
        rows.index[rows["charge_efficiency"] * rows["discharge_efficiency"] < 1],
    )
    charges = rows["charge_efficiency"] > 0  # PyPSA describes a reservoir as a store that keeps nothing
    draft.add(
        "storage",
        rows.assign(
            charge_mw=rows["charge_mw"].where(charges, 0.0),
            charge_efficiency=rows["charge_efficiency"].where(charges, 1.0),
            cost_per_mwh=rows["cost_per_mwh"].clip(lower=0),
            initial_mwh=initial.mask(cyclic),
            final_mwh=np.where(cyclic, np.nan, 0.0),
        ),
    )
    inflow = inputs.series("StorageUnit", "inflow", units.index).rename(columns=units["unit"])
    inflow = inflow.loc[:, inflow.columns.isin(rows.index)]
    draft.lose("StorageUnit.inflow", "a negative inflow", inflow.clip(upper=0).sum() * inputs.step_h, "MWh")
    draft.add_series("inflow", inflow_mw=inflow.loc[:, (inflow > 0).any()].clip(lower=0))


def _storage_units(inputs: ActiveNetwork, electric: pd.Index) -> pd.DataFrame:
    rows = inputs.untaken("StorageUnit")
    rows = inputs.take("StorageUnit", rows.index[rows["bus"].isin(electric)], _STORAGE_UNIT, "inflow")
    inputs.lose("StorageUnit", "p_max_pu", "a negative p_max_pu", rows.index[rows["p_max_pu"] < 0])
    inputs.lose("StorageUnit", "p_min_pu", "a positive p_min_pu", rows.index[rows["p_min_pu"] > 0])
    return pd.DataFrame(
        {
            "bus": rows["bus"],
            "power_mw": rows["size"] * rows["p_max_pu"].clip(lower=0),
            "charge_mw": rows["size"] * (-rows["p_min_pu"]).clip(lower=0),
            "energy_mwh": rows["size"] * rows["max_hours"],
            "min_mwh": 0.0,
            "charge_efficiency": rows["efficiency_store"],
            "discharge_efficiency": rows["efficiency_dispatch"],
            "initial_mwh": rows["state_of_charge_initial"],
            "cyclic": rows["cyclic_state_of_charge"],
            "cost_per_mwh": rows["marginal_cost"],
        }
    )


def _stores(inputs: ActiveNetwork, linked: pd.DataFrame, electric: pd.Index) -> pd.DataFrame:
    """A store with no links can fill or empty within one period. A link's size is on its input side."""
    rows, links = inputs.untaken("Store"), inputs.rows["Link"]
    names = rows.index[rows["bus"].isin(electric) | rows.index.isin(linked.index)]
    rows = inputs.take("Store", names, "bus e_min_pu e_max_pu e_initial e_cyclic")
    charger, discharger = (
        links.loc[linked[end]].set_axis(linked.index).reindex(rows.index) for end in linked
    )
    energy, kept = rows["size"] * rows["e_max_pu"], discharger["efficiency"].fillna(1.0)
    charge_efficiency, at_once_mw = charger["efficiency"].fillna(1.0), energy / inputs.step_h
    charge_mw = np.fmin(charger["size"] * charger["p_max_pu"], at_once_mw / charge_efficiency)
    inputs.lose("Store", "e_min_pu", "a store's room below 0", rows.index[rows["e_min_pu"] < 0])
    return pd.DataFrame(
        {
            "bus": charger["bus0"].fillna(rows["bus"]),
            "power_mw": np.fmin(discharger["size"] * discharger["p_max_pu"], at_once_mw) * kept,
            "charge_mw": charge_mw,
            "energy_mwh": energy,
            "min_mwh": rows["size"] * rows["e_min_pu"].clip(lower=0),
            "charge_efficiency": charge_efficiency,
            "discharge_efficiency": kept,
            "initial_mwh": rows["e_initial"],
            "cyclic": rows["e_cyclic"],
            "cost_per_mwh": discharger["marginal_cost"].fillna(0.0) / kept,
        }
    )
