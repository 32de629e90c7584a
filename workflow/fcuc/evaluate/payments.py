"""What each unit and plant earns at the prices, what it costs, and the payment that makes it whole."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fcuc.audit import cost
from fcuc.audit.devices.storage import spare_power
from fcuc.audit.trips import period_ends
from fcuc.case.devices import AnyDevice
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet
from fcuc.settings import Settings


def payments(
    case: Case, settings: Settings, dispatches: Sequence[Dispatch], prices: pd.DataFrame
) -> pd.DataFrame:
    """For the plan. Inertia and response are paid at the relaxation's prices, and shown apart."""
    plan, count, units = dispatches[0], len(case.time), len(case.units)

    def price(*products: str) -> Array:
        rows = prices[prices["product"].isin(products)]
        by_period = rows.groupby("time")["price"].sum(min_count=1).reindex(case.time, fill_value=0.0)
        return case.step_h * by_period.to_numpy()

    def by_device(values: Array, positions: Array | slice = slice(0, units)) -> Array:
        spread = np.zeros(len(case.devices))
        spread[positions] = values
        return spread

    energy = prices[prices["product"] == "energy"].pivot(index="bus", columns="time", values="price")
    at_device = energy.loc[list(case.buses)].to_numpy()[case.device_bus]
    hours = case.hours_of_output(settings.model.formulation)
    # Under `power`, what is left of the horizon lies next to the initial point.
    before = by_device(np.nan_to_num(case.per_unit("initial_mw"))) * (count * case.step_h - hours.sum())
    operating_points, fleet = period_ends(case, settings, plan), Fleet.of(case)
    on, headroom = (
        operating_points.on[:count].T,
        (operating_points.on * operating_points.headroom_mw)[:count].T,
    )
    up, down, offline = (
        0 * plan.power_mw if held is None else held
        for held in (plan.reserve_up_mw, plan.reserve_down_mw, plan.non_spinning_mw)
    )
    stores, holders = case.positions(case.storage), case.positions((*case.units, *case.storage))
    store_up, store_down = spare_power(case, plan)
    # The stores are paid for the part of each requirement that the units leave.
    store_up *= _needed(case.reserve_mw - up.sum(axis=0), store_up)
    store_down *= _needed(case.reserve_down_mw - down.sum(axis=0), store_down)
    reserve = by_device(np.vstack([up, store_up]) @ price("reserve"), holders)
    reserve += by_device(np.vstack([down, store_down]) @ price("down_reserve"), holders)
    primary = np.minimum(case.per_unit("primary_max_mw")[:, None], headroom[:units] - up).clip(0)
    primary = np.vstack([primary, spare_power(case, plan)[0] - store_up])
    reserve += by_device(
        primary * _needed(case.primary_reserve_mw, primary) @ price("primary_reserve"), holders
    )
    spare = headroom * np.isin(case.responders, case.outages(None))[:, None]
    if case.books_reserve or settings.security.n_1 == "all":
        spare[:units] = up + offline
    reserve += by_device(spare @ price("dynamic_reserve"), case.responders)
    lowest_hz = settings.security.nadir_hz or settings.security.steady_state_hz or case.nominal_hz
    response = np.minimum(headroom, on * fleet.settled_mw(case.nominal_hz - lowest_hz)[:, None])
    stored_mws = (fleet.inertia + fleet.virtual_inertia) * case.nominal_hz / 2
    running = cost.running_costs(case, plan, plan, settings.model.formulation)
    own = sum(cost.switching_costs(case, plan.on).values()) + cost.booking_costs(
        case, cost.booked_bands(dispatches)
    )
    costs = by_device(own + running["production"] + running["om"] + running["non_spinning"])
    costs += by_device(running["storage"], stores)
    others: dict[str, Sequence[AnyDevice]] = {
        "renewables": case.renewables,
        "interconnectors": case.interconnectors,
        "devices": case.custom_devices,
    }
    for name in others.keys() & running.keys():
        costs += by_device(running[name], case.positions(others[name]))
    table = pd.DataFrame(
        {
            "unit": [device.name for device in case.devices],
            "energy_revenue": (at_device * plan.output_mw) @ hours + at_device[:, 0] * before,
            "reserve_revenue": reserve,
            "cost": costs,
            "inertia_revenue": by_device(stored_mws * (on @ price("inertia")), case.responders),
            "response_revenue": by_device(response @ price("primary_response"), case.responders),
        }
    )
    table.insert(
        4, "make_whole", (table["cost"] - table["energy_revenue"] - table["reserve_revenue"]).clip(lower=0)
    )
    return table


def _needed(required_mw: Array, offered_mw: Array) -> Array:
    """By period, the share of all the offers that meets a requirement."""
    return np.clip(required_mw / np.maximum(offered_mw.sum(axis=0), 1e-9), 0, 1)
