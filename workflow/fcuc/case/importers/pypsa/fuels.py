"""Finds the power plants that a network models as a supply on a fuel bus and a link to the grid."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fcuc.case.importers.pypsa.inputs import ActiveNetwork
from fcuc.case.importers.pypsa.plants import BY_PERIOD, COMMITMENT, Plants, per_mw_injected


def fuel_buses(inputs: ActiveNetwork, electric: pd.Index) -> pd.Index:
    """Those that one generator or one store supplies, and from which links only lead to the grid."""
    links, generators, stores = (inputs.untaken(kind) for kind in ("Link", "Generator", "Store"))
    busy = {*_wired_or_loaded(inputs), *links[["bus1", *inputs.further_ports]].to_numpy().ravel()}
    one_way = inputs.series("Link", "p_min_pu", links.index).min() >= 0
    found = []
    for bus, own in links.groupby("bus0", sort=False):
        supplies, tanks = generators[generators["bus"] == bus], stores[stores["bus"] == bus]
        feeds_grid = (own["bus1"].isin(electric) & one_way[own.index] & (own["efficiency"] > 0)).all()
        is_fuel = bus not in electric or (  # its carrier may have been left at the default
            ((own["efficiency"] < 1) | own["committable"]).all()
            and len(supplies) == 1
            and not supplies["committable"].any()
            and supplies["p_max_pu"].eq(1).all()
        )
        if bus not in busy and feeds_grid and is_fuel and (len(supplies) or len(tanks)) == 1:
            found.append(bus)
    return pd.Index(found, dtype=str)


def _wired_or_loaded(inputs: ActiveNetwork) -> list[str]:
    ends = [(kind, end) for kind in ("Line", "Transformer") for end in ("bus0", "bus1")]
    return [
        bus
        for kind, end in [*ends, ("Load", "bus"), ("StorageUnit", "bus")]
        for bus in inputs.rows[kind][end]
    ]


def fuelled_plants(inputs: ActiveNetwork, buses: pd.Index, electric: pd.Index, unlimited_mw: float) -> Plants:
    """A link's size, limits and costs are on its input side, so its efficiency acts as a generator's sign."""
    links = inputs.untaken("Link")
    links = links[links["bus0"].isin(buses)]
    burnt_mw = inputs.series("Link", "p_max_pu", links.index) * links["size"]
    emission_price, ports = _emissions(inputs, links, burnt_mw.sum() * inputs.step_h, electric)
    for further, own in links.groupby(lambda name: " ".join(ports.get(name, []))):
        inputs.take("Link", own.index, f"bus0 bus1 efficiency {COMMITMENT} {further}", BY_PERIOD)
    fuel_price, most_mw = (pd.DataFrame(0.0, inputs.time, links.index) for _ in range(2))
    stock_mwh = pd.Series(np.inf, links.index)
    for bus, own in links.groupby("bus0"):
        price, supply_mw, supply_mwh = _supply(inputs, bus)
        for name in own.index:
            fuel_price[name], most_mw[name] = price, supply_mw
        wanted_mw = burnt_mw[own.index].sum(axis=1)
        if supply_mwh < wanted_mw.sum() * inputs.step_h:
            stock_mwh[own.index] = supply_mwh
        if len(own) > 1 and ((supply_mw < wanted_mw - 1e-9).any() or np.isfinite(stock_mwh[own.index]).any()):
            inputs.losses.add("fuel_limit", "a limit on fuel that several plants share", [bus])
    rows = links.assign(bus=links["bus1"], sign=links["efficiency"], e_sum_max=stock_mwh)
    rows["carrier"] = rows["carrier"].where(rows["carrier"] != "", rows["bus0"])
    plants = per_mw_injected(inputs, "Link", rows, unlimited_mw)
    names, efficiency = plants.rows.index, plants.rows["sign"]
    inputs.draft.note("Assumed units, with the price of their fuel, for the links", names)
    return replace(
        plants,
        high_mw=np.fmin(plants.high_mw, most_mw[names] * efficiency),
        price=plants.price + (fuel_price[names] + emission_price[names]) / efficiency,
    )


def _supply(inputs: ActiveNetwork, bus: str) -> tuple[pd.Series, pd.Series, float]:
    """The fuel's price and the most MW of it in each period, and the most MWh over the horizon."""
    generator, tanks = (
        rows.index[rows["bus"] == bus] for rows in (inputs.untaken("Generator"), inputs.untaken("Store"))
    )
    inputs.size_is_free("Generator", generator)
    inputs.size_is_free("Store", tanks)
    if generator.empty:
        tank = inputs.take("Store", tanks, "bus e_initial e_min_pu e_max_pu e_cyclic", "marginal_cost").iloc[
            0
        ]
        floor_mwh = tank["e_min_pu"] * tank["size"] if tank["e_min_pu"] else 0.0
        price = inputs.series("Store", "marginal_cost", tanks).iloc[:, 0]
        return (
            price,
            pd.Series(np.inf, price.index),
            0.0 if tank["e_cyclic"] else tank["e_initial"] - floor_mwh,
        )
    supply = inputs.take("Generator", generator, "bus e_sum_max", "p_max_pu marginal_cost").iloc[0]
    price, share = (
        inputs.series("Generator", key, generator).iloc[:, 0] for key in ("marginal_cost", "p_max_pu")
    )
    supply_mw = (share * supply["size"]).fillna(0.0)
    # A tank that ends as it began saves nothing if fuel is always to be had at one price.
    buffers = inputs.take("Store", tanks, "bus e_initial e_min_pu e_max_pu e_cyclic")
    burners = inputs.rows["Link"][inputs.rows["Link"]["bus0"] == bus]
    is_steady = price.nunique() == 1 and (supply_mw >= burners["size"].sum()).all()
    is_empty = buffers["e_cyclic"] | ((buffers["e_initial"] == 0) & (buffers["e_min_pu"] == 0))
    inputs.losses.add("fuel_store", "a store of fuel beside its supply", tanks[~(is_empty & is_steady)])
    return price, supply_mw, supply["e_sum_max"]


def _emissions(
    inputs: ActiveNetwork, links: pd.DataFrame, most_burnt_mwh: pd.Series, electric: pd.Index
) -> tuple[pd.Series, dict[str, list[str]]]:
    """Each link's cost of emissions per MWh of fuel, and the attributes that this accounts for.

    A further output is an emission if it ends in a lone store that it cannot fill, such as the atmosphere.
    """
    price, carried = pd.Series(0.0, links.index), dict[str, list[str]]()
    stores, every_link = inputs.untaken("Store"), inputs.rows["Link"]
    busy = {*electric, *_wired_or_loaded(inputs), *inputs.untaken("Generator")["bus"], *every_link["bus0"]}
    for name, bus in stores["bus"].drop_duplicates(keep=False).items():
        rate = pd.Series(0.0, links.index)
        for port in inputs.further_ports:
            rate += links[port.replace("bus", "efficiency")].where(links[port] == bus, 0.0)
        if bus in busy or not rate.any() or (rate < 0).any():
            continue
        inputs.size_is_free("Store", pd.Index([name]))
        sink = inputs.rows["Store"].loc[name]
        if (
            sink["e_cyclic"]
            or sink["size"] * sink["e_max_pu"] - sink["e_initial"] < (rate * most_burnt_mwh).sum()
        ):
            continue
        inputs.take("Store", pd.Index([name]), "bus e_initial e_min_pu e_max_pu marginal_cost")
        price -= rate * sink["marginal_cost"]  # PyPSA charges for what leaves a store
        for port in inputs.further_ports:
            for link in links.index[links[port] == bus]:
                carried.setdefault(link, []).extend([port, port.replace("bus", "efficiency")])
    return price, carried
