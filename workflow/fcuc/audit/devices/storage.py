"""Follows each store's energy through a schedule, and works out the reserve that it could sustain."""

import numpy as np

from fcuc.audit.violations import Violations
from fcuc.case.devices import Storage
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case


def stored_energy(case: Case, store: Storage, net_mw: Array) -> tuple[Array, Array]:
    """The least and the most that it can hold as the horizon begins and as each period ends.

    The two differ only if it has an inflow, which it may spill. One net flow rules out charging and
    discharging at once.
    """
    gains = -case.step_h * np.where(net_mw > 0, net_mw / store.kept_discharging, net_mw * store.kept_charging)
    inflows = case.step_h * case.inflow_mw(store)
    least, most = [store.initial_mwh], [store.initial_mwh]
    for gain, inflow in zip(gains, inflows, strict=True):
        low, high = least[-1] + gain, most[-1] + gain + inflow
        least.append(max(low, min(store.min_mwh, high)))
        most.append(min(high, max(store.energy_mwh, low)))
    return np.array(least), np.array(most)


def check_stores(violations: Violations, case: Case, dispatch: Dispatch) -> None:
    for store, net in zip(case.storage, dispatch.storage_mw, strict=True):
        least, most = (ends[1:] for ends in stored_energy(case, store, net))
        name = [store.name]
        violations.check(
            "storage power", np.maximum(net - store.capacity_mw, -net - store.most_charge_mw), name
        )
        violations.check(
            "stored energy", np.maximum(least - store.energy_mwh, store.min_mwh - most), name, "MWh"
        )
        violations.check("final stored energy", np.r_[0 * net[1:], store.final_mwh - most[-1]], name, "MWh")


def spare_power(case: Case, dispatch: Dispatch) -> Array:
    """[up and down, store, period]: how much more each could give, or take, for `response_h`."""
    spare = np.zeros((2, *dispatch.storage_mw.shape))
    for i, (store, net) in enumerate(zip(case.storage, dispatch.storage_mw, strict=True)):
        spare[:, i] = store.capacity_mw - net, store.most_charge_mw + net
        if store.response_h:
            least, most = stored_energy(case, store, net)
            to_give = store.kept_discharging * (np.minimum(most[1:], most[:-1]) - store.min_mwh)
            to_take = (store.energy_mwh - np.maximum(least[1:], least[:-1])) / store.kept_charging
            spare[:, i] = np.minimum(spare[:, i], np.array([to_give, to_take]) / store.response_h)
    return np.maximum(spare, 0)
